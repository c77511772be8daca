#include "problem/table/grid.h"

#include "base/i18n.h"
#include "problem/problem.h"

static const Cell empty_cell = {.kind = CELL_EMPTY, .text = "", .unit = ""};

static GridRow *row_at(const Grid *grid, guint row)
{
    return &g_array_index(grid->rows, GridRow, row);
}

Span grid_row_span(const Grid *grid, guint row)
{
    return row_at(grid, row)->span;
}

const Cell *grid_cell(const Grid *grid, guint row, int column)
{
    return column < row_at(grid, row)->count ? &row_at(grid, row)->cells[column] : &empty_cell;
}

int grid_count(const Grid *grid, int column, CellKind kind)
{
    int count = 0;
    for (guint i = 0; i < grid->rows->len; i++)
        count += grid_cell(grid, i, column)->kind == kind;
    return count;
}

NumberMarks grid_marks(const Grid *grid, int column)
{
    NumberMarks marks = {0};
    for (guint i = 0; i < grid->rows->len; i++)
        number_marks_learn(&marks, grid_cell(grid, i, column));
    return marks;
}

bool grid_column_counts_rows(const Grid *grid, int column)
{
    for (guint64 i = 0, first = 0, number = 0; i < grid->rows->len; i++) {
        if (!g_ascii_string_to_unsigned(grid_cell(grid, i, column)->text, 10, 0, G_MAXINT, &number, NULL))
            return false;
        first = i == 0 ? number : first;
        if (first > 1 || number != first + i)
            return false;
    }
    return true;
}

static void add_note(const Grid *grid, Span span, const char *text)
{
    GridNote note = {.span = span, .text = text};
    g_array_append_val(grid->notes, note);
}

static int filled_count(GridRow row)
{
    return row.count - grid_row_count(row, CELL_EMPTY);
}

static void remove_empty_cells(GridRow *row)
{
    int count = 0;
    for (int k = 0; k < row->count; k++)
        if (row->cells[k].kind != CELL_EMPTY)
            row->cells[count++] = row->cells[k];
    row->count = count;
}

static GridRow empty_row(Arena *arena, Span span, int count)
{
    GridRow row = {.span = span, .cells = arena_array(arena, Cell, count), .count = count};
    for (int k = 0; k < count; k++)
        row.cells[k] = empty_cell;
    return row;
}

static bool is_same_row(GridRow a, GridRow b)
{
    for (int k = 0; k < a.count && a.count == b.count; k++)
        if (!g_str_equal(a.cells[k].text, b.cells[k].text))
            return false;
    return a.count == b.count;
}

/* `#1,2,3` is a sample's name and not a comment if it fills the row, and the first column is one of names
 * that the problem does not use. */
static bool is_named_by_hash(const Grid *grid, GridRow row, bool first_is_text, WantedColumns wanted)
{
    const char *heading = grid->headings.cells[0].text;
    return first_is_text && row.count == grid->headings.count && row.count > 1 &&
           g_ascii_isdigit(row.cells[0].text[1]) && !(wanted.test && wanted.test(heading, wanted.data));
}

static bool gather_rows(Arena *arena, const GArray *lines, const Layout *layout, WantedColumns wanted,
                        Grid *grid, Diagnostic *error)
{
    bool first_is_text = layout->fullest.cells[0].kind == CELL_TEXT;
    for (guint i = layout->heading_line + 1; i < lines->len; i++) {
        GridLine line = g_array_index(lines, GridLine, i);
        GridRow row = layout_split(arena, line, layout->separator, grid->headings.count);
        if (grid_line_is_comment(line)) {
            if (row.cells[0].kind != CELL_TEXT || !is_named_by_hash(grid, row, first_is_text, wanted))
                continue;
            add_note(
                grid, row.span,
                _("a row that begins with “#” and a digit is read as data; write “# ” to make it a comment"));
        }
        bool is_preamble =
            grid->rows->len == 0 &&
            (grid->has_headings ? row_has_only_units(row) : grid_row_count(row, CELL_NUMBER) == 0);
        if (is_preamble || filled_count(row) == 0 || is_same_row(row, grid->headings))
            continue;
        if (grid->rows->len == MAX_DATA_ROWS)
            return diagnose(error, row.span, _("too many rows of data: the limit is %d"), MAX_DATA_ROWS);
        g_array_append_val(grid->rows, row);
    }
    return true;
}

static bool is_summary(GridRow row)
{
    static const char words[] =
        " total totals totalt sum summa mean average medel medelvärde genomsnitt median std stdev stdav ";
    int k = 0;
    while (row.cells[k].kind == CELL_EMPTY)
        k++;
    g_autofree char *lower = g_utf8_strdown(row.cells[k].text, -1);
    g_autofree char *word = g_strdup_printf(" %s ", g_strchomp(g_strdelimit(lower, ":.", ' ')));
    return row.cells[k].kind == CELL_TEXT && strstr(words, word);
}

/* A row of totals or a line of prose may close the table. */
static void leave_out_footer(Arena *arena, const char *text, const Grid *grid)
{
    for (; grid->rows->len > 1; g_array_set_size(grid->rows, grid->rows->len - 1)) {
        GridRow row = *row_at(grid, grid->rows->len - 1);
        bool is_prose = filled_count(row) == grid_row_count(row, CELL_TEXT) &&
                        filled_count(row) != filled_count(grid->headings) &&
                        !g_ascii_isdigit(*row.cells[0].text) && !grid_is_spreadsheet_error(row.cells[0].text);
        if (!is_prose && !is_summary(row))
            return;
        add_note(grid, row.span,
                 arena_printf(arena, _("“%s” is no measurement, and is left out"),
                              text_quote(arena, text, row.span)));
    }
}

/* R and pandas print a column of row names that has no heading. Between commas, only quotes tell it from a
 * row with a decimal comma. */
static bool has_unheaded_index(const char *text, const Grid *grid)
{
    bool quoted = true,
         starts_further_left = grid->separator == ' ' && text[grid->headings.span.start] == ' ';
    for (guint i = 0; i < grid->rows->len; i++) {
        const GridRow *row = row_at(grid, i);
        if (row->count != grid->headings.count + 1 || row->cells[0].kind == CELL_EMPTY)
            return false;
        quoted = quoted && row->cells[0].is_quoted &&
                 (row->cells[0].kind == CELL_TEXT || !row->cells[1].is_quoted);
        starts_further_left = starts_further_left && text[row->span.start] != ' ';
    }
    return grid_count(grid, grid->headings.count, CELL_NUMBER) > 0 &&
           (quoted || starts_further_left || (grid->separator != ',' && grid_column_counts_rows(grid, 0)));
}

static void align_headings(Arena *arena, const char *text, GridRow fullest, Grid *grid)
{
    GridRow *headings = &grid->headings;
    if (has_unheaded_index(text, grid)) {
        GridRow wider = empty_row(arena, headings->span, headings->count + 1);
        memcpy(wider.cells + 1, headings->cells, sizeof(Cell) * headings->count);
        *headings = wider;
        add_note(grid, headings->span,
                 _("the rows have one cell more than the headings, and the first is read as the row’s name"));
        return;
    }
    /* Empty headings that are only an indent, or extra tabs, have no column under them. */
    bool lacks_first = headings->cells[0].kind == CELL_EMPTY;
    if (grid_row_extent(*headings) > fullest.count && filled_count(*headings) == filled_count(fullest) &&
        !(lacks_first && filled_count(fullest) > 2 && grid_column_counts_rows(grid, 0)))
        remove_empty_cells(headings);
}

/* Between blanks an empty cell cannot be seen, so only a column of remarks at the end may be left out. */
static bool check_row(const Grid *grid, GridRow *row, int first_remark, Diagnostic *error)
{
    int width = grid->headings.count;
    if (grid_row_extent(*row) > width && filled_count(*row) == width &&
        (grid->separator != ',' || row->cells[0].kind == CELL_EMPTY))
        remove_empty_cells(row);
    bool fits = grid->separator != ' ' || row->count >= first_remark;
    for (int k = width; k < row->count; k++)
        fits = fits && (row->cells[k].kind != CELL_NUMBER || first_remark < width) &&
               (grid->separator != ' ' || first_remark < width);
    if (!fits)
        return diagnose(error, row->span, _("the rows differ in length: %u here, and %u in the first"),
                        (guint)grid_row_extent(*row), (guint)grid_row_extent(grid->headings));
    return true;
}

/* Returns the first of the last columns that have no numbers, between blanks. */
static int first_remark_column(const Grid *grid)
{
    int first = grid->headings.count;
    while (grid->separator == ' ' && first > 1 && grid_count(grid, first - 1, CELL_NUMBER) == 0 &&
           grid_count(grid, first - 1, CELL_TEXT) > 0)
        first--;
    return first;
}

/* A table may lie on its side, with a name and then numbers on each line. */
static bool read_across(Arena *arena, const GArray *lines, const Layout *layout, WantedColumns wanted,
                        Grid *grid)
{
    int width = grid_row_extent(layout->fullest);
    g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(GridRow));
    for (guint i = 0; i < lines->len && width > 2 && width <= MAX_DATA_ROWS; i++) {
        GridLine line = g_array_index(lines, GridLine, i);
        GridRow row = layout_split(arena, line, layout->separator, 0);
        if (grid_line_is_comment(line) || (columns->len == 0 && grid_row_count(row, CELL_NUMBER) == 0))
            continue;
        if (row.cells[0].kind != CELL_TEXT || grid_row_count(row, CELL_TEXT) != 1 ||
            grid_row_extent(row) != width || columns->len == MAX_VARIABLES)
            return false;
        g_array_append_val(columns, row);
    }
    if (columns->len == 0 || (!wanted.test && (int)columns->len >= width))
        return false;
    const GridRow *first = (const GridRow *)columns->data;
    for (int k = 0; k < width; k++) {
        GridRow row = empty_row(arena, first->span, (int)columns->len);
        for (guint j = 0; j < columns->len; j++)
            row.cells[j] = first[j].cells[k];
        if (k == 0)
            grid->headings = row;
        else
            g_array_append_val(grid->rows, row);
    }
    grid->has_headings = true;
    return true;
}

/* With no row of headings to go by, the layout may have taken the blanks around a separator for it. */
static bool read_across_any(Arena *arena, const GArray *lines, const Layout *layout, WantedColumns wanted,
                            Grid *grid)
{
    static const char *const separators[] = {"|", "&", ";", ", "};
    if (read_across(arena, lines, layout, wanted, grid))
        return true;
    for (size_t k = 0; k < G_N_ELEMENTS(separators); k++) {
        Layout other = {
            .separator = separators[k],
            .fullest = layout_split(arena, g_array_index(lines, GridLine, lines->len - 1), separators[k], 0)};
        if (*layout->separator == ' ' && read_across(arena, lines, &other, wanted, grid)) {
            grid->separator = *other.separator;
            return true;
        }
    }
    return false;
}

/* A line of a table on its side can pass for headings, but it has numbers, or none of the wanted names. */
static bool may_lie_across(const Layout *layout, WantedColumns wanted)
{
    if (grid_row_count(layout->headings, CELL_NUMBER) > 0)
        return true;
    for (int k = 0; layout->heading_line >= 0 && k < layout->headings.count; k++)
        if (!wanted.test || wanted.test(layout->headings.cells[k].text, wanted.data))
            return false;
    return true;
}

bool grid_read(Arena *arena, const char *text, Span span, WantedColumns wanted, Grid *grid, Diagnostic *error)
{
    const GArray *lines = grid_lines(arena, text, span);
    Layout layout = layout_of(arena, lines, wanted);
    *grid = (Grid){.headings = layout.headings,
                   .has_headings = layout.heading_line >= 0,
                   .rows = arena_list(arena, sizeof(GridRow)),
                   .separator = *layout.separator,
                   .notes = arena_list(arena, sizeof(GridNote))};
    if (layout.fullest.count == 0 ||
        (may_lie_across(&layout, wanted) && read_across_any(arena, lines, &layout, wanted, grid)))
        return true;
    if (!grid->has_headings)
        grid->headings = empty_row(arena, g_array_index(lines, GridLine, 0).span, layout.fullest.count);
    if (grid_row_extent(grid->headings) > MAX_VARIABLES)
        return diagnose(error, grid->headings.span, _("too many columns: the limit is %d"), MAX_VARIABLES);
    if (layout.heading_line > 0) {
        GridRow title = grid_split(arena, g_array_index(lines, GridLine, 0),
                                   *layout.separator == ' ' ? "\t" : layout.separator, false);
        grid->title = filled_count(title) == 1 && *title.cells[0].text
                          ? title.cells[0].text + strspn(title.cells[0].text, "# ")
                          : NULL;
    }
    if (!gather_rows(arena, lines, &layout, wanted, grid, error))
        return false;
    leave_out_footer(arena, text, grid);
    if (grid->has_headings)
        align_headings(arena, text, layout.fullest, grid);
    int first_remark = first_remark_column(grid);
    for (guint i = 0; i < grid->rows->len; i++)
        if (!check_row(grid, row_at(grid, i), first_remark, error))
            return false;
    grid->headings.count = MIN(grid->headings.count, MAX_VARIABLES + 1);
    return true;
}
