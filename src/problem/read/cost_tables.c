#include "problem/read/cost_tables.h"

#include "base/i18n.h"
#include "problem/read/table_rows.h"

typedef struct {
    TokenLine lines;
    GArray *costs, *supplies, *demands; /* of Run; the margins may be empty */
    guint width;
} CostTable;

static bool names_supply(const Token *word)
{
    return token_is_one_of(word, " supply supplies capacity available availability tillgång tillgångar utbud "
                                 "kapacitet s_i a_i si ai ");
}

static bool names_demand(const Token *word)
{
    return token_is_one_of(word, " demand demands required requirement efterfrågan behov d_j b_j dj bj ");
}

/* Whether the first number of each row belongs to its label, as in "Plant 1" and "Plant 2". */
static bool are_numbered(Arena *arena, const GArray *rows)
{
    const Row *first = (const Row *)rows->data;
    GArray *labels = arena_list(arena, sizeof(Run));
    for (const Row *row = first; row < first + rows->len; row++) {
        if (row->words->len != first->words->len)
            return false;
        for (guint k = 0; k < row->words->len; k++)
            if (!token_is_word(run_at(row->words, k).first, run_at(first->words, k).first->text))
                return false;
        g_array_append_vals(labels, row->numbers->data, 1);
    }
    return counts_from_one(labels);
}

/* Whether the line is 1 2 3, "Job 1 Job 2 Job 3" or A B C, and cannot be a row of costs. */
static bool labels_columns(Arena *arena, TokenLine line, guint width, bool has_margin)
{
    GArray *numbers = arena_list(arena, sizeof(Run));
    guint words = 0;
    for (const Token *token = line.first; token < line.end; token++) {
        if (token->kind == TOKEN_NUMBER)
            g_array_append_val(numbers, ((Run){token, token + 1}));
        if (token_is_min_or_max(token) || token_is_reserved(token))
            return false;
        words += token->kind == TOKEN_WORD;
    }
    if (numbers->len > 0)
        return numbers->len == width && counts_from_one(numbers) && (has_margin || words != 1);
    return has_margin ? words > width : words == width || words == width + 1;
}

static bool read_cost_table(Arena *arena, TokenLine heading, CostTable *table)
{
    if (!line_is_mathematics(heading) || run_has_relation(line_run(heading)))
        return false;
    const Token *last = heading.end - 1;
    bool has_margin = names_supply(last - (last > heading.first && last->kind == TOKEN_BAR));
    GArray *rows = arena_list(arena, sizeof(Row));
    Row row, margin = {0};
    *table = (CostTable){.lines = heading};
    for (TokenLine line = next_row(heading); !margin.numbers && rows->len <= MAX_VARIABLES &&
                                             read_row(arena, line, false, &row) && row.numbers->len > 1;
         line = next_row(line)) {
        if (row.words->len > 0 && names_demand(run_at(row.words, row.words->len - 1).first))
            margin = row;
        else
            g_array_append_val(rows, row);
        table->lines.end = line.end;
    }
    if (rows->len < 2 || has_margin != (margin.numbers != NULL))
        return false;
    const Row *first = (const Row *)rows->data;
    if (counts_from_one(first->numbers)) /* This row may as well number the columns, below a title. */
        return false;
    guint skipped = are_numbered(arena, rows);
    table->width = first->numbers->len - skipped - has_margin;
    if (table->width < 2 || !labels_columns(arena, heading, table->width, has_margin))
        return false;
    table->costs = arena_list(arena, sizeof(Run));
    table->supplies = arena_list(arena, sizeof(Run));
    for (const Row *it = first; it < first + rows->len; it++) {
        if (it->numbers->len != first->numbers->len || it->words->len + skipped == 0)
            return false;
        g_array_append_vals(table->costs, &g_array_index(it->numbers, Run, skipped), table->width);
        if (has_margin)
            g_array_append_vals(table->supplies, &g_array_index(it->numbers, Run, it->numbers->len - 1), 1);
    }
    /* The corner between the margins may hold the total. */
    if (has_margin && margin.numbers->len != table->width && margin.numbers->len != table->width + 1)
        return false;
    table->demands = has_margin ? g_array_set_size(margin.numbers, table->width) : table->supplies;
    return true;
}

static bool has_values(const Transcript *transcript, const char *stem)
{
    for (const Token *token = (const Token *)transcript->tokens->data; token->kind != TOKEN_END; token++)
        if (token->kind == TOKEN_WORD && token[1].kind == TOKEN_EQUAL && token_nesting(token + 2) > 0 &&
            g_ascii_strcasecmp(stem_of(transcript->arena, token->text), stem) == 0)
            return true;
    return false;
}

/* Returns the one name outside the table that is made of one of the letters and these indices, if it has no
 * values; or else NULL. */
static const Token *lacking_name(const Transcript *transcript, const CostTable *table, const char *letters,
                                 const char *indices)
{
    const Token *found = NULL;
    for (const Token *token = (const Token *)transcript->tokens->data; token->kind != TOKEN_END; token++) {
        if (token->kind != TOKEN_WORD || !strchr(letters, g_ascii_tolower(*token->text)) ||
            (token >= table->lines.first && token < table->lines.end) ||
            !token_is_one_of(&(Token){.kind = TOKEN_WORD, .text = token->text + 1}, indices))
            continue;
        if (found && *found->text != *token->text)
            return NULL;
        found = token;
    }
    return found && !has_values(transcript, stem_of(transcript->arena, found->text)) ? found : NULL;
}

/* The fix takes the place of a sentence such as "Minimize the total cost". */
static void ask_for_formulas(Transcript *transcript, const CostTable *table)
{
    static const char model[] = "min sum_i sum_j c_ij x_ij\ns.t. sum_j x_ij <= s_i\n"
                                "     sum_i x_ij = d_j\n     x_ij >= 0";
    Arena *arena = transcript->arena;
    Span span = run_span(line_run(table->lines));
    Fix fix = {.span = {span.end, span.end},
               .replacement = arena_printf(arena, "\n\n%s", model),
               .label = arena_printf(arena, "%s", _("Write the problem"))};
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
        if (run_has_relation(line_run(line)) || run_find(line_run(line), TOKEN_SUM) ||
            line.first->keyword == KEYWORD_MAX)
            return;
        if (line.first->keyword == KEYWORD_MIN) {
            fix.span = run_span(line_run(line));
            fix.replacement = arena_printf(arena, "%s", model);
        }
    }
    transcript->refusal = (Remark){
        .span = span,
        .text = _("this table of supply and demand needs its formulas, as in “min sum_i sum_j c_ij x_ij”, "
                  "“sum_j x_ij <= s_i”, “sum_i x_ij = d_j” and “x_ij >= 0”"),
        .fix = fix};
}

static void define_as(Transcript *transcript, const CostTable *table, const Token *name, const GArray *cells,
                      guint width)
{
    Token heading = {.kind = TOKEN_WORD, .span = table->lines.first->span, .text = name->text};
    define_from_cells(transcript, table->lines.first, &heading, cells, width);
}

void take_cost_table(Transcript *transcript)
{
    CostTable table = {0};
    TokenLine line = transcript_first_line(transcript);
    for (; line.first && !read_cost_table(transcript->arena, line, &table); line = line_after(line))
        line.end = MAX(line.end, table.lines.end ? table.lines.end : line.end);
    if (!line.first)
        return;
    bool has_margins = table.supplies->len > 0;
    const Token *cost = lacking_name(transcript, &table, "acdkprtvw", " ij _ij _i_j "),
                *supply = lacking_name(transcript, &table, "sa", " i _i "),
                *demand = lacking_name(transcript, &table, "db", " j _j ");
    if (!cost && has_margins)
        ask_for_formulas(transcript, &table);
    if (!cost || (has_margins && (!supply || !demand)))
        return;
    define_as(transcript, &table, cost, table.costs, table.width);
    if (has_margins) {
        define_as(transcript, &table, supply, table.supplies, 1);
        define_as(transcript, &table, demand, table.demands, 1);
    }
    transcript_remark(
        transcript, run_span(line_run(line)),
        arena_printf(transcript->arena, _("the table is read as %s, with a row for each i"), cost->text));
    drop_tokens(table.lines.first, table.lines.end);
    transcript_settle(transcript);
}
