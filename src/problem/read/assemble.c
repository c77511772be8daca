#include "problem/read/assemble.h"

#include "base/i18n.h"
#include "problem/read/names.h"

static int compare_symbols(const void *a, const void *b)
{
    return names_compare((*(Symbol *const *)a)->name, (*(Symbol *const *)b)->name);
}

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
    g_ptr_array_sort(reading->variables, compare_symbols);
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

static void add_binary_bounds(Reading *reading)
{
    for (guint j = 0; j < reading->variables->len; j++) {
        const Symbol *symbol = reading->variables->pdata[j];
        for (int bound = 0; symbol->binary && bound <= 1; bound++) {
            Constraint constraint = {.left = symbol->variable,
                                     .right = expr_whole(reading->arena, bound),
                                     .relation = bound ? RELATION_AT_MOST : RELATION_AT_LEAST};
            g_array_append_val(reading->constraints, constraint);
        }
    }
}

static const Constraint *make_functions(Arena *arena, GArray *constraints)
{
    for (guint i = 0; i < constraints->len; i++) {
        Constraint *it = &g_array_index(constraints, Constraint, i);
        it->g = function_new(arena, it->relation == RELATION_AT_LEAST
                                        ? expr_subtract(arena, it->right, it->left)
                                        : expr_subtract(arena, it->left, it->right));
    }
    return (const Constraint *)constraints->data;
}

bool assemble_problem(Reading *reading, const Expr *objective, Span objective_span)
{
    Problem *problem = reading->problem;
    Arena *arena = reading->arena;
    if (!number_variables(reading, objective_span))
        return false;
    problem->written_count = (int)reading->constraints->len;
    add_binary_bounds(reading);
    problem->m = (int)reading->constraints->len;
    problem->constraints = make_functions(arena, reading->constraints);
    problem->equation_count = (int)reading->equations->len;
    problem->equations = make_functions(arena, reading->equations);
    problem->parameter_count = (int)reading->parameters->len;
    problem->parameters = (const Parameter *)reading->parameters->data;
    problem->objective = function_new(arena, objective);
    problem->f = problem->goal == GOAL_MAXIMIZE ? function_new(arena, expr_unary(arena, OP_NEGATE, objective))
                                                : problem->objective;
    return true;
}
