#include "problem/read/read.h"

#include "base/i18n.h"
#include "base/spelling.h"
#include "problem/read/assemble.h"
#include "problem/read/constraints.h"
#include "problem/read/graph.h"
#include "problem/read/names.h"
#include "problem/read/parser.h"
#include "problem/read/products.h"
#include "problem/read/setting_values.h"
#include "problem/read/structure_program.h"
#include "problem/read/structure_words.h"
#include "problem/read/table.h"
#include "problem/read/values.h"

#include <math.h>

/* A round range about the value, for a parameter that was given none. */
static void choose_range(Parameter *parameter)
{
    double size = fabs(parameter->value), reach = 5;
    if (size > 0) {
        double decade = pow(10, floor(log10(2 * size)));
        reach = decade * (2 * size <= 2 * decade ? 2 : 5);
        reach = reach < 2 * size ? 10 * decade : reach;
    }
    parameter->low = parameter->value > 0 ? 0 : -reach;
    parameter->high = reach;
}

static bool read_range(Reading *reading, const Token *tokens, Parameter *parameter)
{
    Parser parser = {.reading = reading, .at = tokens};
    Value ends = parse_bracketed_list(&parser, 2);
    if (!ends.cells || !parser_finish(&parser))
        return false;
    if (value_size(ends) != 2 || !(ends.cells[0]->value < ends.cells[1]->value))
        return diagnose(reading->error, ends.span,
                        _("a range has two ends, the smaller first, as in [0, 5]"));
    parameter->low = fmin(ends.cells[0]->value, parameter->value);
    parameter->high = fmax(ends.cells[1]->value, parameter->value);
    parameter->has_range = true;
    return true;
}

static bool read_parameter(Reading *reading, const Statement *statement)
{
    const Token *name = statement->name;
    Parser parser = {.reading = reading, .at = statement->tokens};
    if (!name)
        return parser_expected(&parser, _("a name and “=”, as in “let a = 2”"));
    if (operator_named(name->text) || token_is_reserved(name))
        return diagnose(reading->error, name->span, _("“%s” already has a meaning; choose another name"),
                        name->text);
    if (g_hash_table_contains(reading->symbols, name->text))
        return diagnose(reading->error, name->span, _("“%s” is defined twice"), name->text);
    Value value = parse_expression(&parser);
    if (!value.cells || !parser_finish(&parser))
        return false;
    value.from_matrices = false;
    Symbol *symbol = names_define(reading, name->text, value);
    if (!value_is_scalar(value))
        return !statement->range ||
               diagnose(reading->error, tokens_span(statement->range), _("only a number can have a range"));

    symbol->value =
        value_scalar(reading, expr_named(reading->arena, symbol->name, value.cells[0]), name->span);
    Parameter parameter = {.name = symbol->name, .value = value.cells[0]->value, .span = value.span};
    choose_range(&parameter);
    if (statement->range && !read_range(reading, statement->range, &parameter))
        return false;
    g_array_append_val(reading->parameters, parameter);
    return true;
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
    if (!value_is_scalar(value)) {
        diagnose(reading->error, value.span, _("the objective must be a number, but it is %d×%d"), value.rows,
                 value.columns);
        return NULL;
    }
    reading->problem->objective_span = tokens_span(statement->tokens);
    reading->problem->objective_from_matrices = value.from_matrices;
    return value.cells[0];
}

/* ½ Σ (left − right)² */
static const Expr *sum_of_squares(Reading *reading, const GArray *equations)
{
    Arena *arena = reading->arena;
    const Expr *two = expr_whole(arena, 2);
    g_autoptr(GPtrArray) squares = g_ptr_array_new();
    reading->problem->residual_count = (int)equations->len;
    reading->problem->residuals = arena_copy(arena, equations->data, sizeof(Constraint) * equations->len);
    for (guint i = 0; i < equations->len; i++) {
        const Constraint *equation = &g_array_index(equations, Constraint, i);
        if (!constraint_is_equality(equation)) {
            diagnose(reading->error, equation->span,
                     _("expected an equation; put “s.t.” before an inequality"));
            return NULL;
        }
        g_ptr_array_add(
            squares,
            (void *)expr_binary(arena, OP_POWER, expr_subtract(arena, equation->left, equation->right), two));
    }
    return expr_binary(arena, OP_DIVIDE, expr_sum(arena, squares), two);
}

/* A column that is missing, or spelt in another case, would become an unknown of the fit. */
static bool check_columns_are_found(Reading *reading, const Table *table)
{
    const Constraint *model = (const Constraint *)reading->equations->data;
    for (guint j = 0; j < reading->variables->len; j++) {
        const Symbol *unknown = reading->variables->pdata[j];
        bool missing = model && model->left == unknown->variable;
        for (guint k = 0; k < table->columns->len; k++)
            missing = missing || (g_ascii_strcasecmp(table->columns->pdata[k], unknown->name) == 0 &&
                                  !g_hash_table_contains(reading->words, table->columns->pdata[k]));
        if (missing)
            return diagnose(reading->error, unknown->first_use, _("the data have no column “%s”"),
                            unknown->name);
    }
    return true;
}

/* The model is read once for each row, with the columns' names standing for that row's numbers. */
static const Expr *read_fit(Reading *reading, const Statement *statement, const Table *table)
{
    guint width = table->columns->len;
    for (guint k = 0; k < width; k++)
        if (g_hash_table_contains(reading->symbols, table->columns->pdata[k])) {
            diagnose(reading->error, statement->span, _("“%s” is defined twice"),
                     (char *)table->columns->pdata[k]);
            return NULL;
        }
    g_autoptr(GArray) equations = g_array_new(FALSE, FALSE, sizeof(Constraint));
    for (guint row = 0; row < table->row_spans->len; row++) {
        for (guint k = 0; k < width; k++) {
            if (!table->needed[k])
                continue;
            Symbol *column = names_define(reading, table->columns->pdata[k], (Value){0});
            const Expr *cell = expr_named(reading->arena, column->name, table->cells->pdata[row * width + k]);
            column->value = value_scalar(reading, cell, statement->span);
        }
        g_array_set_size(reading->equations, 0);
        if (!read_constraints(reading, statement, reading->equations)) {
            if (row > 0)
                reading->error->span = g_array_index(table->row_spans, Span, row);
            return NULL;
        }
        g_array_append_vals(equations, reading->equations->data, reading->equations->len);
    }
    if (!check_columns_are_found(reading, table))
        return NULL;
    const char **columns = arena_array(reading->arena, const char *, width + 1);
    for (guint k = 0; k < width; k++)
        columns[k] = arena_printf(reading->arena, "%s", (char *)table->columns->pdata[k]);
    reading->problem->columns = columns;
    reading->problem->data_rows = (int)table->row_spans->len;
    return sum_of_squares(reading, equations);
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
    if (miss.best && first)
        return diagnose(reading->error, first->tokens->span,
                        _("the problem has no objective; did you mean “%s”?"), miss.best);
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

/* One pass over the mathematics. Returns the objective; NULL on an error, or if a name turned out to be a
 * vector. */
static const Expr *read_pass(Reading *reading, const Statement *objective, const Table *table)
{
    reading->read_again = false;
    reading->symbols = arena_name_table(reading->scratch);
    reading->variables = arena_pointers(reading->scratch);
    reading->constraints = arena_list(reading->arena, sizeof(Constraint));
    reading->equations = arena_list(reading->arena, sizeof(Constraint));
    reading->parameters = arena_list(reading->arena, sizeof(Parameter));

    reading->names_are_closed = true;
    for (int i = 0; i < reading->outline.count; i++)
        if (reading->outline.statements[i].kind == STATEMENT_PARAMETER &&
            !read_parameter(reading, &reading->outline.statements[i]))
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
    const Statement *objective = check_format(reading) ? find_objective(reading) : NULL;
    if (!objective)
        return false;
    problem->goal = goal_of(objective->head->keyword);
    if (objective->name)
        problem->objective_name = arena_printf(reading->arena, "%s", objective->name->text);

    Table table = {0};
    const Statement *data = reading_find_setting(reading, SETTING_DATA);
    if ((problem->goal == GOAL_FIT) != (data != NULL))
        return diagnose(reading->error, (data ? data : objective)->head->span,
                        _("“fit” and “data:” need each other"));
    if ((data && !read_table(reading, data, &table)) || !split_products(reading, table.columns))
        return false;

    const Expr *f = NULL;
    do
        f = read_pass(reading, objective, &table);
    while (!f && reading->read_again && !reading->error->message);
    if (!f || !assemble_problem(reading, f, objective->span))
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
                       .remarks = arena_list(problem->arena, sizeof(Remark))};
    reading.commas.settled = reading.outline.swedish;
    bool read = read_problem(&reading);

    /* A comma that may be misread comes first, since other errors may follow from it. */
    g_auto(Diagnostic) doubt = reading.commas.doubt;
    if (doubt.message && !reading.commas.settled) {
        diagnostic_clear(error);
        diagnose(error, doubt.span, "%s", doubt.message);
        return NULL;
    }
    problem->remarks = (const Remark *)reading.remarks->data;
    problem->remark_count = (int)reading.remarks->len;
    return read ? g_steal_pointer(&problem) : NULL;
}
