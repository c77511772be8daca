/* Each separator is tried on the first lines. The best one gives headings that the problem uses, then the
 * most numbers under them, and then as many headings as a row has cells. */
#include "problem/table/layout.h"

#include <string.h>

enum { SAMPLE_SIZE = 80, MAX_UNIT_LENGTH = 5 };

/* On a tie, the earlier one is chosen. */
static const char *const separators[] = {"|", "\t", ";", ",", ", ", "&", " ", "  "};

typedef struct {
    Layout layout;
    int wanted_count;
    int number_count, total_count; /* The fullest row has this many numbers, and all the rows that many. */
    bool has_equal_widths;
} Candidate;

static bool has_inner_tab(const char *text)
{
    const char *tab = strchr(text + strspn(text, " \t"), '\t');
    return tab && tab[strspn(tab, " \t")] && tab[strspn(tab, " \t")] != '#';
}

/* Typed lines may stand among pasted ones. */
static const char *separator_in(const char *text, const char *separator)
{
    if (g_str_equal(separator, " ") && has_inner_tab(text))
        return "\t";
    if (g_str_equal(separator, "\t") && !has_inner_tab(text) && strchr(text + strspn(text, " \t"), ' '))
        return strchr(text, '\t') && !g_ascii_isdigit(text[strspn(text, " \t-")]) ? "\t" : " ";
    return g_str_equal(separator, ", ") && !strstr(text, ", ") ? "," : separator;
}

GridRow layout_split(Arena *arena, GridLine line, const char *separator, int width)
{
    separator = separator_in(line.text, separator);
    GridRow cut = grid_split(arena, line, separator, true);
    /* In `1, 2,5` the comma with a space after it separates, and the other is a decimal comma. */
    if (*separator == ',' && width > 0 && cut.count != width) {
        GridRow other = grid_split(arena, line, separator[1] ? "," : ", ", true);
        if (other.count == width)
            return other;
    }
    const char *hash = strchr(line.text, '#');
    if (!hash || cut.count >= width)
        return cut;
    GridRow whole = grid_split(arena, line, separator, false);
    bool stands_apart = hash > line.text && hash[-1] == ' ' && hash[1] == ' ';
    if (stands_apart && (whole.count != width || grid_row_count(cut, CELL_NUMBER) > 0))
        return cut;
    return whole.count >= width ? whole : cut;
}

/* While the width is unknown, a `#` that touches its neighbour is text if it would hide most of the numbers.
 */
static GridRow split_sample(Arena *arena, GridLine line, const char *separator)
{
    GridRow cut = layout_split(arena, line, separator, 0);
    if (!strchr(line.text, '#') || strstr(line.text, "# "))
        return cut;
    GridRow whole = grid_split(arena, line, separator_in(line.text, separator), false);
    return grid_row_count(whole, CELL_NUMBER) > 2 * grid_row_count(cut, CELL_NUMBER) ? whole : cut;
}

static int count_wanted(GridRow row, WantedColumns wanted)
{
    int count = 0;
    for (int k = 0; wanted.test && k < row.count; k++)
        count += row.cells[k].kind == CELL_TEXT && wanted.test(row.cells[k].text, wanted.data);
    return count;
}

/* NumPy writes the headings as a comment, and a user may type them with other separators than the rows have.
 */
static GridRow split_headings(Arena *arena, GridLine line, const char *separator, int width,
                              WantedColumns wanted)
{
    if (grid_line_is_comment(line)) {
        GridRow whole = grid_split(arena, line, separator_in(line.text, separator), false);
        if (whole.count == width && g_str_equal(whole.cells[0].text, "#"))
            return whole;
        line.text += strspn(line.text, "# \t");
    }
    GridRow row = layout_split(arena, line, separator, width);
    for (size_t k = 0; row.count == 1 && width > 1 && k < G_N_ELEMENTS(separators); k++) {
        GridRow other = layout_split(arena, line, separators[k], width);
        if (other.count == width && count_wanted(other, wanted) > 1)
            return other;
    }
    return row;
}

/* The headings must reach over the numbers, except that a column of row numbers may lack one. */
static bool covers(GridRow headings, GridRow row, const char *separator)
{
    int first = 0, end = row.count;
    while (row.cells[first].kind == CELL_EMPTY)
        first++;
    while (row.cells[end - 1].kind != CELL_NUMBER)
        end--;
    int least = *separator == ' ' ? MIN(2, end - first) : 2;
    return headings.count >= least && row.count >= least &&
           grid_row_extent(headings) >= MAX(1, end - first - 1);
}

bool row_has_only_units(GridRow row)
{
    for (int k = 0; k < row.count; k++) {
        const char *text = row.cells[k].text;
        bool is_short = g_utf8_strlen(text, -1) <= MAX_UNIT_LENGTH && !g_ascii_isdigit(*text) && *text != '#';
        if (row.cells[k].kind == CELL_NUMBER || !(is_short || strchr("([", *text)))
            return false;
    }
    return grid_row_count(row, CELL_TEXT) > 0;
}

static bool has_only_common_units(GridRow row)
{
    for (int k = 0; k < row.count; k++)
        if (row.cells[k].kind == CELL_TEXT && !strchr("([", *row.cells[k].text) &&
            !cell_is_common_unit(row.cells[k].text))
            return false;
    return true;
}

/* Of the lines that could be the headings, the one with most of the wanted columns is taken. On a tie it is
 * the first that stands right above a row, or else the last. */
static void find_headings(Arena *arena, const GArray *lines, const GridRow *sample, int end,
                          WantedColumns wanted, Candidate *candidate)
{
    Layout *layout = &candidate->layout;
    bool is_above_row = false;
    for (int i = 0, first = -1; i < end; i++) {
        if (!sample[i].cells)
            continue;
        first = first < 0 ? i : first;
        GridRow row = split_headings(arena, g_array_index(lines, GridLine, i), layout->separator,
                                     layout->fullest.count, wanted);
        int count = count_wanted(row, wanted), next = i + 1;
        bool is_text = grid_row_count(row, CELL_NUMBER) == 0 ||
                       (i == first && count > 0 && grid_row_count(row, CELL_TEXT) > 1);
        bool is_unsplit_row = row.count == 1 && g_ascii_isdigit(*row.cells[0].text);
        if (!is_text || is_unsplit_row || grid_row_count(row, CELL_TEXT) == 0 ||
            !covers(row, layout->fullest, layout->separator))
            continue;
        while (!sample[next].cells)
            next++;
        bool is_first = layout->heading_line < 0;
        if (!is_first && count <= candidate->wanted_count &&
            (count < candidate->wanted_count || is_above_row))
            continue;
        is_above_row = grid_row_count(sample[next], CELL_NUMBER) >= MIN(2, candidate->number_count);
        if (!is_first && count == candidate->wanted_count && layout->heading_line == i - 1 &&
            grid_row_extent(layout->headings) >= grid_row_extent(row) && has_only_common_units(row))
            continue;
        layout->heading_line = i;
        layout->headings = row;
        candidate->wanted_count = count;
    }
}

static Candidate try_separator(Arena *arena, const GArray *lines, const char *separator, bool with_comments,
                               WantedColumns wanted)
{
    Candidate candidate = {.layout = {.separator = separator, .heading_line = -1}};
    GridRow *sample = arena_array(arena, GridRow, lines->len);
    int end = 0, size = 0, fullest = 0;
    for (; end < (int)lines->len && size < SAMPLE_SIZE; end++) {
        GridLine line = g_array_index(lines, GridLine, end);
        if (with_comments || !grid_line_is_comment(line)) {
            sample[end] = split_sample(arena, line, separator);
            size++;
        }
    }
    /* The fullest row is sought from the end, and not in the first half, where a title may have numbers too.
     */
    for (int i = end - 1, seen = 0; i >= 0 && (seen < size / 2 || candidate.number_count == 0); i--) {
        seen += sample[i].cells != NULL;
        int count = grid_row_count(sample[i], CELL_NUMBER);
        if (count > candidate.number_count) {
            candidate.number_count = count;
            candidate.layout.fullest = sample[i];
            fullest = i;
        }
    }
    find_headings(arena, lines, sample, fullest, wanted, &candidate);
    const Layout *layout = &candidate.layout;
    for (int i = layout->heading_line + 1; i < end; i++)
        candidate.total_count += grid_row_count(sample[i], CELL_NUMBER);
    candidate.has_equal_widths =
        layout->heading_line >= 0 && (layout->headings.count == layout->fullest.count ||
                                      grid_row_extent(layout->headings) == grid_row_extent(layout->fullest));
    return candidate;
}

static bool is_better(const Candidate *a, const Candidate *b)
{
    if ((a->layout.heading_line < 0) != (b->layout.heading_line < 0))
        return a->layout.heading_line >= 0;
    if (a->wanted_count != b->wanted_count)
        return a->wanted_count > b->wanted_count;
    int a_text = grid_row_count(a->layout.fullest, CELL_TEXT),
        b_text = grid_row_count(b->layout.fullest, CELL_TEXT);
    if (a->layout.heading_line < 0 && a->number_count > 0 && b->number_count > 0 && a_text != b_text)
        return a_text < b_text;
    if (a->total_count != b->total_count)
        return a->total_count > b->total_count;
    return a->has_equal_widths && !b->has_equal_widths;
}

static bool is_worth_trying(const GArray *lines, const char *separator)
{
    const char *middle = lines->len > 0 ? g_array_index(lines, GridLine, lines->len / 2).text : "";
    if (middle[strspn(middle, " \t")] == '|')
        return *separator == '|';
    for (guint i = 0; i < lines->len && i < 2 * SAMPLE_SIZE; i++)
        if (strstr(g_array_index(lines, GridLine, i).text, separator))
            return true;
    return g_str_equal(separator, " ");
}

Layout layout_of(Arena *arena, const GArray *lines, WantedColumns wanted)
{
    Candidate best = {.layout = {.separator = " ", .heading_line = -1}};
    for (int with_comments = 0; with_comments < 2 && best.layout.heading_line < 0; with_comments++)
        for (size_t k = 0; k < G_N_ELEMENTS(separators); k++) {
            if (!is_worth_trying(lines, separators[k]))
                continue;
            Candidate candidate = try_separator(arena, lines, separators[k], with_comments, wanted);
            if ((!with_comments || candidate.layout.heading_line >= 0) && is_better(&candidate, &best))
                best = candidate;
        }
    return best.layout;
}
