#include "problem/read/names.h"

#include "base/i18n.h"
#include "problem/read/families.h"

Symbol *names_define(Reading *reading, const char *name, Value value)
{
    Symbol *symbol = arena_item(reading->scratch, Symbol);
    *symbol =
        (Symbol){.name = arena_printf(reading->arena, "%s", name), .value = value, .first_use = value.span};
    g_hash_table_insert(reading->symbols, (char *)symbol->name, symbol);
    return symbol;
}

static Value new_column(Reading *reading, int rows, Span span)
{
    return (Value){
        .rows = rows, .columns = 1, .cells = arena_array(reading->scratch, const Expr *, rows), .span = span};
}

static Value define_variable(Reading *reading, const Token *word)
{
    int length = GPOINTER_TO_INT(g_hash_table_lookup(reading->lengths, word->text));
    if (length > MAX_VARIABLES) {
        diagnose(reading->error, word->span, _("too many variables: the limit is %d"), MAX_VARIABLES);
        return (Value){0};
    }
    Value value = new_column(reading, MAX(length, 1), word->span);
    const GPtrArray *members = g_hash_table_contains(reading->named_by_members, word->text)
                                   ? g_hash_table_lookup(reading->components, word->text)
                                   : NULL;
    for (int i = 0; i < length; i++) {
        Token component = *word;
        component.text = members && i < (int)members->len
                             ? members->pdata[i]
                             : arena_printf(reading->scratch, "%s%d", word->text, i + 1);
        Value cell = names_resolve(reading, &component);
        if (!cell.cells)
            return cell;
        value.cells[i] = cell.cells[0];
        if (cell.bare)
            cell.bare->uses++;
    }
    Symbol *symbol = names_define(reading, word->text, value);
    if (length > 0)
        return value;
    if (reading->variables->len == MAX_VARIABLES) {
        int components = names_count_components(reading, symbol->name);
        if (components > 1)
            names_make_vector(reading, symbol, components);
        else
            diagnose(reading->error, word->span, _("too many variables: the limit is %d"), MAX_VARIABLES);
        return (Value){0};
    }
    value.cells[0] = symbol->variable =
        expr_variable(reading->arena, symbol->name, (int)reading->variables->len);
    symbol->value.bare = symbol;
    symbol->uses = 1;
    g_ptr_array_add(reading->variables, symbol);
    return symbol->value;
}

/* Returns the vector or matrix of numbers that a name such as b2 or a1_2 is an entry of, or NULL. */
static const Symbol *data_of_entry(const Reading *reading, const Token *word)
{
    size_t length = stem_length(word->text);
    if (!word->text[length] || g_hash_table_contains(reading->listed, word->text))
        return NULL;
    g_autofree char *stem = g_strndup(word->text, length), *capital = g_ascii_strup(stem, -1);
    const Symbol *data = g_hash_table_lookup(reading->symbols, stem);
    if (!data && word->generated && !strchr("xyz", *stem)) { /* The entries of a matrix A are written a_ij. */
        data = g_hash_table_lookup(reading->symbols, capital);
        data = data && MIN(data->value.rows, data->value.columns) > 1 && word->text[length + 1] ? data : NULL;
    }
    return data && data->value.cells && !value_is_scalar(data->value) && data->value.cells[0]->constant
               ? data
               : NULL;
}

static Value entry_of(Reading *reading, const Symbol *data, const Token *word)
{
    int rows = data->value.rows, columns = data->value.columns;
    const char *ending = word->text + stem_length(word->text);
    long at[2] = {1, 1};
    bool is_vector = MIN(rows, columns) == 1 && !strchr(ending, '_');
    if (!(is_vector ? ending_as_subscripts(ending, 1, &at[rows == 1])
                    : ending_as_subscripts(ending, 2, at)) ||
        at[0] < 1 || at[0] > rows || at[1] < 1 || at[1] > columns) {
        diagnose(reading->error, word->span, _("there is no entry “%s”, since “%s” is %d×%d"), word->text,
                 data->name, rows, columns);
        return (Value){0};
    }
    Value value = new_column(reading, 1, word->span);
    value.entry = (int)((at[0] - 1) * columns + at[1] - 1);
    const Expr *cell = data->value.cells[value.entry];
    value.cells[0] = word->generated
                         ? cell
                         : expr_named(reading->arena, arena_printf(reading->arena, "%s", word->text), cell);
    value.from_matrices = word->generated;
    value.array = word->generated && is_vector ? data->name : NULL;
    return value;
}

static const Expr *constant_named(Reading *reading, const Token *word)
{
    if (token_is_word(word, "pi"))
        return expr_named(reading->arena, "π", expr_real(reading->arena, G_PI));
    if (!token_is_word(word, "e") || reading->e_is_a_name)
        return NULL;
    if (word[1].kind != TOKEN_CARET)
        reading_remark(reading, word->span,
                       _("e is read as 2.718…; for a variable, list it under “variables:”"));
    return expr_named(reading->arena, "e", expr_real(reading->arena, G_E));
}

static bool is_infinity(const Reading *reading, const char *name)
{
    return (g_ascii_strcasecmp(name, "inf") == 0 || g_ascii_strcasecmp(name, "infinity") == 0) &&
           !g_hash_table_contains(reading->listed, name);
}

Value names_resolve(Reading *reading, const Token *word)
{
    Symbol *symbol = g_hash_table_lookup(reading->symbols, word->text);
    const Expr *constant = symbol ? NULL : constant_named(reading, word);
    const Symbol *data = symbol || constant ? NULL : data_of_entry(reading, word);
    Value value = {0};
    if (symbol) {
        value = symbol->value;
        symbol->uses++;
    } else if (constant) {
        value = new_column(reading, 1, word->span);
        value.cells[0] = constant;
    } else if (data) {
        value = entry_of(reading, data, word);
    } else if (is_infinity(reading, word->text)) {
        diagnose(reading->error, word->span, _("a number cannot be infinite; leave out a bound that is"));
    } else if (!reading->names_are_closed) {
        value = define_variable(reading, word);
    } else if (!reading->error->message) {
        diagnose(reading->error, word->span, _("“%s” has no value; give it one first with “let %s = …”"),
                 word->text, word->text);
        reading->error->unknown_name = g_strdup(word->text);
    }
    value.span = word->span;
    int components =
        value.bare && reading->reductions > 0 ? names_count_components(reading, value.bare->name) : 0;
    if (components > 1)
        names_make_vector(reading, value.bare, components);
    return components > 1 ? (Value){0} : value;
}

static int compare_symbols(const void *a, const void *b)
{
    return names_compare((*(Symbol *const *)a)->name, (*(Symbol *const *)b)->name);
}

void names_sort_variables(Reading *reading)
{
    g_ptr_array_sort(reading->variables, compare_symbols);
}

Value names_every_variable(Reading *reading, const Token *token)
{
    if (reading->variables->len == 0) {
        diagnose(reading->error, token->span, _("the problem has no variables"));
        return (Value){0};
    }
    names_sort_variables(reading);
    Value all = new_column(reading, (int)reading->variables->len, token->span);
    for (int j = 0; j < all.rows; j++) {
        Symbol *symbol = reading->variables->pdata[j];
        all.cells[j] = symbol->variable;
        symbol->uses++;
    }
    if (reading->every_variable.end == 0) {
        reading->every_variable = token->span;
        reading->variables_then = reading->variables->len;
    }
    return all;
}

static int compare_names(const void *a, const void *b)
{
    return names_compare(*(const char *const *)a, *(const char *const *)b);
}

void names_find_components(Reading *reading)
{
    reading->components = arena_name_table(reading->scratch);
    GHashTableIter words;
    void *word = NULL;
    for (g_hash_table_iter_init(&words, reading->words); g_hash_table_iter_next(&words, &word, NULL);) {
        const char *name = word;
        size_t length = stem_length(name);
        bool has_letter =
            strchr("xyz", *name) && (name[1] == '_' || (g_ascii_isupper(name[1]) && !name[2])); /* x_A, xB */
        length = has_letter ? 1 : length;
        if (length == 0 || !name[length] || g_hash_table_contains(reading->symbols, name))
            continue;
        char *stem = arena_strndup(reading->scratch, name, length);
        if (!g_hash_table_contains(reading->components, stem))
            g_hash_table_insert(reading->components, stem, arena_pointers(reading->scratch));
        g_ptr_array_add(g_hash_table_lookup(reading->components, stem), word);
    }
    void *members = NULL;
    for (g_hash_table_iter_init(&words, reading->components); g_hash_table_iter_next(&words, NULL, &members);)
        g_ptr_array_sort(members, compare_names);
}

void names_make_vector(Reading *reading, const Symbol *symbol, int length)
{
    g_hash_table_insert(reading->lengths, arena_printf(reading->scratch, "%s", symbol->name),
                        GINT_TO_POINTER(length));
    const GPtrArray *members = g_hash_table_lookup(reading->components, symbol->name);
    g_autofree char *last = g_strdup_printf("%s%d", symbol->name, length);
    if (members && (int)members->len == length && !g_str_equal(members->pdata[length - 1], last))
        g_hash_table_add(reading->named_by_members, (char *)symbol->name);
    reading->read_again = true;
}

int names_count_components(const Reading *reading, const char *name)
{
    if (g_ascii_isdigit(name[strlen(name) - 1])) /* x11 is the eleventh x, and no component of x1 */
        return 0;
    const GPtrArray *members = g_hash_table_lookup(reading->components, name);
    if (!members || (g_hash_table_contains(reading->listed, name) &&
                     g_hash_table_contains(reading->listed, members->pdata[0])))
        return 0;
    /* Beside only x2 and x3, x may be one more variable. */
    const char *first = (const char *)members->pdata[0] + strlen(name);
    return *first == '0' || *first == '1' || !g_ascii_isdigit(*first) ? (int)members->len : 0;
}

int names_compare(const char *a, const char *b)
{
    const char *p = a, *q = b;
    while (*p && *q) {
        size_t p_digits = strspn(p, G_CSET_DIGITS), q_digits = strspn(q, G_CSET_DIGITS);
        if (p_digits && q_digits && p_digits != q_digits)
            return p_digits < q_digits ? -1 : 1;
        gunichar c = g_unichar_tolower(g_utf8_get_char(p)), d = g_unichar_tolower(g_utf8_get_char(q));
        if (c != d)
            return c < d ? -1 : 1;
        p = g_utf8_next_char(p);
        q = g_utf8_next_char(q);
    }
    return *p || *q ? (*p != 0) - (*q != 0) : strcmp(a, b);
}
