#include "problem/read/read.h"

#include "base/i18n.h"
#include "base/spelling.h"
#include "problem/read/assemble.h"
#include "problem/read/constraints.h"
#include "problem/read/fit.h"
#include "problem/read/graph.h"
#include "problem/read/indices.h"
#include "problem/read/names.h"
#include "problem/read/numerals.h"
#include "problem/read/parameters.h"
#include "problem/read/parser.h"
#include "problem/read/products.h"
#include "problem/read/setting_values.h"
#include "problem/read/stray_words.h"
#include "problem/read/structure_program.h"
#include "problem/read/structure_words.h"
#include "problem/read/table.h"
#include "problem/read/values.h"

/* Whether the constraints use the objective's name only as in z <= 10, where it stands for the objective. */
static bool only_bounds(const Reading *reading, const char *name)
{
    for (int i = 0; i < reading->outline.count; i++) {
        const Statement *statement = &reading->outline.statements[i];
        for (const Token *token = statement->tokens;
             statement->kind == STATEMENT_CONSTRAINT && token->kind != TOKEN_END; token++)
            if (token_is_word(token, name) &&
                (token > statement->tokens || !token_is_relation(token + 1) || token[1].kind == TOKEN_EQUAL))
                return false;
    }
    return !g_hash_table_contains(reading->listed, name);
}

static const Expr *read_objective(Reading *reading, const Statement *statement)
{
    Parser parser = {.reading = reading, .at = statement->tokens};
    Value value = parse_expression(&parser);
    if (value.cells && token_is_relation(parser.at))
        diagnose(reading->error, parser.at->span,
                 _("the objective has no <=, >= or =; put “s.t.” before a constraint"));
    if (!value.cells || reading->error->message || !parser_finish(&parser))
        return NULL;
    if (!value_is_scalar(value) && reading->scaled.bare) { /* In cx, x is as long as the column c. */
        names_make_vector(reading, reading->scaled.bare, reading->scaled.rows);
        return NULL;
    }
    if (!value_is_scalar(value)) {
        diagnose(reading->error, value.span, _("the objective must be a number, but it is %d×%d"), value.rows,
                 value.columns);
        return NULL;
    }
    reading->problem->objective_span = tokens_span(statement->tokens);
    reading->problem->objective_from_matrices = value.from_matrices;
    for (guint j = 0; j < reading->variables->len; j++)
        ((Symbol *)reading->variables->pdata[j])->in_objective = true;
    if (statement->name && !g_hash_table_contains(reading->symbols, statement->name->text) &&
        only_bounds(reading, statement->name->text))
        names_define(reading, statement->name->text, (Value){.rows = 1, .columns = 1, .cells = value.cells});
    return value.cells[0];
}

static bool has_relation(const Statement *statement)
{
    for (const Token *token = statement->tokens; token->kind != TOKEN_END; token++)
        if (token_is_relation(token) || token->kind == TOKEN_ELEMENT_OF || token_is_reserved(token) ||
            token->keyword == KEYWORD_IN)
            return true;
    return false;
}

static bool refuse_missing_objective(Reading *reading)
{
    static const char *const keywords[] = {"min", "max", "minimize", "maximize", "minimera", "maximera"};
    const Statement *first = reading->outline.statements,
                    *end = first ? first + reading->outline.count : NULL;
    while (first < end && first->kind != STATEMENT_CONSTRAINT)
        first++;
    if (first < end && first->tokens->kind == TOKEN_BAD)
        return parser_expected(&(Parser){.reading = reading, .at = first->tokens}, "");
    NearMiss miss =
        near_miss_for(first < end && first->tokens->kind == TOKEN_WORD ? first->tokens->text : "");
    for (size_t i = 0; i < G_N_ELEMENTS(keywords); i++)
        near_miss_consider(&miss, keywords[i]);
    if (miss.best && first) {
        diagnose(reading->error, first->tokens->span, _("the problem has no objective; did you mean “%s”?"),
                 miss.best);
        bool is_plain =
            strlen(first->tokens->text) > strlen("mix"); /* A short word may be either of min and max. */
        return is_plain && reading_fix_span(reading, first->tokens->span, miss.best);
    }
    return diagnose(reading->error, first < end ? first->span : (Span){0},
                    _("the problem has no objective; begin a line with “min” or “max”"));
}

/* The one objective statement, after a look at what every line is. */
static const Statement *find_objective(Reading *reading)
{
    const Statement *objective = NULL;
    for (int i = 0; i < reading->outline.count && !reading->error->message; i++) {
        const Statement *statement = &reading->outline.statements[i];
        if (statement->kind == STATEMENT_CONSTRAINT && statement->name && !has_relation(statement))
            refuse_unknown_setting(reading, statement->name);
        else if (statement->kind == STATEMENT_OBJECTIVE && objective)
            diagnose(reading->error, statement->head->span,
                     _("the problem already has an objective, on line %d"),
                     text_position(reading->problem->text, objective->span.start).line);
        else if (statement->kind == STATEMENT_OBJECTIVE || statement->kind == STATEMENT_STRUCTURE)
            objective = statement;
        else if (statement->kind == STATEMENT_PART && statement->tokens->kind == TOKEN_WORD &&
                 statement->tokens[1].kind == TOKEN_COLON &&
                 structure_word_of(statement->tokens) == WORD_NONE)
            refuse_unknown_setting(reading, statement->tokens);
    }
    if (!objective)
        refuse_missing_objective(reading);
    return reading->error->message ? NULL : objective;
}

static bool read_all_constraints(Reading *reading)
{
    for (int i = 0; i < reading->outline.count; i++) {
        const Statement *statement = &reading->outline.statements[i];
        bool is_equation = reading->problem->goal == GOAL_SOLVE && !statement->follows_subject;
        if (statement->kind == STATEMENT_CONSTRAINT &&
            !read_constraints(reading, statement, is_equation ? reading->equations : reading->constraints))
            return false;
    }
    return true;
}

static void forget_symbols(Reading *reading)
{
    reading->read_again = false;
    reading->symbols = arena_name_table(reading->scratch);
    reading->variables = arena_pointers(reading->scratch);
    reading->constraints = arena_list(reading->arena, sizeof(Constraint));
    reading->equations = arena_list(reading->arena, sizeof(Constraint));
    reading->parameters = arena_list(reading->arena, sizeof(Parameter));
    reading->functions = arena_name_table(reading->scratch);
    reading->called = arena_name_table(reading->scratch);
    reading->calling = arena_name_table(reading->scratch);
    reading->scaled = (Value){0};
    reading->every_variable = (Span){0};
    reading->reductions = 0;
    reading->names_are_closed = true;
    for (int i = 0; i < reading->outline.count; i++)
        if (reading->outline.statements[i].kind == STATEMENT_FUNCTION)
            g_hash_table_insert(reading->functions, (char *)reading->outline.statements[i].name->text,
                                &reading->outline.statements[i]);
}

/* Makes `reading->outline` from the text's statements, with what is known of the vectors' lengths. Returns
 * its objective; NULL on an error, or if it must be done again. */
static const Statement *prepare_statements(Reading *reading, const Table *table)
{
    reading->outline = reading->written;
    reading->operations += reading->written_tokens;
    reading->written_tokens = 0;
    diagnostic_clear(&reading->unresolved);
    forget_symbols(reading);
    read_plain_parameters(reading);
    if (!write_out_indices(reading) || !split_products(reading, table->columns))
        return NULL;
    const Statement *objective = reading->outline.statements;
    while (objective->kind != STATEMENT_OBJECTIVE && objective->kind != STATEMENT_STRUCTURE)
        objective++;
    return objective->kind == STATEMENT_STRUCTURE || reading->unresolved.message ||
                   check_stray_words(reading, table->columns)
               ? objective
               : NULL;
}

/* Makes one pass over the mathematics. Returns the objective; NULL on an error, or if a name turned out to be
 * a vector. */
static const Expr *read_pass(Reading *reading, const Statement *objective, const Table *table)
{
    forget_symbols(reading);
    if (!read_parameters(reading))
        return NULL;
    if (objective->kind == STATEMENT_STRUCTURE && !structure_heading_is_graph(objective->head))
        return read_structure(reading, objective);
    if (objective->kind == STATEMENT_STRUCTURE) {
        const Expr *cost = read_graph(reading, objective);
        return cost && read_all_constraints(reading) ? cost : NULL;
    }
    reading->names_are_closed = false;

    Goal goal = reading->problem->goal;
    const Expr *f = NULL;
    if (goal != GOAL_SOLVE &&
        !(f = table->columns ? read_fit(reading, objective, table) : read_objective(reading, objective)))
        return NULL;
    if (!read_all_constraints(reading))
        return NULL;
    return f ? f : sum_of_squares(reading, reading->equations);
}

/* In c'x with no c given, c would be a variable. */
static bool check_vectors_are_known(Reading *reading)
{
    for (guint j = 0; j < reading->variables->len; j++) {
        const Symbol *symbol = reading->variables->pdata[j];
        if (symbol->transposed_at.end > 0)
            return diagnose(
                reading->error, symbol->transposed_at,
                _("“%s” is transposed, but nothing tells its entries; give them as in c = (3, 5)"),
                symbol->name);
    }
    return true;
}

/* Returns the coefficient in a product such as c_j x_j, if no line gives it a value or a bound; else NULL. */
static const Token *find_missing_data(const Reading *reading, const Statement *statement)
{
    for (const Token *token = statement->tokens; token->kind != TOKEN_END; token++) {
        const Token *factor = token + 1 + (token[1].kind == TOKEN_TIMES);
        bool is_coefficient =
            token->kind == TOKEN_WORD &&
            (token->generated || token[1].kind == TOKEN_CARET || token[1].kind == TOKEN_PRIME) &&
            strchr("abcdpqvw", *token->text);
        const Symbol *symbol = is_coefficient ? g_hash_table_lookup(reading->symbols, token->text) : NULL;
        if (!symbol || !symbol->value.cells || symbol->value.cells[0]->op != OP_VARIABLE ||
            g_hash_table_contains(reading->listed, token->text))
            continue;
        factor =
            token[1].kind == TOKEN_PRIME || (token[1].kind == TOKEN_CARET && token_is_word(token + 2, "T"))
                ? token + 2 + (token[1].kind == TOKEN_CARET)
                : factor;
        if (factor->kind == TOKEN_WORD && *factor->text == 'x' && symbol->uses <= 1)
            return token;
    }
    return NULL;
}

static void remark_on_start_point(Reading *reading, const Statement *statement)
{
    Remark *remark = reading_remark(reading, statement->name->span,
                                    _("x0 is not used; a start point is written as in “start: (1, 2)”"));
    const char *text = reading->problem->text;
    int start = statement->span.start, value = statement->tokens->span.start;
    if (remark && (start == 0 || text[start - 1] == '\n') && !reading_find_setting(reading, SETTING_START))
        remark->fix = (Fix){.span = {start, value},
                            .replacement = arena_printf(reading->arena, "start: "),
                            .label = arena_printf(reading->arena, _("Write “%s”"), "start:")};
}

static bool check_statements_are_used(Reading *reading)
{
    bool follows_objective = false;
    for (int i = 0; i < reading->outline.count; i++) {
        const Statement *statement = &reading->outline.statements[i];
        const Token *missing = find_missing_data(reading, statement), *name = statement->name;
        if (missing)
            return diagnose(reading->error, missing->span,
                            _("“%s” has no values; give them as in c = (3, 5)"),
                            reading_quote(reading, missing->span));
        if (statement->kind == STATEMENT_PARAMETER && token_is_word(name, "x0") &&
            !g_hash_table_contains(reading->words, "x0"))
            remark_on_start_point(reading, statement);
        follows_objective = follows_objective || statement->kind == STATEMENT_OBJECTIVE;
        if (statement->kind != STATEMENT_FUNCTION || g_hash_table_contains(reading->called, name->text))
            continue;
        const char *message = arena_printf(
            reading->scratch, _("“%s” is defined, but is used in no objective or constraint"), name->text);
        if (follows_objective && !statement->head && !token_is_word(name, "f"))
            return diagnose(reading->error, name->span, "%s", message);
        reading_remark(reading, name->span, message);
    }
    return true;
}

/* These faults show only when a whole pass has learnt nothing new. */
static bool check_finished_pass(Reading *reading)
{
    if (reading->unresolved.message)
        return diagnose(reading->error, reading->unresolved.span, "%s", reading->unresolved.message);
    if (reading->every_variable.end > 0 && reading->variables->len > reading->variables_then)
        return diagnose(reading->error, reading->every_variable,
                        _("more variables come after this line; put it last"));
    return check_vectors_are_known(reading) && check_statements_are_used(reading);
}

static Goal goal_of(Keyword keyword)
{
    static const Goal goals[] = {
        [KEYWORD_MAX] = GOAL_MAXIMIZE, [KEYWORD_SOLVE] = GOAL_SOLVE, [KEYWORD_FIT] = GOAL_FIT};
    return goals[keyword];
}

static bool read_problem(Reading *reading)
{
    Problem *problem = reading->problem;
    if (reading->outline.excess.end > 0)
        return diagnose(reading->error, reading->outline.excess,
                        _("the text is too long: the limit is %d numbers, names and signs"), MAX_TOKENS);
    const Remark *refusal = &reading->outline.refusal;
    if (refusal->text) {
        diagnose(reading->error, refusal->span, "%s", refusal->text);
        return diagnostic_set_fix(reading->error, refusal->fix.span, refusal->fix.replacement,
                                  refusal->fix.label);
    }
    for (guint i = 0; i < reading->outline.remarks->len; i++) {
        const Remark *remark = &g_array_index(reading->outline.remarks, Remark, i);
        Remark *copy = reading_remark(reading, remark->span, remark->text);
        if (copy && remark->fix.replacement)
            copy->fix = (Fix){.span = remark->fix.span,
                              .replacement = arena_printf(reading->arena, "%s", remark->fix.replacement),
                              .label = arena_printf(reading->arena, "%s", remark->fix.label)};
    }
    const Statement *objective = check_format(reading) ? find_objective(reading) : NULL;
    if (!objective)
        return false;
    problem->goal = goal_of(objective->head->keyword);
    if (objective->name)
        problem->objective_name = arena_printf(reading->arena, "%s", objective->name->text);

    Table table = {0};
    const Statement *data = reading_find_setting(reading, SETTING_DATA);
    if (data && problem->goal != GOAL_FIT)
        return diagnose(reading->error, data->head->span, _("“fit” and “data:” need each other"));
    if (!data && problem->goal == GOAL_FIT)
        return diagnose(
            reading->error, objective->head->span,
            _("a fit needs a table: write “data:”, a row of names such as “x y”, and rows of numbers"));
    if (data && !read_table(reading, data, &table))
        return false;

    const Expr *f = NULL;
    do {
        objective = prepare_statements(reading, &table);
        f = objective ? read_pass(reading, objective, &table) : NULL;
    } while (!f && reading->read_again && !reading->error->message);
    if (!f || !check_finished_pass(reading) || !assemble_problem(reading, f, objective->span))
        return false;
    reading->names_are_closed = true;
    return read_settings(reading);
}

Problem *problem_read(const char *text, Diagnostic *error)
{
    const char *invalid = NULL;
    if (strlen(text) > MAX_TEXT_BYTES) {
        diagnose(error, (Span){0}, _("the text is too long: the limit is 4 MiB"));
        return NULL;
    }
    if (!g_utf8_validate(text, -1, &invalid)) {
        diagnose(error, (Span){(int)(invalid - text), (int)(invalid - text)},
                 _("the text is not valid UTF-8"));
        return NULL;
    }
    g_autoptr(Problem) problem = problem_new(text);
    g_autoptr(Arena) scratch = arena_new();
    Reading reading = {.problem = problem,
                       .arena = problem->arena,
                       .scratch = scratch,
                       .error = error,
                       .outline = outline_of(scratch, problem->text),
                       .numerals = arena_name_table(scratch),
                       .lengths = arena_name_table(scratch),
                       .words = arena_name_table(scratch),
                       .listed = arena_name_table(scratch),
                       .components = arena_name_table(scratch),
                       .parted_stems = arena_name_table(scratch),
                       .named_by_members = arena_name_table(scratch),
                       .remarks = arena_list(problem->arena, sizeof(Remark))};
    reading.commas.settled = reading.outline.swedish;
    reading.commas.thousands = arena_list(scratch, sizeof(Span));
    reading.written = reading.outline;
    bool read = read_problem(&reading);
    diagnostic_clear(&reading.unresolved);

    /* A comma that may be misread comes first, since other errors may follow from it. */
    g_auto(Diagnostic) doubt = reading.commas.doubt;
    if (doubt.message && !reading.commas.settled) {
        diagnostic_clear(error);
        diagnose(error, doubt.span, "%s", doubt.message);
        fix_doubtful_thousands(&reading);
        return NULL;
    }
    problem->remarks = (const Remark *)reading.remarks->data;
    problem->remark_count = (int)reading.remarks->len;
    return read ? g_steal_pointer(&problem) : NULL;
}
