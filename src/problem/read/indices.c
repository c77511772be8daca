/* A statement is written out once its ranges are known. Those with written ranges or with data come first,
 * since the variables that they make give the others their ranges. */
#include "problem/read/indices.h"

#include "base/i18n.h"
#include "problem/read/dots.h"
#include "problem/read/instances.h"
#include "problem/read/subscripts.h"

/* One constraint of a line, or a few that share a bound. */
typedef struct {
    Run run;
    Ranges *ranges; /* those that the line gives it */
} Clause;

typedef struct {
    Statement statement;
    Letters indices;
    GArray *clauses; /* it is NULL if the statement has no index */
    GArray *written; /* of Statement; it is NULL until they have been written */
} Draft;

typedef struct {
    Reading *reading;
    Families families;
    Instances instances;
} Expansion;

static bool is_separator(const Token *token)
{
    return token->kind == TOKEN_COMMA || token->kind == TOKEN_SEMICOLON || token->keyword == KEYWORD_AND;
}

/* Reads `, j = 1, …, 4`, `for all i, j` or `(j = 1, 2)` at the start of the run. Returns its end, or NULL. */
static const Token *read_quantifier(Arena *arena, Ranges *ranges, Run run, Letters indices)
{
    const Token *at = run.first, *end = NULL;
    for (bool is_announced = false;;) {
        while (at < run.end && (is_separator(at) || at->kind == TOKEN_FOR_ALL))
            is_announced = (at++)->kind == TOKEN_FOR_ALL || is_announced;
        Ranges read = *ranges;
        const Token *next = ranges_read_one(arena, &read, (Run){at, run.end}, indices, is_announced);
        const Token *close = next || at >= run.end ? NULL : token_closing(at);
        if (close && token_nesting(at + 1) <= 0 &&
            read_quantifier(arena, &read, (Run){at + 1, close}, indices) == close)
            next = close + 1;
        bool is_whole = next && (next >= run.end || token_is_punctuation(next) || next->kind == TOKEN_COLON ||
                                 next->kind == TOKEN_FOR_ALL || next->spaced);
        if (!is_whole || (next < run.end && token_is_infix(next) && next->kind != TOKEN_MINUS))
            return end;
        *ranges = read;
        at = end = next;
    }
}

/* Whether the constraint goes on after the separator, as `0 <= x, y <= 1` and `x >= 0, integer` do. */
static bool goes_on(Run clause, const Token *next, const Token *end)
{
    int relations = 0;
    bool is_complete = false;
    for (const Token *token = clause.first; token < clause.end; token++) {
        relations += token_is_relation(token);
        is_complete = is_complete || token->kind == TOKEN_ELEMENT_OF || token_declares(token);
    }
    if (next >= end || token_declares(next) || next->kind == TOKEN_ELLIPSIS ||
        clause.end[-1].kind == TOKEN_ELLIPSIS ||
        (next->kind == TOKEN_NUMBER && !next->spaced && clause.end[-1].kind == TOKEN_NUMBER))
        return true;
    const Token *first = clause.first + (clause.first->kind == TOKEN_MINUS);
    bool opens_range = relations == 1 && first->kind == TOKEN_NUMBER && token_is_relation(first + 1) &&
                       next->kind != TOKEN_NUMBER;
    return clause.end->kind != TOKEN_SEMICOLON && (opens_range || (relations == 0 && !is_complete));
}

static void add_clause(Draft *draft, Run run)
{
    while (run_length(run) > 0 && is_separator(run.end - 1))
        run.end--;
    while (run_length(run) > 0 && (is_separator(run.first) || run.first->kind == TOKEN_COLON ||
                                   (run.first->kind == TOKEN_FOR_ALL && *run.first->text)))
        run.first++;
    if (run_length(run) > 0)
        g_array_append_val(draft->clauses, ((Clause){.run = run}));
}

/* A range belongs to the clauses before it, back to the range before; or to those after it, if it comes
 * first. */
static Ranges *split_line(Arena *arena, Draft *draft)
{
    enum { LONGEST_SEARCH = 2000 };
    Run line = run_of(draft->statement.tokens);
    const Token *start = line.first;
    Ranges *last = NULL;
    guint waiting = 0;
    for (const Token *token = line.first; token < line.end; token++) {
        bool may_begin = token == line.first || is_separator(token) || token->kind == TOKEN_FOR_ALL ||
                         (token->spaced && (token_ends_operand(token - 1) || token[-1].kind == TOKEN_SET) &&
                          (token->kind == TOKEN_OPEN || letter_of(token)));
        Ranges ranges = {0};
        const Token *end = may_begin && !token->in_limits && draft->statement.kind == STATEMENT_CONSTRAINT
                               ? read_quantifier(arena, &ranges, (Run){token, line.end}, draft->indices)
                               : NULL;
        if (end) {
            add_clause(draft, (Run){start, token});
            last = arena_copy(arena, &ranges, sizeof ranges);
            for (; waiting < draft->clauses->len; waiting++)
                g_array_index(draft->clauses, Clause, waiting).ranges = last;
            start = end;
            token = end - 1;
        } else if (is_separator(token) && token > start && token - start < LONGEST_SEARCH &&
                   draft->statement.kind == STATEMENT_CONSTRAINT && !token->in_limits &&
                   !goes_on((Run){start, token}, token + 1 + is_separator(token + 1), line.end)) {
            add_clause(draft, (Run){start, token});
            start = token + 1;
        } else if (token_closing(token)) {
            token = token_closing(token);
        }
    }
    add_clause(draft, (Run){start, line.end});
    for (; waiting < draft->clauses->len; waiting++)
        g_array_index(draft->clauses, Clause, waiting).ranges = last;
    return last;
}

/* In `x_j >= 0, j = 1, 2, integer`, the last word belongs to the clause before the range. */
static void join_declarations(Arena *arena, GArray *clauses)
{
    for (guint i = clauses->len; i-- > 1;) {
        Clause *clause = &g_array_index(clauses, Clause, i), *before = clause - 1;
        if (!token_declares(clause->run.first) || run_length(clause->run) != 1)
            continue;
        GArray *joined = arena_list(arena, sizeof(Token));
        Token rest[] = {{.kind = TOKEN_COMMA, .span = clause->run.first->span, .text = ""},
                        *clause->run.first,
                        {.kind = TOKEN_END, .text = ""}};
        g_array_append_vals(g_array_append_vals(joined, before->run.first, run_length(before->run)), rest,
                            G_N_ELEMENTS(rest));
        before->run = run_of((const Token *)joined->data);
        g_array_remove_index(clauses, i);
    }
}

static Ranges ranges_of_clause(Arena *arena, const Clause *clause, Letters letters)
{
    Ranges ranges = {0};
    const Ranges *given = clause->ranges;
    for (int k = 0; given && k < given->range_count; k++)
        if (letter_of(given->ranges[k].index) & letters)
            letters |= ranges_letters(given) &
                       (letters_in(given->ranges[k].values) | letters_in(given->ranges[k].high));
    for (int k = 0; given && k < given->range_count; k++)
        if (letter_of(given->ranges[k].index) & letters)
            ranges.ranges[ranges.range_count++] = given->ranges[k];
    for (int k = 0; given && k < given->condition_count; k++) {
        const Condition *condition = &given->conditions[k];
        if (!((letters_in(condition->left) | letters_in(condition->right)) & ranges_letters(given) &
              ~letters))
            ranges.conditions[ranges.condition_count++] = *condition;
    }
    ranges_add_letters(arena, &ranges, letters, run_span(clause->run));
    return ranges;
}

static bool write_clause(Expansion *expansion, const Draft *draft, const Clause *clause, GArray *into)
{
    static const Ranges none = {0};
    Reading *reading = expansion->reading;
    const Ranges *given = clause->ranges ? clause->ranges : &none;
    SumFinder finder = {.reading = reading,
                        .sums = expansion->instances.sums,
                        .indices = draft->indices,
                        .quantified = ranges_letters(given)};
    Letters letters = 0;
    if (!find_sums(&finder, clause->run, &letters))
        return false;
    Ranges ranges = ranges_of_clause(reading->scratch, clause, letters);
    if (letters && draft->statement.kind != STATEMENT_CONSTRAINT)
        return diagnose(reading->error, run_span(clause->run), _("the index %s stands outside every sum"),
                        ranges.ranges[0].index->text);
    expansion->instances.line_ranges = given;
    return write_instances(&expansion->instances, &draft->statement, clause->run,
                           arena_copy(reading->scratch, &ranges, sizeof ranges), into);
}

/* Returns false on an error. If a range is not known yet, the draft stays unwritten. */
static bool write_draft(Expansion *expansion, Draft *draft)
{
    Reading *reading = expansion->reading;
    IndexScope *scope = &expansion->instances.scope;
    GArray *written = arena_list(reading->scratch, sizeof(Statement));
    scope->is_stuck = false;
    for (guint i = 0; i < draft->clauses->len; i++)
        if (!write_clause(expansion, draft, &g_array_index(draft->clauses, Clause, i), written))
            return scope->is_stuck;
    for (guint i = 0; i < written->len; i++) {
        Statement *statement = &g_array_index(written, Statement, i);
        if (!write_out_dots(reading, &expansion->families, statement))
            return false;
        families_learn(&expansion->families, run_of(statement->tokens));
    }
    draft->written = written;
    return true;
}

static void note_unresolved(Reading *reading, const IndexScope *scope)
{
    if (reading->unresolved.message)
        return;
    if (scope->missing_name) {
        diagnose(&reading->unresolved, scope->stuck_at,
                 _("“%s” has no value; give it one first with “let %s = …”"), scope->missing_name,
                 scope->missing_name);
        return;
    }
    diagnose(&reading->unresolved, scope->stuck_at,
             _("an index here has no range; give it one, as in j = 1, …, 4"));
}

/* A line that holds nothing but ranges gives them to the whole text. */
static void declare_ranges(Expansion *expansion, Subscripts *subscripts, Draft *drafts, int count)
{
    Arena *arena = expansion->reading->scratch;
    for (Draft *draft = drafts; draft < drafts + count; draft++) {
        Run line = run_of(draft->statement.tokens);
        Letters letters = declared_indices(line) | (run_length(line) > 3 ? letters_named("ijk") : 0);
        Ranges ranges = {0};
        bool is_subscript = false;
        if (draft->statement.kind != STATEMENT_CONSTRAINT || run_length(line) == 0 ||
            read_quantifier(arena, &ranges, line, letters) != line.end)
            continue;
        subscripts->declared |= ranges_letters(&ranges);
        for (Draft *other = drafts; other < drafts + count && !is_subscript; other++) {
            Letters used = 0;
            if (other != draft && other->statement.kind != STATEMENT_SETTING)
                subscripts_mark(subscripts, &other->statement, &used);
            is_subscript = used & ranges_letters(&ranges);
        }
        if (!is_subscript) {
            subscripts->declared &= ~ranges_letters(&ranges);
            continue;
        }
        const Ranges *kept = arena_copy(arena, &ranges, sizeof ranges);
        for (int k = 0; k < kept->range_count; k++)
            if (range_is_given(&kept->ranges[k]))
                expansion->instances.declared[letter_number(*kept->ranges[k].index->text)] = &kept->ranges[k];
        draft->written = arena_list(arena, sizeof(Statement));
        /* It is also the range of the constraint above, which another such line may not change. */
        if (draft > drafts && draft[-1].statement.kind == STATEMENT_CONSTRAINT && !draft[-1].written) {
            GArray *joined = arena_list(arena, sizeof(Token));
            Run above = run_of(draft[-1].statement.tokens);
            Token comma = {.kind = TOKEN_COMMA, .span = line.first->span, .text = ""};
            g_array_append_val(g_array_append_vals(joined, above.first, run_length(above)), comma);
            g_array_append_vals(joined, line.first, run_length(line) + 1);
            draft[-1].statement.tokens = (const Token *)joined->data;
        }
    }
}

/* Returns the k of an objective such as Σ (y_i − k x_i − m)², which is a factor and no index; or no letter.
 */
static Letters slope_in(const Draft *draft, Run line)
{
    if (draft->statement.kind != STATEMENT_OBJECTIVE || !draft->indices)
        return 0;
    for (const Token *token = line.first + 1; token < line.end; token++)
        if (token_is_word(token, "k") && !token_is_sign(token - 1) && token[-1].kind != TOKEN_TIMES &&
            (token[-1].kind != TOKEN_OPEN || token->in_limits))
            return 0;
    return letters_named("k");
}

static bool may_have_indices(const Reading *reading, const Statement *statement)
{
    if (statement->kind == STATEMENT_OBJECTIVE)
        return reading->problem->goal != GOAL_FIT || run_find(run_of(statement->tokens), TOKEN_SUM);
    return statement->kind == STATEMENT_CONSTRAINT || statement->kind == STATEMENT_FUNCTION ||
           statement->kind == STATEMENT_PARAMETER;
}

static void prepare_drafts(Expansion *expansion, Draft *drafts, int count)
{
    enum { MAX_RANGE_SEARCH = 3000 };
    Reading *reading = expansion->reading;
    Subscripts subscripts = subscripts_new(reading, &expansion->families);
    for (Draft *draft = drafts; draft < drafts + count; draft++)
        if (may_have_indices(reading, &draft->statement))
            subscripts_mark(&subscripts, &draft->statement, &draft->indices); /* This learns the stems. */
    if (count < MAX_RANGE_SEARCH)
        declare_ranges(expansion, &subscripts, drafts, count);
    for (Draft *draft = drafts; draft < drafts + count; draft++) {
        if (draft->written || !may_have_indices(reading, &draft->statement))
            continue;
        const Token *marked = subscripts_mark(&subscripts, &draft->statement, &draft->indices);
        Run line = run_of(marked);
        bool has_sum = run_find(line, TOKEN_SUM),
             is_quantified = run_find(line, TOKEN_FOR_ALL) || run_find(line, TOKEN_ELLIPSIS);
        if (has_sum || is_quantified)
            draft->indices |= declared_indices(line) & letters_in(line) & ~subscripts.numbers &
                              ~(subscripts.declared & letters_named("k") ? 0 : slope_in(draft, line));
        if (marked == draft->statement.tokens && !has_sum && !draft->indices &&
            !run_find(line, TOKEN_FOR_ALL))
            continue;
        draft->statement.tokens = marked;
        draft->clauses = arena_list(reading->scratch, sizeof(Clause));
        split_line(reading->scratch, draft);
        join_declarations(reading->scratch, draft->clauses);
        if (draft->clauses->len == 0)
            g_array_append_val(draft->clauses, ((Clause){.run = line}));
    }
}

static void learn_families(Expansion *expansion)
{
    Reading *reading = expansion->reading;
    for (int i = 0; i < reading->outline.count; i++) {
        const Statement *statement = &reading->outline.statements[i];
        if (statement->kind == STATEMENT_RANGE)
            g_hash_table_insert(expansion->instances.scope.sets, (char *)statement->name->text,
                                (void *)statement->tokens);
        else if (statement->kind != STATEMENT_SETTING || statement->head->key == SETTING_VARIABLES)
            families_learn(&expansion->families, run_of(statement->tokens));
        if (statement->name &&
            (statement->kind == STATEMENT_PARAMETER || statement->kind == STATEMENT_FUNCTION))
            families_add(&expansion->families, statement->name->text);
    }
    GHashTableIter vectors;
    void *name = NULL, *length = NULL;
    for (g_hash_table_iter_init(&vectors, reading->lengths);
         g_hash_table_iter_next(&vectors, &name, &length);) {
        const GPtrArray *members = families_members(&expansion->families, name);
        bool is_complete = g_hash_table_contains(reading->named_by_members, name) ||
                           (members && (int)members->len == GPOINTER_TO_INT(length));
        for (int k = 1; !is_complete && k <= MIN(GPOINTER_TO_INT(length), MAX_VARIABLES); k++)
            families_add(&expansion->families, arena_printf(reading->scratch, "%s%d", (char *)name, k));
    }
}

/* Dots alone come after the written ranges, since x11, …, x23 goes by the variables that exist. */
static bool write_plain_draft(Expansion *expansion, Draft *draft)
{
    Reading *reading = expansion->reading;
    Statement *statement = &draft->statement;
    draft->written = arena_list(reading->scratch, sizeof(Statement));
    if (statement->kind == STATEMENT_RANGE)
        return true;
    const Token *before = statement->tokens;
    if (!write_out_dots(reading, &expansion->families, statement))
        return false;
    if (statement->tokens != before)
        families_learn(&expansion->families, run_of(statement->tokens));
    g_array_append_vals(draft->written, statement, 1);
    return true;
}

static bool write_drafts(Expansion *expansion, Draft *drafts, int count)
{
    enum { ROUNDS = 3 };
    for (int round = 0; round < ROUNDS; round++) {
        expansion->instances.scope.may_guess = round > 0;
        for (Draft *draft = drafts; draft < drafts + count; draft++) {
            if (draft->written || !draft->clauses)
                continue;
            if (!write_draft(expansion, draft))
                return false;
            if (!draft->written && round + 1 == ROUNDS)
                note_unresolved(expansion->reading, &expansion->instances.scope);
        }
        for (Draft *draft = drafts; draft < drafts + count; draft++)
            if (!draft->written && !draft->clauses && !write_plain_draft(expansion, draft))
                return false;
    }
    return true;
}

/* x12 is also written x1_2 in a family that has a subscript of two digits. */
static void part_subscripts(Reading *reading, Statement *statement)
{
    Run run = run_of(statement->tokens);
    Token *tokens = arena_copy(reading->scratch, run.first, sizeof(Token) * (run_length(run) + 1));
    for (Token *token = tokens; token->kind != TOKEN_END; token++) {
        g_autofree char *stem = g_strndup(token->text, stem_length(token->text));
        const char *ending = token->text + strlen(stem);
        if (token->kind == TOKEN_WORD && strlen(ending) == 2 &&
            g_hash_table_contains(reading->parted_stems, stem))
            token->text = arena_printf(reading->scratch, "%s%c_%c", stem, ending[0], ending[1]);
    }
    statement->tokens = tokens;
}

bool write_out_indices(Reading *reading)
{
    static const Token zero[] = {{.kind = TOKEN_NUMBER, .text = "0"}, {.kind = TOKEN_END, .text = ""}};
    Arena *arena = reading->scratch;
    g_autoptr(GHashTable) sums = g_hash_table_new(NULL, NULL);
    Expansion expansion = {.reading = reading, .families = families_new(arena)};
    expansion.instances = (Instances){
        .scope = {.reading = reading, .families = &expansion.families, .sets = arena_name_table(arena)},
        .sums = sums,
        .arities = arena_name_table(arena),
        .tokens = arena_list(arena, sizeof(Token))};
    int count = reading->outline.count;
    Draft *drafts = arena_array(arena, Draft, count);
    for (int i = 0; i < count; i++)
        drafts[i].statement = reading->outline.statements[i];
    learn_families(&expansion);
    prepare_drafts(&expansion, drafts, count);
    if (!write_drafts(&expansion, drafts, count))
        return false;

    GArray *statements = arena_list(arena, sizeof(Statement));
    for (Draft *draft = drafts; draft < drafts + count; draft++) {
        draft->statement.tokens = zero;
        if (draft->written)
            g_array_append_vals(statements, draft->written->data, draft->written->len);
        else if (draft->statement.kind != STATEMENT_CONSTRAINT)
            g_array_append_val(statements, draft->statement);
    }
    for (guint i = 0; g_hash_table_size(reading->parted_stems) > 0 && i < statements->len; i++)
        part_subscripts(reading, &g_array_index(statements, Statement, i));
    reading->outline.statements = (Statement *)statements->data;
    reading->outline.count = (int)statements->len;
    return true;
}
