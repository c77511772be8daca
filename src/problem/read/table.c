#include "problem/read/table.h"

#include "base/i18n.h"
#include "problem/table/grid.h"
#include "problem/table/heading.h"

typedef struct {
    Reading *reading;
    GHashTable *words; /* The problem has these names, before any is split into factors. */
    Grid grid;
    const char **names; /* Each column of the grid has a name here, or NULL. */
} TableReader;

static GHashTable *words_in(const Reading *reading)
{
    GHashTable *words = arena_name_table(reading->scratch);
    for (int i = 0; i < reading->outline.count; i++) {
        const Statement *statement = &reading->outline.statements[i];
        for (const Token *token = statement->tokens;
             statement->kind != STATEMENT_SETTING && token->kind != TOKEN_END; token++)
            if (token->kind == TOKEN_WORD && !operator_named(token->text))
                g_hash_table_add(words, (char *)token->text);
    }
    return words;
}

static bool is_word(const TableReader *reader, const char *name)
{
    return name && g_hash_table_contains(reader->words, name);
}

static int column_named(const TableReader *reader, const char *name)
{
    for (int k = 0; reader->names && k < reader->grid.headings.count; k++)
        if (g_strcmp0(reader->names[k], name) == 0)
            return k;
    return -1;
}

/* Returns whether a name may be a factor of a word, as x is of kx. */
static bool is_in_word(const TableReader *reader, const char *name)
{
    GHashTableIter iter;
    g_hash_table_iter_init(&iter, reader->words);
    for (void *word = NULL; name && g_hash_table_iter_next(&iter, &word, NULL);)
        if (strstr(word, name) && column_named(reader, word) < 0)
            return true;
    return false;
}

static bool is_wanted(const char *text, void *data)
{
    const TableReader *reader = data;
    g_autoptr(Arena) arena = arena_new();
    Heading heading = heading_of(arena, text);
    for (const char **part = heading.parts; *part; part++)
        if (is_word(reader, *part))
            return true;
    return is_word(reader, heading.name) ||
           (heading.name && !heading.name[1] && is_in_word(reader, heading.name));
}

/* The rows are tokens, but lines that begin with `#` may be rows too, so the table is read from the text. */
static Span table_span(const Reading *reading, const Statement *data)
{
    const char *text = reading->problem->text;
    const char *end = text + MAX(data->head->span.end, tokens_span(data->tokens).end);
    do
        end += strcspn(end, "\r\n");
    while (end[strspn(end, " \t\r\n")] == '#' && (end += strspn(end, " \t\r\n")));
    return (Span){data->head->span.end, (int)(end - text)};
}

/* A column goes by one word of its heading if the problem has that word, and no other heading has. */
static void name_by_part(TableReader *reader, const Heading *headings, int column)
{
    const char *found = NULL;
    for (const char **part = headings[column].parts; *part; part++) {
        int uses = 0;
        for (int k = 0; k < reader->grid.headings.count; k++)
            uses += g_strv_contains(headings[k].parts, *part);
        if (uses > 1 || !is_word(reader, *part) || column_named(reader, *part) >= 0)
            continue;
        found = found ? found : *part;
    }
    if (!found || grid_count(&reader->grid, column, CELL_NUMBER) == 0)
        return;
    reader->names[column] = found;
    reading_remark(reader->reading, reader->grid.headings.span,
                   arena_printf(reader->reading->scratch, _("the column “%s” is read as %s"),
                                reader->grid.headings.cells[column].text, found));
}

/* Of two columns with one name, such as `y` and `y/x`, the one with nothing after it keeps the name. */
static bool name_columns(TableReader *reader)
{
    Arena *arena = reader->reading->scratch;
    GridRow row = reader->grid.headings;
    Heading *headings = arena_array(arena, Heading, row.count);
    reader->names = arena_array(arena, const char *, row.count);
    for (int k = 0; k < row.count; k++) {
        headings[k] = heading_of(arena, row.cells[k].text);
        int other = headings[k].name ? column_named(reader, headings[k].name) : -1;
        if (other >= 0 && !*headings[k].unit == !*headings[other].unit &&
            (is_word(reader, headings[k].name) || is_wanted(row.cells[k].text, reader)))
            return diagnose(reader->reading->error, row.span, _("“%s” is defined twice"), headings[k].name);
        if (other >= 0 && *headings[k].unit)
            continue;
        if (other >= 0)
            reader->names[other] = NULL;
        reader->names[k] = headings[k].name;
    }
    for (int k = 0; k < row.count; k++)
        if (!is_word(reader, reader->names[k]))
            name_by_part(reader, headings, k);
    return true;
}

static bool is_needed(const TableReader *reader, int column)
{
    const char *name = reader->names[column];
    return is_word(reader, name) ||
           (is_in_word(reader, name) && grid_count(&reader->grid, column, CELL_NUMBER) > 0);
}

/* What is known of a column that the problem needs. */
typedef struct {
    int column;
    NumberMarks marks;
    const char *unit; /* The column's first number has it. */
} NeededColumn;

static void weigh_comma(const TableReader *reader, Span row, const Cell *cell, NumberMarks marks)
{
    Reading *reading = reader->reading;
    const char *comma = strchr(cell->number, ',');
    if (reader->grid.separator != ';' && cell_has_doubtful_comma(cell, marks))
        reading_doubt_comma(reading, row, arena_strndup(reading->scratch, cell->number, comma - cell->number),
                            comma + 1, "");
    else if (comma && !marks.comma_groups)
        reading->commas.settled = true;
}

/* A cell such as 1/3 may also be a date, so it is a fraction only in a column that the model needs. */
static bool read_fraction(const Cell *cell, Rational *value)
{
    return cell->kind == CELL_TEXT &&
           g_regex_match_simple("^-?[1-9][0-9]{0,8}/[1-9][0-9]{0,8}$", cell->text, 0, 0) &&
           mpq_set_str(value, cell->text, 10) == 0;
}

static const Expr *read_cell(const TableReader *reader, guint row, NeededColumn *needed)
{
    Reading *reading = reader->reading;
    Span span = grid_row_span(&reader->grid, row);
    const Cell *cell = grid_cell(&reader->grid, row, needed->column);
    Rational *value = rationals_new(reading->scratch, 1);
    if (!(needed->unit && *needed->unit) && read_fraction(cell, value)) {
        mpq_canonicalize(value);
        reading_remark(reading, span,
                       arena_printf(reading->scratch, _("the cells of %s with “/” are read as fractions"),
                                    reader->names[needed->column]));
        return expr_rational(reading->arena, value);
    }
    if (!cell_value(cell, needed->marks, value) || (needed->unit && !g_str_equal(needed->unit, cell->unit))) {
        if (cell->kind == CELL_NUMBER && needed->unit && *needed->unit &&
            !g_str_equal(needed->unit, cell->unit))
            diagnose(reading->error, span, _("“%s” has another unit than the cells above it"), cell->text);
        diagnose(reading->error, span, _("“%s” is not a number"), cell->text);
        return NULL;
    }
    if (!needed->unit && *cell->unit)
        reading_remark(reading, span,
                       arena_printf(reading->scratch, _("the numbers of %s are read without their unit “%s”"),
                                    reader->names[needed->column], cell->unit));
    needed->unit = cell->unit;
    weigh_comma(reader, span, cell, needed->marks);
    return expr_rational(reading->arena, value);
}

/* Returns the name of a needed column in which the row has no value, or NULL. */
static const char *lacking_column(const TableReader *reader, guint row, const NeededColumn *columns,
                                  const Table *table)
{
    for (guint k = 0; k < table->columns->len; k++) {
        CellKind kind = grid_cell(&reader->grid, row, columns[k].column)->kind;
        if (table->needed[k] && (kind == CELL_EMPTY || kind == CELL_MISSING))
            return table->columns->pdata[k];
    }
    return NULL;
}

static bool read_rows(const TableReader *reader, NeededColumn *columns, Table *table)
{
    Reading *reading = reader->reading;
    const Grid *grid = &reader->grid;
    Span first_gap = {0};
    const char *first_lacking = NULL;
    for (guint row = 0; row < grid->rows->len; row++) {
        Span span = grid_row_span(grid, row);
        const char *lacking = lacking_column(reader, row, columns, table);
        if (lacking && !first_lacking) {
            first_gap = span;
            first_lacking = lacking;
        }
        if (lacking)
            continue;
        g_array_append_val(table->row_spans, span);
        for (guint k = 0; k < table->columns->len; k++) {
            const Expr *value = table->needed[k] ? read_cell(reader, row, &columns[k]) : NULL;
            if (table->needed[k] && !value)
                return false;
            g_ptr_array_add(table->cells, (void *)value);
        }
    }
    int gaps = (int)(grid->rows->len - table->row_spans->len);
    if (table->row_spans->len == 0)
        return diagnose(reading->error, first_gap,
                        _("the cell for %s is empty, and no other row is complete"), first_lacking);
    if (gaps == 1)
        reading_remark(
            reading, first_gap,
            arena_printf(reading->scratch, _("a row has no value for %s, and is left out"), first_lacking));
    else if (gaps > 1)
        reading_remark(reading, first_gap,
                       arena_printf(reading->scratch,
                                    _("%d rows lack a value, the first for %s, and are left out"), gaps,
                                    first_lacking));
    return true;
}

bool read_table(Reading *reading, const Statement *data, Table *table)
{
    Arena *arena = reading->scratch;
    *table = (Table){.columns = arena_pointers(arena),
                     .cells = arena_pointers(arena),
                     .row_spans = arena_list(arena, sizeof(Span))};
    TableReader reader = {.reading = reading, .words = words_in(reading)};
    const Grid *grid = &reader.grid;
    if (!grid_read(arena, reading->problem->text, table_span(reading, data),
                   (WantedColumns){is_wanted, &reader}, &reader.grid, reading->error))
        return false;
    if (grid->rows->len == 0)
        return diagnose(reading->error, data->head->span,
                        _("the data need a row of column names, and then rows of numbers"));
    if (!grid->has_headings)
        return diagnose(reading->error, grid->headings.span,
                        _("the first row of the data names the columns, with a name for each, as in “t y”"));
    if (!name_columns(&reader))
        return false;
    table->needed = arena_array(arena, bool, grid->headings.count);
    NeededColumn *columns = arena_array(arena, NeededColumn, grid->headings.count);
    for (int k = 0; k < grid->headings.count; k++) {
        guint index = table->columns->len;
        if (!reader.names[k])
            continue;
        table->needed[index] = is_needed(&reader, k);
        columns[index] = (NeededColumn){
            .column = k, .marks = table->needed[index] ? grid_marks(grid, k) : (NumberMarks){0}};
        g_ptr_array_add(table->columns, (char *)reader.names[k]);
    }
    for (guint k = 0; k < grid->notes->len; k++)
        reading_remark(reading, g_array_index(grid->notes, GridNote, k).span,
                       g_array_index(grid->notes, GridNote, k).text);
    return read_rows(&reader, columns, table);
}
