/* L(·, u) is written as a sum of terms. Two variables are in the same part if they occur together in a
 * nonlinear term or in a constraint that is not relaxed. A part is represented by its least variable. */
#include "solver/families/dual/separation.h"

#include "solver/families/dual/relaxation.h"

#include <math.h>

typedef struct {
    double factor;
    const Expr *expr;
} Summand;

typedef struct {
    GArray *summands; /* These are the terms that are not linear. */
    double *linear, constant;
    int *root; /* This gives each variable's part, by its least variable. */
    int n;
} Splitting;

static void collect(Splitting *splitting, double factor, const Expr *expr)
{
    if (expr->constant) {
        splitting->constant += factor * expr->value;
    } else if (expr->op == OP_VARIABLE) {
        splitting->linear[expr->variable] += factor;
    } else if (expr->op == OP_ADD) {
        collect(splitting, factor, expr->a);
        collect(splitting, factor, expr->b);
    } else if (expr->op == OP_NEGATE) {
        collect(splitting, -factor, expr->a);
    } else if (expr->op == OP_MULTIPLY && expr->a->constant) {
        collect(splitting, factor * expr->a->value, expr->b);
    } else if ((expr->op == OP_MULTIPLY || expr->op == OP_DIVIDE) && expr->b->constant) {
        collect(splitting, operator_value(expr->op, factor, expr->b->value), expr->a);
    } else if (factor != 0) {
        g_array_append_vals(splitting->summands, &(Summand){.factor = factor, .expr = expr}, 1);
    }
}

/* Merges the parts of the expression's variables, and the part `root` unless that is NO_VARIABLE. Returns the
 * least variable of the result. */
static int join(Splitting *splitting, const Expr *expr, int root)
{
    if (!expr || expr->constant)
        return root;
    if (expr->op != OP_VARIABLE)
        return join(splitting, expr->b, join(splitting, expr->a, root));
    int own = splitting->root[expr->variable], kept = root == NO_VARIABLE ? own : MIN(root, own);
    for (int j = 0; j < splitting->n; j++)
        if (splitting->root[j] == own || splitting->root[j] == root)
            splitting->root[j] = kept;
    return kept;
}

static const Expr *plus(Arena *arena, const Expr *sum, double factor, const Expr *term)
{
    if (factor == 0)
        return sum;
    if (fabs(factor) != 1)
        term = expr_scaled(arena, fabs(factor), term);
    if (factor < 0)
        return expr_subtract(arena, sum, term);
    return expr_is_literal(sum, 0) ? term : expr_binary(arena, OP_ADD, sum, term);
}

static Part part_of(Arena *arena, const Problem *problem, Splitting *splitting, int root)
{
    Part part = {.objective = expr_whole(arena, 0),
                 .variables = arena_array(arena, int, problem->n),
                 .constraints = arena_array(arena, int, problem->m)};
    for (guint k = 0; k < splitting->summands->len; k++) {
        Summand it = g_array_index(splitting->summands, Summand, k);
        if (join(splitting, it.expr, NO_VARIABLE) == root)
            part.objective = plus(arena, part.objective, it.factor, it.expr);
    }
    for (int j = 0; j < problem->n; j++)
        if (splitting->root[j] == root) {
            part.variables[part.variable_count++] = j;
            part.objective =
                plus(arena, part.objective, splitting->linear[j], expr_variable(arena, problem->names[j], j));
        }
    for (int i = 0; i < problem->m; i++)
        if (!relaxation_relaxes(problem, i) &&
            join(splitting, problem->constraints[i].g.expr, NO_VARIABLE) == root)
            part.constraints[part.constraint_count++] = i;
    return part;
}

GArray *separation_of(Arena *arena, const Problem *problem, const double *u, double *constant)
{
    int n = problem->n;
    Splitting splitting = {.summands = arena_list(arena, sizeof(Summand)),
                           .linear = vector_new(arena, n),
                           .constant = 0,
                           .root = arena_array(arena, int, n),
                           .n = n};
    collect(&splitting, problem_sign(problem), relaxation_lagrangian(arena, problem, u).expr);
    for (int j = 0; j < n; j++)
        splitting.root[j] = problem_is_on_graph(problem) ? 0 : j;
    for (guint k = 0; k < splitting.summands->len; k++)
        join(&splitting, g_array_index(splitting.summands, Summand, k).expr, NO_VARIABLE);
    for (int i = 0; i < problem->m; i++)
        if (!relaxation_relaxes(problem, i))
            join(&splitting, problem->constraints[i].g.expr, NO_VARIABLE);
    GArray *parts = arena_list(arena, sizeof(Part));
    for (int j = 0; j < n; j++)
        if (splitting.root[j] == j) {
            Part part = part_of(arena, problem, &splitting, j);
            g_array_append_val(parts, part);
        }
    *constant = splitting.constant;
    return parts;
}
