#include "problem/read/bare_tables.h"

#include "problem/read/table_rows.h"

static bool lies_across(const Row *row)
{
    return row->words->len > 0 && row->numbers->len > 1;
}

/* Returns the rows of the table that begins at the line, or NULL. Either the first has only headings, or each
 * begins with its own. */
static GArray *table_at(Arena *arena, TokenLine line, bool loosely)
{
    Row first, row;
    if (!read_row(arena, line, loosely, &first) || first.words->len == 0 || first.numbers->len == 1)
        return NULL;
    GArray *rows = arena_list(arena, sizeof(Row));
    g_array_append_val(rows, first);
    for (line = next_row(line); read_row(arena, line, loosely, &row); line = next_row(line)) {
        if (lies_across(&first) && loosely ? !lies_across(&row) : row.numbers->len == 0)
            break;
        g_array_append_val(rows, row);
    }
    if (lies_across(&first))
        return rows->len > 1 || !loosely ? rows : NULL;
    /* A line of words above a table on its side is no row of headings. */
    const Row *second = &g_array_index(rows, Row, MIN(1, rows->len - 1));
    return rows->len > 2 && (!loosely || second->words->len == 0 ||
                             first.words->len == second->words->len + second->numbers->len)
               ? rows
               : NULL;
}

static Token *end_of_table(const GArray *rows)
{
    return g_array_index(rows, Row, rows->len - 1).line.end;
}

/* Returns the token after a list of points such as (1, 2), (2, 3) that ends its line, or NULL. */
static Token *after_points(Token *token)
{
    int count = 0;
    for (; token->kind == TOKEN_OPEN && after_number(token + 1) && closing_bracket(token); count++) {
        token = closing_bracket(token) + 1;
        while (token_is_punctuation(token) || token->keyword == KEYWORD_AND ||
               (token->kind == TOKEN_NEWLINE && token[1].kind == TOKEN_OPEN))
            token++;
    }
    return count > 2 && token_ends_line(token) ? token : NULL;
}

static void mark_data(Transcript *transcript, Token *first, const Token *end)
{
    Span span = run_span((Run){first, end});
    while (span.start > 0 && strchr(" \t", transcript->text[span.start - 1]))
        span.start--;
    transcript_insert_mark(transcript, first, TOKEN_NEWLINE);
    first[0] =
        (Token){.kind = TOKEN_SETTING, .key = SETTING_DATA, .span = {span.start, span.start}, .text = ""};
    first[1] = (Token){.kind = TOKEN_TEXT, .span = span, .text = ""};
    drop_tokens(first + 2, end);
    transcript_settle(transcript);
}

bool take_table_as_data(Transcript *transcript)
{
    for (const Token *token = (const Token *)transcript->tokens->data; token->kind != TOKEN_END; token++)
        if (token->kind == TOKEN_SETTING && token->key == SETTING_DATA)
            return true;
    bool follows_point = false;
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
        const GArray *rows = table_at(transcript->arena, line, true);
        Token *first = line.first, *end = rows ? end_of_table(rows) : NULL;
        if (!end && !follows_point)
            end = after_points(first);
        follows_point = first->kind == TOKEN_OPEN;
        for (; !end && first + 1 < line.end; first++)
            if (first->kind == TOKEN_COLON || token_is_one_of(first, " points data punkterna mätpunkterna "))
                end = after_points(first + 1);
        if (end) {
            mark_data(transcript, first, end);
            return true;
        }
    }
    return false;
}

typedef struct {
    Transcript *transcript;
    GHashTable *stems; /* those of the names in the formulas */
    const Token *place;
} Definer;

static bool is_used(const Definer *definer, const Token *heading)
{
    return !token_is_one_of(heading, " i j k ") &&
           g_hash_table_contains(definer->stems, stem_of(definer->transcript->arena, heading->text));
}

typedef struct {
    const Token *heading;
    GArray *cells; /* of Run */
} Column;

/* Returns NULL unless the rows are equally long. */
static GArray *columns_of(Arena *arena, const GArray *rows)
{
    const Row *first = (const Row *)rows->data, *last = first + rows->len - 1;
    GArray *columns = arena_list(arena, sizeof(Column));
    guint width = last->numbers->len;
    for (const Row *row = first + !lies_across(first); row <= last; row++) {
        if (row->numbers->len != width || (lies_across(first) && !lies_across(row)))
            return NULL;
        if (lies_across(first))
            g_array_append_val(columns,
                               ((Column){run_at(row->words, row->words->len - 1).first, row->numbers}));
    }
    if (lies_across(first))
        return columns;
    if (first->words->len != width + last->words->len)
        return NULL;
    for (guint k = 0; k < width; k++) {
        Column column = {run_at(first->words, last->words->len + k).first, arena_list(arena, sizeof(Run))};
        for (const Row *row = first + 1; row <= last; row++)
            g_array_append_vals(column.cells, &g_array_index(row->numbers, Run, k), 1);
        g_array_append_val(columns, column);
    }
    return columns;
}

/* A column that no formula uses must only count the rows, or something would be left out. */
static bool define_vectors(const Definer *definer, const GArray *rows)
{
    const GArray *columns = columns_of(definer->transcript->arena, rows);
    if (!columns)
        return false;
    const Column *first = (const Column *)columns->data, *end = first + columns->len;
    bool has_data = false;
    for (const Column *column = first; column < end; column++) {
        if (!is_used(definer, column->heading) && !counts_from_one(column->cells))
            return false;
        has_data = has_data || is_used(definer, column->heading);
    }
    for (const Column *column = first; column < end; column++)
        if (is_used(definer, column->heading))
            define_from_cells(definer->transcript, definer->place, column->heading, column->cells, 1);
    return has_data;
}

/* Returns the number of columns that a row labels as 1 2 3, A B C or D1 D2 D3, from its word `from` on; or 0.
 */
static guint count_labels(const Definer *definer, const Row *row, guint from)
{
    if (row->numbers->len > 0)
        return row->words->len <= from && counts_from_one(row->numbers) ? row->numbers->len : 0;
    for (guint k = from; k < row->words->len; k++)
        if (token_is_plain_word(run_at(row->words, k).first) ||
            strchr(run_at(row->words, k).first->text, '_') ||
            (is_used(definer, run_at(row->words, k).first) &&
             g_ascii_islower(*run_at(row->words, k).first->text)))
            return 0;
    return row->words->len - MIN(from, row->words->len);
}

/* The first row has the name, and perhaps the labels of the columns. Then each row has a label too. */
static bool define_matrix(const Definer *definer, const GArray *rows)
{
    const Row *first = (const Row *)rows->data;
    const Token *name = run_at(first->words, 0).first;
    guint labels = count_labels(definer, first, 1),
          width = labels ? labels : first[rows->len > 1].numbers->len;
    bool has_two_indices = g_str_has_suffix(name->text, "ij") || g_str_has_suffix(name->text, "i_j");
    if (rows->len < 3 || !is_used(definer, name) ||
        (labels ? !has_two_indices : first->words->len > 1 || first->numbers->len > 0))
        return false;
    GArray *cells = arena_list(definer->transcript->arena, sizeof(Run));
    for (const Row *row = first + 1; row < first + rows->len; row++) {
        const Token *label = run_at(row->words->len ? row->words : row->numbers, 0).first;
        bool is_numbered =
            labels && row->words->len == 0 && g_ascii_strtoll(label->text, NULL, 10) == row - first;
        if (row->numbers->len != width + is_numbered || row->words->len != (labels && !is_numbered) ||
            token_is_plain_word(label) || strchr(label->text, '_'))
            return false;
        g_array_append_vals(cells, &g_array_index(row->numbers, Run, is_numbered), width);
    }
    if (!labels && width > 2 &&
        counts_from_one(first[1].numbers)) /* This row may as well number the columns. */
        return false;
    define_from_cells(definer->transcript, definer->place, name, cells, width);
    return true;
}

static GHashTable *stems_in_formulas(const Transcript *transcript)
{
    GHashTable *stems = arena_name_table(transcript->arena);
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
        bool is_formula = run_has_relation(line_run(line)) || run_find(line_run(line), TOKEN_SUM) ||
                          run_find(line_run(line), TOKEN_CARET) || token_is_min_or_max(line.first);
        for (const Token *token = line.first; is_formula && token < line.end; token++)
            if (token->kind == TOKEN_WORD)
                g_hash_table_add(stems, (char *)stem_of(transcript->arena, token->text));
    }
    return stems;
}

void take_tables_as_parameters(Transcript *transcript)
{
    Definer definer = {.transcript = transcript};
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
        const GArray *rows = table_at(transcript->arena, line, false);
        if (!rows)
            continue;
        definer.stems = definer.stems ? definer.stems : stems_in_formulas(transcript);
        definer.place = line.first;
        if (define_matrix(&definer, rows) || define_vectors(&definer, rows))
            drop_tokens(line.first, end_of_table(rows));
        line.end = end_of_table(rows);
    }
    transcript_settle(transcript);
}
