#include "problem/read/assemble.h"

#include "base/i18n.h"
#include "problem/read/names.h"

static bool list_variable(Reading *reading, const Token *word, GPtrArray *order)
{
    Value value = names_resolve(reading, word);
    for (int i = 0; i < value_size(value); i++) {
        if (value.cells[i]->op != OP_VARIABLE)
            return diagnose(reading->error, word->span, _("“%s” is not a variable"), word->text);
        Symbol *symbol = g_hash_table_lookup(reading->symbols, value.cells[i]->name);
        if (g_ptr_array_find(order, symbol, NULL))
            return diagnose(reading->error, word->span, _("“%s” is defined twice"), symbol->name);
        g_ptr_array_add(order, symbol);
    }
    return value.cells;
}

static bool order_as_listed(Reading *reading, const Statement *list)
{
    GPtrArray *order = arena_pointers(reading->scratch);
    for (const Token *token = list->tokens; token->kind != TOKEN_END; token++) {
        if (token->kind == TOKEN_COMMA || token->kind == TOKEN_SEMICOLON || token_nesting(token) != 0)
            continue;
        if (token->kind != TOKEN_WORD)
            return diagnose(reading->error, token->span, _("“%s” is not a variable"),
                            reading_quote(reading, token->span));
        if (!list_variable(reading, token, order))
            return false;
    }
    for (guint i = 0; i < reading->variables->len; i++) {
        const Symbol *symbol = reading->variables->pdata[i];
        if (!g_ptr_array_find(order, symbol, NULL)) {
            reading->error->unknown_name = g_strdup(symbol->name);
            return diagnose(reading->error, symbol->first_use,
                            _("“%s” is neither a parameter nor listed under “variables:”"), symbol->name);
        }
    }
    reading->variables = order;
    return true;
}

static bool number_variables(Reading *reading, Span objective_span)
{
    Problem *problem = reading->problem;
    const Statement *list = reading_find_setting(reading, SETTING_VARIABLES);
    names_sort_variables(reading);
    if (list && !order_as_listed(reading, list))
        return false;
    problem->n = (int)reading->variables->len;
    problem->names = arena_array(reading->arena, const char *, problem->n);
    bool *integer = arena_array(reading->arena, bool, problem->n);
    for (int j = 0; j < problem->n; j++) {
        Symbol *symbol = reading->variables->pdata[j];
        symbol->variable->variable = j;
        problem->names[j] = symbol->name;
        integer[j] = symbol->integer;
    }
    problem->integer = integer;
    return problem->n > 0 || diagnose(reading->error, objective_span, _("the problem has no variables"));
}

/* A slip of the pen, a unit or a stray word gives a variable that nothing else mentions. */
static void remark_on_lone_variables(Reading *reading, Span objective_span)
{
    for (guint j = 0; reading->problem->goal != GOAL_SOLVE && j < reading->variables->len; j++) {
        const Symbol *symbol = reading->variables->pdata[j];
        if (symbol->uses != 1 || symbol->in_objective ||
            span_contains(objective_span, symbol->first_use.start))
            continue;
        Remark *remark =
            reading_remark(reading, symbol->first_use,
                           arena_printf(reading->scratch,
                                        _("“%s” stands only here, and is read as a variable"), symbol->name));
        if (remark)
            remark->lone_name = symbol->name;
    }
}

/* Returns the number that the constraint gives as a lower bound or the value of a variable, or NULL. */
static const Expr *lower_bound_in(const Constraint *constraint, const Expr **variable)
{
    bool is_turned = constraint->relation == RELATION_AT_MOST;
    const Expr *bound = is_turned ? constraint->left : constraint->right;
    *variable = is_turned ? constraint->right : constraint->left;
    return (*variable)->op == OP_VARIABLE && bound->constant ? bound : NULL;
}

/* LINDO, CPLEX and lp_solve take a variable to be at least 0, unless it is free or has another lower bound.
 */
static bool add_default_signs(Reading *reading)
{
    SolverFormat format = reading->outline.format;
    if (format.mark.end == 0)
        return true;
    bool *is_bounded = arena_array(reading->scratch, bool, reading->variables->len);
    for (guint i = 0; i < reading->constraints->len; i++) {
        const Constraint *constraint = &g_array_index(reading->constraints, Constraint, i);
        const Expr *variable = NULL, *bound = lower_bound_in(constraint, &variable);
        if (bound && (bound->value >= 0 || constraint->span.start >= format.bounds_from))
            is_bounded[variable->variable] = true;
    }
    for (guint j = 0; j < reading->variables->len; j++) {
        const Symbol *symbol = reading->variables->pdata[j];
        if (is_bounded[j] || symbol->free || symbol->binary)
            continue;
        if (reading->constraints->len == MAX_CONSTRAINTS)
            return diagnose(reading->error, format.mark, _("too many constraints: the limit is %d"),
                            MAX_CONSTRAINTS);
        Constraint constraint = {.left = symbol->variable,
                                 .right = expr_whole(reading->arena, 0),
                                 .relation = RELATION_AT_LEAST,
                                 .span = format.mark,
                                 .left_span = format.mark,
                                 .right_span = format.mark,
                                 .is_implied = true};
        g_array_append_val(reading->constraints, constraint);
        reading_remark(
            reading, format.mark,
            _("as in LINDO, CPLEX and lp_solve, a variable is at least 0 unless it is free or has another lower bound"));
    }
    return true;
}

static bool add_binary_bounds(Reading *reading)
{
    for (guint j = 0; j < reading->variables->len; j++) {
        const Symbol *symbol = reading->variables->pdata[j];
        if (symbol->binary && reading->constraints->len + 2 > MAX_CONSTRAINTS)
            return diagnose(reading->error, symbol->first_use, _("too many constraints: the limit is %d"),
                            MAX_CONSTRAINTS);
        for (int bound = 0; symbol->binary && bound <= 1; bound++) {
            Constraint constraint = {.left = symbol->variable,
                                     .right = expr_whole(reading->arena, bound),
                                     .relation = bound ? RELATION_AT_MOST : RELATION_AT_LEAST};
            g_array_append_val(reading->constraints, constraint);
        }
    }
    return true;
}

/* Expanding goes through every use of a shared part, and the proof of convexity through every product. */
static bool make_functions(Reading *reading, GArray *constraints)
{
    enum { COST_OF_A_PRODUCT = 10 };
    Arena *arena = reading->arena;
    for (guint i = 0; i < constraints->len; i++) {
        Constraint *it = &g_array_index(constraints, Constraint, i);
        const Expr *g = it->relation == RELATION_AT_LEAST ? expr_subtract(arena, it->right, it->left)
                                                          : expr_subtract(arena, it->left, it->right);
        if (!reading_spend(reading, g->constant ? 0 : (long)g->size / 2, it->span))
            return false;
        it->g = function_expanded(arena, g);
        const Quadratic *q = it->g.quadratic;
        if (q && q->degree == 2 && !reading_spend(reading, (long)q->count * COST_OF_A_PRODUCT, it->span))
            return false;
    }
    return true;
}

static void prove_curvatures(GArray *constraints)
{
    for (guint i = 0; i < constraints->len; i++)
        function_prove_curvature(&g_array_index(constraints, Constraint, i).g);
}

bool assemble_problem(Reading *reading, const Expr *objective, Span objective_span)
{
    Problem *problem = reading->problem;
    Arena *arena = reading->arena;
    if (!number_variables(reading, objective_span))
        return false;
    remark_on_lone_variables(reading, objective_span);
    if (!add_default_signs(reading))
        return false;
    problem->written_count = (int)reading->constraints->len;
    if (!add_binary_bounds(reading))
        return false;
    problem->m = (int)reading->constraints->len;
    reading->operations = 0;
    if (!make_functions(reading, reading->constraints) || !make_functions(reading, reading->equations))
        return false;
    prove_curvatures(reading->constraints);
    prove_curvatures(reading->equations);
    problem->constraints = (const Constraint *)reading->constraints->data;
    problem->equation_count = (int)reading->equations->len;
    problem->equations = (const Constraint *)reading->equations->data;
    problem->parameter_count = (int)reading->parameters->len;
    problem->parameters = (const Parameter *)reading->parameters->data;
    problem->objective = function_new(arena, objective);
    problem->f = problem->goal == GOAL_MAXIMIZE ? function_new(arena, expr_unary(arena, OP_NEGATE, objective))
                                                : problem->objective;
    return true;
}
