#include "problem/read/table.h"

#include "base/i18n.h"

/* The header tells what separates the cells; ' ' stands for any run of blanks. */
static char separator_of(const char *header)
{
    for (const char *candidate = "\t;,"; *candidate; candidate++)
        if (strchr(header, *candidate))
            return *candidate;
    return ' ';
}

/* The cells of a row, without quotes, outer blanks and the empty cells at either end. */
static GPtrArray *split_row(const char *row, char separator)
{
    GPtrArray *cells = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) cell = g_string_new(NULL);
    bool quoted = false;
    for (const char *p = row;; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        bool separates = separator == ' ' ? g_unichar_isspace(c) : *p == separator;
        if (c == '"') {
            quoted = !quoted;
        } else if (c && (quoted || !separates)) {
            g_string_append_unichar(cell, g_unichar_isspace(c) ? ' ' : c);
        } else {
            char *text = g_strstrip(g_strdup(cell->str));
            if (*text || (separator != ' ' && cells->len > 0))
                g_ptr_array_add(cells, text);
            else
                g_free(text);
            g_string_truncate(cell, 0);
        }
        if (!c)
            break;
    }
    while (cells->len > 0 && !*(char *)cells->pdata[cells->len - 1])
        g_ptr_array_remove_index(cells, cells->len - 1);
    return cells;
}

/* As a word, or as a part of one that may be a product. */
static bool is_mentioned(const Reading *reading, const char *name)
{
    for (int i = 0; i < reading->outline.count; i++)
        for (const Token *token = reading->outline.statements[i].tokens; token->kind != TOKEN_END; token++)
            if (token->kind == TOKEN_WORD && strstr(token->text, name))
                return true;
    return false;
}

static bool read_header(Reading *reading, const Token *row, const GPtrArray *cells, Table *table)
{
    table->needed = arena_array(reading->scratch, bool, cells->len);
    for (guint i = 0; i < cells->len; i++) {
        const Token *name = (const Token *)tokenize(reading->scratch, cells->pdata[i])->data;
        /* A unit may follow: t (s) */
        if (name->kind != TOKEN_WORD || (name[1].kind != TOKEN_END && token_nesting(name + 1) <= 0))
            return diagnose(reading->error, row->span,
                            _("the first row of the data names the columns, but “%s” is not a name"),
                            (char *)cells->pdata[i]);
        if (g_ptr_array_find_with_equal_func(table->columns, name->text, g_str_equal, NULL))
            return diagnose(reading->error, row->span, _("“%s” is defined twice"), name->text);
        if (i == MAX_VARIABLES)
            return diagnose(reading->error, row->span, _("too many columns: the limit is %d"), MAX_VARIABLES);
        g_ptr_array_add(table->columns, (char *)name->text);
        table->needed[i] = is_mentioned(reading, name->text);
    }
    return true;
}

static void weigh_comma(Reading *reading, const Token *row, const char *cell, char separator)
{
    const char *digits = cell + (*cell == '-'), *comma = strchr(digits, ',');
    if (separator != ';' && *digits != '0' && comma - digits <= 3 && strlen(comma + 1) == 3)
        reading_doubt_comma(reading, row->span, arena_strndup(reading->scratch, cell, comma - cell),
                            comma + 1, "");
    else
        reading->commas.settled = true;
}

static bool read_cell(Reading *reading, const Token *row, const char *cell, char separator, Table *table)
{
    g_autoptr(GString) number = g_string_new(cell);
    g_string_replace(number, "−", "-", 0);
    for (size_t i = number->len; i-- > 1;) /* 12 000 */
        if (number->str[i] == ' ' && g_ascii_isdigit(number->str[i - 1]) &&
            strspn(number->str + i + 1, G_CSET_DIGITS) % 3 == 0)
            g_string_erase(number, (gssize)i, 1);
    if (strchr(number->str, ',') && !strchr(number->str, '.')) {
        weigh_comma(reading, row, number->str, separator);
        g_string_replace(number, ",", ".", 1);
    }
    Rational *value = rationals_new(reading->scratch, 1);
    if (!*cell)
        return diagnose(reading->error, row->span, _("a cell in this row is empty"));
    if (!rational_from_decimal(value, number->str) || rational_digits(value) > DBL_MAX_10_EXP)
        return diagnose(reading->error, row->span, _("“%s” is not a number"), cell);
    g_ptr_array_add(table->cells, (void *)expr_rational(reading->arena, value));
    return true;
}

static bool read_row(Reading *reading, const Token *row, const GPtrArray *cells, char separator, Table *table)
{
    if (cells->len != table->columns->len)
        return diagnose(reading->error, row->span,
                        _("the rows differ in length: %u here, and %u in the first"), cells->len,
                        table->columns->len);
    if (table->row_spans->len == MAX_DATA_ROWS)
        return diagnose(reading->error, row->span, _("too many rows of data: the limit is %d"),
                        MAX_DATA_ROWS);
    g_array_append_val(table->row_spans, row->span);
    for (guint i = 0; i < cells->len; i++)
        if (!table->needed[i])
            g_ptr_array_add(table->cells, NULL);
        else if (!read_cell(reading, row, cells->pdata[i], separator, table))
            return false;
    return true;
}

bool read_table(Reading *reading, const Statement *data, Table *table)
{
    *table = (Table){.columns = arena_pointers(reading->scratch),
                     .cells = arena_pointers(reading->scratch),
                     .row_spans = arena_list(reading->scratch, sizeof(Span))};
    char separator = ' ';
    for (const Token *row = data->tokens; row->kind == TOKEN_TEXT; row++) {
        if (!row->text[strspn(row->text, ",; \t\"")] || g_str_has_prefix(row->text, "sep=")) /* from Excel */
            continue;
        bool is_header = table->columns->len == 0;
        if (is_header)
            separator = separator_of(row->text);
        /* A typed header may stand over pasted rows, and the other way round. */
        bool blanks = strchr(" \t", separator);
        char in_row = separator;
        if (blanks)
            in_row = strchr(row->text, '\t') ? '\t' : ' ';
        g_autoptr(GPtrArray) cells = split_row(row->text, in_row);
        if (!(is_header ? read_header(reading, row, cells, table)
                        : read_row(reading, row, cells, separator, table)))
            return false;
    }
    return table->row_spans->len > 0 ||
           diagnose(reading->error, data->head->span,
                    _("the data need a row of column names, and then rows of numbers"));
}
