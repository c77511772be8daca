#include "problem/table/lines.h"

#include <string.h>

enum { MAX_LINES_IN_CELL = 20, FIRST_BOX_DRAWING = 0x2500, LAST_BOX_DRAWING = 0x257f };

/* A quote opens a cell only at its beginning, so that 5" is five inches. Returns the closing quote, or NULL.
 */
static const char *closing_quote(const char *line, const char *p)
{
    if (*p != '"' || (p > line && !strchr(" \t,;|&=", p[-1])))
        return NULL;
    int lines = 0;
    for (p++; *p && lines < MAX_LINES_IN_CELL; p++) {
        lines += *p == '\n';
        if (*p == '"' && p[1] == '"')
            p++;
        else if (*p == '"')
            return lines == 0 || (strchr("\t,;\r\n", p[1]) && !strchr("\t,;", p[-1])) ? p : NULL;
    }
    return NULL;
}

const char *grid_line_end(const char *p)
{
    bool in_comment = false;
    for (const char *line = p; *p && *p != '\n' && *p != '\r'; p++) {
        in_comment = in_comment || *p == '#';
        const char *quote = in_comment ? NULL : closing_quote(line, p);
        p = quote ? quote : p;
    }
    return p;
}

static const char *plain_text(Arena *arena, const char *from, const char *to)
{
    const char *p = from;
    while (p < to && (g_ascii_isprint(*p) || *p == '\t'))
        p++;
    if (p == to)
        return arena_strndup(arena, from, to - from);
    g_autofree char *composed = g_utf8_normalize(from, to - from, G_NORMALIZE_NFC);
    g_autoptr(GString) plain = g_string_new(NULL);
    for (p = composed; *p; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        if (c >= FIRST_BOX_DRAWING && c <= LAST_BOX_DRAWING)
            g_string_append_c(plain, g_utf8_strchr("│┃┆║", -1, c) ? '|' : '-');
        else if (g_unichar_type(c) != G_UNICODE_FORMAT)
            g_string_append_unichar(plain, c != '\t' && g_unichar_isspace(c) ? ' ' : c);
    }
    return arena_strndup(arena, plain->str, plain->len);
}

/* Excel may name its separator on the first line, and Markdown and LaTeX have lines that only draw. */
static bool is_without_cells(const char *text)
{
    static const char *const beginnings[] = {"sep=",  "\"sep=",    "```",       "\\hline",     "\\begin",
                                             "\\end", "\\toprule", "\\midrule", "\\bottomrule"};
    text += strspn(text, " \t");
    for (size_t k = 0; k < G_N_ELEMENTS(beginnings); k++)
        if (g_str_has_prefix(text, beginnings[k]) && !strchr(text, '&'))
            return true;
    return !text[strspn(text, ",; \t\"|+-=:_")];
}

/* The lines t = [0 1 2] and t: 0, 1, 2 are rows of a table on its side. Any other line stays as it is. */
static const char *vector_as_row(Arena *arena, const char *text)
{
    static GRegex *pattern = NULL;
    if (g_once_init_enter(&pattern))
        g_once_init_leave(
            &pattern,
            g_regex_new(
                "^\\h*+(\\pL\\w*+)\\h*+(?|=\\h*+(?:np\\.array\\()?[\\[(]([-−+\\d.,;e\\h]++)[\\])]++;?|"
                ":([-−+\\d.e\\h]++,\\h[-−+\\d.,e\\h]++))\\h*+$",
                0, 0, NULL));
    g_autoptr(GMatchInfo) match = NULL;
    if (!strpbrk(text, "=:") || !g_regex_match(pattern, text, 0, &match))
        return text;
    g_autofree char *name = g_match_info_fetch(match, 1), *numbers = g_strstrip(g_match_info_fetch(match, 2));
    const char *separator = strchr(numbers, ' ') ? " " : ",";
    separator = strstr(numbers, ", ") ? ", " : separator;
    return arena_printf(arena, "%s%s%s", name, strchr(numbers, ';') ? ";" : separator, numbers);
}

/* Adds a row for each point of (1, 2), (2, 3), under the headings x and y if they come first. Returns false
 * if the line is no such list. */
static bool add_points(Arena *arena, GArray *lines, GridLine line)
{
    static GRegex *pattern = NULL;
    if (g_once_init_enter(&pattern))
        g_once_init_leave(
            &pattern,
            g_regex_new(
                "\\G[\\h$]*+\\(\\h*+(?|([-−\\d.,]++);\\h*+([-−\\d.,]++)|([-−\\d.]++),\\h*+([-−\\d.]++))"
                "\\h*+\\)[\\h$,;.]*+(?:and|och)?",
                0, 0, NULL));
    if (line.text[strspn(line.text, " \t$")] != '(')
        return false;
    guint before = lines->len;
    if (before == 0)
        g_array_append_val(lines, ((GridLine){.span = line.span, .text = "x;y"}));
    int end = 0;
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(pattern, line.text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        const char *row = arena_own(arena, g_match_info_expand_references(match, "\\1;\\2", NULL), g_free);
        g_array_append_val(lines, ((GridLine){.span = line.span, .text = row}));
        g_match_info_fetch_pos(match, 0, NULL, &end);
    }
    if (line.text[end])
        g_array_set_size(lines, before);
    return !line.text[end];
}

GArray *grid_lines(Arena *arena, const char *text, Span span)
{
    GArray *lines = arena_list(arena, sizeof(GridLine));
    for (const char *p = text + span.start; p < text + span.end;) {
        const char *end = grid_line_end(p);
        GridLine line = {.span = {(int)(p - text), (int)(end - text)},
                         .text = vector_as_row(arena, plain_text(arena, p, end))};
        if (!is_without_cells(line.text) && !add_points(arena, lines, line))
            g_array_append_val(lines, line);
        p = end + (*end != '\0');
    }
    return lines;
}

bool grid_is_spreadsheet_error(const char *text)
{
    size_t length = *text == '#' ? strspn(text + 1, G_CSET_A_2_Z "ÅÄÖ/0") : 0;
    return length >= 3 &&
           (text[length + 1] == '!' || text[length + 1] == '?' || g_str_has_prefix(text, "#N/A"));
}

bool grid_line_is_comment(GridLine line)
{
    const char *first = line.text + strspn(line.text, " \t");
    return *first == '#' && !grid_is_spreadsheet_error(first);
}

/* Returns the length of the separator at p, or 0. Blanks do not separate a heading from its unit: t (s). */
static size_t separator_at(const char *p, const char *separator, int depth)
{
    if (*separator != ' ')
        return g_str_has_prefix(p, separator) ? strlen(separator) : 0;
    size_t blanks = strspn(p, " \t");
    bool is_long_enough = blanks >= strlen(separator) || memchr(p, '\t', blanks);
    return is_long_enough && depth == 0 && !(p[blanks] && strchr("([", p[blanks])) ? blanks : 0;
}

/* Copies one cell, and returns where the next begins, or NULL after the last. */
static const char *copy_cell(const char *line, const char *p, const char *separator, bool cuts_comment,
                             GString *cell, bool *is_quoted)
{
    for (int depth = 0; *p; p++) {
        size_t length = separator_at(p, separator, depth);
        if (length > 0)
            return p + length;
        if ((cuts_comment && *p == '#' && !grid_is_spreadsheet_error(p)) ||
            (*separator == '&' && g_str_has_prefix(p, "\\\\")))
            break;
        const char *quote = closing_quote(line, p);
        if (!quote) {
            depth += (strchr("([", *p) && strpbrk(p, ")]")) - (depth > 0 && strchr(")]", *p));
            g_string_append_c(cell, *p);
            continue;
        }
        if (g_str_equal(cell->str, "=")) /* Excel reads ="12" as 12. */
            g_string_truncate(cell, 0);
        for (p++; p < quote; p += 1 + (*p == '"'))
            g_string_append_c(cell, *p);
        *is_quoted = true;
    }
    return NULL;
}

/* Removes blanks, and Markdown's or LaTeX's marks around the whole cell. */
static char *unwrapped(char *text)
{
    g_strstrip(g_strdelimit(text, "\t", ' '));
    for (size_t last = 0;
         *text && (last = strlen(text) - 1) > 1 && strchr("*`$'", *text) && text[last] == *text; text++)
        text[last] = '\0';
    return text;
}

GridRow grid_split(Arena *arena, GridLine line, const char *separator, bool cuts_comment)
{
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(Cell));
    g_autoptr(GString) text = g_string_new(NULL);
    const char *p = line.text + strspn(line.text, *separator == '\t' ? " " : " \t");
    p += *p == '|' && *separator == '|';
    do {
        bool is_quoted = false;
        p = copy_cell(line.text, p, separator, cuts_comment, g_string_truncate(text, 0), &is_quoted);
        Cell cell = cell_of(arena, unwrapped(arena_strndup(arena, text->str, text->len)), is_quoted);
        g_array_append_val(cells, cell);
    } while (p);
    return (GridRow){.span = line.span,
                     .cells = arena_copy(arena, cells->data, sizeof(Cell) * cells->len),
                     .count = (int)cells->len};
}

int grid_row_extent(GridRow row)
{
    while (row.count > 0 && row.cells[row.count - 1].kind == CELL_EMPTY)
        row.count--;
    return row.count;
}

int grid_row_count(GridRow row, CellKind kind)
{
    int count = 0;
    for (int k = 0; k < row.count; k++)
        count += row.cells[k].kind == kind;
    return count;
}
