#include "problem/import/csv.h"

#include "base/i18n.h"
#include "base/printable.h"
#include "problem/import/rename.h"
#include "problem/table/grid.h"
#include "problem/table/heading.h"
#include "problem/write.h"

enum { NO_COLUMN = -1 };

typedef struct {
    Arena *arena;
    Grid grid;
    const char **names; /* A column that is left out has NULL. */
    const char **units;
    bool is_swedish;
    int x, y; /* These columns are fitted. There is no x if only one column has numbers. */
} Fit;

static bool has_numbers(const Grid *grid, int column)
{
    return grid_count(grid, column, CELL_NUMBER) > grid_count(grid, column, CELL_TEXT);
}

/* pandas and R write their row numbers with no heading, and others with one of these. */
static bool is_index(const Grid *grid, int column)
{
    static const char words[] =
        " # id nr no no. nr. index idx row rad obs x v1 ...1 unnamed: 0 sample prov run försök mätning ";
    const char *heading = grid->headings.cells[column].text;
    g_autofree char *lower = g_utf8_strdown(heading, -1), *word = g_strdup_printf(" %s ", lower);
    if (!grid->has_headings || g_str_equal(heading, "x"))
        return false;
    return !*heading ||
           (strstr(words, word) && (g_str_equal(lower, "id") || grid_column_counts_rows(grid, column)));
}

static int column_named(const Fit *fit, const GArray *columns, const char *name)
{
    for (guint k = 0; k < columns->len; k++) {
        int column = g_array_index(columns, int, k);
        if (g_strcmp0(heading_of(fit->arena, fit->grid.headings.cells[column].text).name, name) == 0)
            return column;
    }
    return NO_COLUMN;
}

static int first_column_but(const GArray *columns, int taken)
{
    for (guint k = 0; k < columns->len; k++)
        if (g_array_index(columns, int, k) != taken)
            return g_array_index(columns, int, k);
    return NO_COLUMN;
}

/* Columns called x or t, and y, are taken as such. Otherwise the first two with numbers are. */
static bool choose_columns(Fit *fit)
{
    GArray *columns = arena_list(fit->arena, sizeof(int));
    int index = NO_COLUMN;
    for (int k = 0; k < fit->grid.headings.count; k++) {
        if (!has_numbers(&fit->grid, k))
            continue;
        if (index == NO_COLUMN && columns->len == 0 && is_index(&fit->grid, k))
            index = k;
        else
            g_array_append_val(columns, k);
    }
    if (columns->len < 2 && index != NO_COLUMN)
        g_array_prepend_val(columns, index);
    fit->y = column_named(fit, columns, "y");
    fit->x = column_named(fit, columns, "x");
    if (fit->x == NO_COLUMN)
        fit->x = column_named(fit, columns, "t");
    if (fit->x == NO_COLUMN)
        fit->x = first_column_but(columns, fit->y);
    if (fit->y == NO_COLUMN)
        fit->y = first_column_but(columns, fit->x);
    if (fit->y == NO_COLUMN) {
        fit->y = fit->x;
        fit->x = NO_COLUMN;
    }
    return fit->y != NO_COLUMN;
}

/* The line's slope and intercept are named last, so that they differ from every column. */
static void choose_names(Fit *fit)
{
    int count = fit->grid.headings.count;
    const char **wishes = arena_array(fit->arena, const char *, count + 2);
    fit->units = arena_array(fit->arena, const char *, count);
    for (int k = 0; k < count; k++) {
        Heading heading = heading_of(fit->arena, fit->grid.headings.cells[k].text);
        fit->units[k] = g_strstrip(g_strdelimit(
            arena_printf(fit->arena, "%s", heading.unit + (*heading.unit != '\0')), "()[]\"#|;", ' '));
        wishes[k] = heading.name;
        if (!wishes[k] && (k == fit->x || k == fit->y))
            wishes[k] = k == fit->x ? "x" : "y";
        else if (!wishes[k] && !is_index(&fit->grid, k) && grid_count(&fit->grid, k, CELL_NUMBER) > 0)
            wishes[k] = arena_printf(fit->arena, "c%d", k + 1);
    }
    static const char *const pairs[][2] = {{"k", "m"}, {"a", "b"}, {"p", "q"}, {"c_a", "c_b"}};
    size_t pair = 0;
    for (int k = 0; k < count && pair + 1 < G_N_ELEMENTS(pairs); k++)
        if (wishes[k] && (!g_ascii_strcasecmp(wishes[k], pairs[pair][0]) ||
                          !g_ascii_strcasecmp(wishes[k], pairs[pair][1]))) {
            pair++;
            k = -1;
        }
    wishes[count] = pairs[pair][0];
    wishes[count + 1] = pairs[pair][1];
    fit->names = rename_all(fit->arena, wishes, count + 2, "c");
}

/* A fault in a fitted column is reported at its place in the file. */
static bool check_column(const Fit *fit, int column, Diagnostic *error)
{
    NumberMarks marks = grid_marks(&fit->grid, column);
    Rational *value = rationals_new(fit->arena, 1);
    for (guint row = 0; row < fit->grid.rows->len; row++) {
        const Cell *cell = grid_cell(&fit->grid, row, column);
        if (cell->kind != CELL_EMPTY && cell->kind != CELL_MISSING && !cell_value(cell, marks, value))
            return diagnose(error, grid_row_span(&fit->grid, row), _("“%s” is not a number"), cell->text);
    }
    return true;
}

/* A number is written with the text's decimal mark. One like 1,500 stays as it is if nothing tells what its
 * comma means, so that the reader asks. */
static void write_cell(const Fit *fit, GString *out, const Cell *cell, NumberMarks marks)
{
    mpq_t value;
    mpq_init(value);
    if (fit->grid.separator != ';' && cell_has_doubtful_comma(cell, marks)) {
        g_string_append(out, cell->text);
    } else if (cell_value(cell, marks, value)) {
        size_t start = out->len;
        if (strchr(cell->number, ',') || marks.point_groups)
            write_rational(out, value);
        else
            g_string_append(out, cell->number);
        g_strdelimit(out->str + start, ".", fit->is_swedish ? ',' : '.');
        g_string_append_printf(out, "%s%s", *cell->unit ? " " : "", cell->unit);
    } else if (cell->kind == CELL_TEXT) {
        g_autofree char *line = printable_line(cell->text);
        g_autoptr(GString) text = g_string_new(line);
        g_string_replace(text, "\"", "\"\"", 0);
        g_string_append_printf(out, "\"%s\"", text->str);
    } else {
        g_string_append(out, "NA");
    }
    mpq_clear(value);
}

static void write_table(const Fit *fit, GString *out)
{
    const Grid *grid = &fit->grid;
    NumberMarks *marks = arena_array(fit->arena, NumberMarks, grid->headings.count);
    for (int k = 0; k < grid->headings.count; k++) {
        marks[k] = grid_marks(grid, k);
        if (fit->names[k])
            g_string_append_printf(out, *fit->units[k] ? "%s (%s)\t" : "%s%s\t", fit->names[k],
                                   fit->units[k]);
    }
    out->str[out->len - 1] = '\n';
    for (guint row = 0; row < grid->rows->len && out->len <= MAX_TEXT_BYTES; row++) {
        for (int k = 0; k < grid->headings.count; k++)
            if (fit->names[k]) {
                write_cell(fit, out, grid_cell(grid, row, k), marks[k]);
                g_string_append_c(out, '\t');
            }
        out->str[out->len - 1] = '\n';
    }
}

static bool has_doubtful_comma(const Grid *grid)
{
    for (int k = 0; grid->separator != ';' && k < grid->headings.count; k++) {
        NumberMarks marks = grid_marks(grid, k);
        for (guint row = 0; row < grid->rows->len; row++)
            if (cell_has_doubtful_comma(grid_cell(grid, row, k), marks))
                return true;
    }
    return false;
}

static void write_model(const Fit *fit, GString *out)
{
    bool swedish = fit->is_swedish;
    const char *note = setting_name(SETTING_NOTE, swedish), *slope = fit->names[fit->grid.headings.count],
               *intercept = fit->names[fit->grid.headings.count + 1];
    if (fit->grid.title)
        g_string_append_printf(out, "%s: %s\n", setting_name(SETTING_TITLE, swedish), fit->grid.title);
    g_string_append_printf(out, "%s: ", note);
    if (fit->x == NO_COLUMN)
        g_string_append_printf(out, _("A constant is fitted to the column %s."), fit->names[fit->y]);
    else
        g_string_append_printf(out, _("A straight line is fitted to the column %s against %s."),
                               fit->names[fit->y], fit->names[fit->x]);
    g_string_append_printf(out, "\n# %s\n",
                           _("Change the model below to fit another curve or other columns."));
    for (guint k = 0; k < fit->grid.notes->len; k++) {
        const char *text = g_array_index(fit->grid.notes, GridNote, k).text;
        if (k == 0 || !g_str_equal(text, g_array_index(fit->grid.notes, GridNote, k - 1).text))
            g_string_append_printf(out, "# %s\n",
                                   g_strdelimit(arena_printf(fit->arena, "%s", text), "\r\n", ' '));
    }
    g_string_append_printf(out, "\n%s %s = ", swedish ? "anpassa" : "fit", fit->names[fit->y]);
    if (fit->x != NO_COLUMN)
        g_string_append_printf(out, "%s*%s + ", slope, fit->names[fit->x]);
    g_string_append_printf(out, "%s\n\ndata:\n", intercept);
}

char *csv_to_fit(Arena *arena, const char *contents, Diagnostic *error)
{
    Fit fit = {.arena = arena};
    if (!grid_read(arena, contents, (Span){0, (int)strlen(contents)}, (WantedColumns){0}, &fit.grid, error))
        return NULL;
    if (!choose_columns(&fit)) {
        diagnose(error, (Span){0}, _("the table has no column of numbers"));
        return NULL;
    }
    if ((fit.x != NO_COLUMN && !check_column(&fit, fit.x, error)) || !check_column(&fit, fit.y, error))
        return NULL;
    choose_names(&fit);
    /* A Swedish keyword would settle that every comma is a decimal one. */
    fit.is_swedish = g_str_equal(language_code(), "sv") && !has_doubtful_comma(&fit.grid);
    GString *out = arena_string(arena);
    write_model(&fit, out);
    write_table(&fit, out);
    if (out->len <= MAX_TEXT_BYTES)
        return g_strdup(out->str);
    diagnose(error, (Span){0}, _("the text is too long: the limit is 4 MiB"));
    return NULL;
}
