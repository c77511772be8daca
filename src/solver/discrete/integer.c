/* Small boxes of integer points are enumerated. Other problems go to branch and bound: depth first, on the
 * first fractional variable, and into the nearer child first. */
#include "solver/discrete/integer.h"

#include "solver/nlp/minimize.h"

#include <math.h>

enum { MAX_NODES = 3000, MAX_DEPTH = 200, MAX_LATTICE_POINTS = 5000 };

static int first_fractional(const double *x, const bool *integer, int n)
{
    for (int j = 0; j < n; j++)
        if (integer[j] && fabs(x[j] - round(x[j])) > 1e-7)
            return j;
    return -1;
}

const double *rounded_if_feasible(Arena *arena, const Program *program, const bool *integer, const double *x)
{
    if (first_fractional(x, integer, program->n) >= 0)
        return NULL;
    double *whole = arena_doubles(arena, x, program->n);
    for (int j = 0; j < program->n; j++)
        whole[j] = integer[j] ? round(x[j]) + 0.0 : x[j];
    /* Continuous variables may be off by the tolerance, but a constraint on whole ones alone must hold. */
    Linearization at = program_linearize(arena, program, whole);
    for (int i = 0; i < program->m; i++) {
        double tolerance = 1e-13;
        for (int j = 0; j < program->n; j++)
            if (!integer[j] && matrix_row(at.jacobian, i, program->n)[j] != 0)
                tolerance = 1e-8;
        if (!(constraint_violation(&program->constraints[i], at.g[i]) <=
              tolerance * constraint_scale(&at, i, program->n)))
            return NULL;
    }
    return whole;
}

/* The first that is plainly fractional, else the one that is furthest from whole; -1 if all are whole. */
static int branching_variable(const double *x, const bool *integer, int n)
{
    int chosen = first_fractional(x, integer, n);
    if (chosen >= 0)
        return chosen;
    double furthest = 0;
    for (int j = 0; j < n; j++)
        if (integer[j] && fabs(x[j] - round(x[j])) > furthest) {
            furthest = fabs(x[j] - round(x[j]));
            chosen = j;
        }
    return chosen;
}

typedef struct {
    Arena *arena;
    const bool *integer;
    Outcome best;
    double best_value;
    int nodes;
    bool proven;
} Tree;

static const Expr *exactly(Arena *arena, double value)
{
    Rational *exact = rationals_new(arena, 1);
    rational_from_double(exact, value);
    return expr_rational(arena, exact);
}

/* Branch and bound, depth first. */
static void branch(Tree *tree, const Program *program, const double *start, int depth)
{
    /* Deep nodes are dear, and are met mostly where the tree has no end. */
    tree->nodes += 1 + MAX(0, depth - 2 * program->n - 10) * 4;
    if (tree->nodes > MAX_NODES || depth > 200 || work_is_cancelled()) {
        tree->proven = false;
        return;
    }
    g_autoptr(Arena) arena = arena_new();
    int n = program->n;
    Outcome outcome = minimize(arena, program, start);
    Status status = reason_status(outcome.reason);
    const double *whole = outcome.x ? rounded_if_feasible(arena, program, tree->integer, outcome.x) : NULL;
    if (outcome.ray && outcome.x) {
        /* A proven ray is rational, so from a whole point it passes through ever more of them. */
        tree->best =
            (Outcome){whole ? outcome.reason : REASON_DIVERGED, arena_doubles(tree->arena, outcome.x, n),
                      .ray = arena_doubles(tree->arena, outcome.ray, n)};
        tree->best_value = -INFINITY;
    }
    tree->proven = tree->proven && (status == STATUS_OPTIMAL || status == STATUS_INFEASIBLE);
    if (!outcome.x || !(function_value(&program->f, outcome.x) < tree->best_value))
        return;
    if (whole) {
        tree->best = (Outcome){REASON_UNDECIDED, arena_doubles(tree->arena, whole, n)};
        tree->best_value = function_value(&program->f, whole);
        return;
    }
    int j = branching_variable(outcome.x, tree->integer, n);
    if (j < 0) {
        tree->proven = false;
        return;
    }
    const Expr *variable = expr_variable(arena, "x", j);
    const Expr *sides[] = {expr_subtract(arena, variable, exactly(arena, floor(outcome.x[j]))),
                           expr_subtract(arena, exactly(arena, ceil(outcome.x[j])), variable)};
    bool up_first = round(outcome.x[j]) > outcome.x[j];
    for (int side = 0; side < 2; side++) {
        Program part = program_with(arena, program, sides[side != up_first], false);
        branch(tree, &part, outcome.x, depth + 1);
    }
}

/* The number of whole points within the simple bounds; ∞ if a variable is continuous or lacks a bound. */
static double lattice_of(Arena *arena, const Program *program, const bool *integer, double *low, double *high)
{
    int n = program->n;
    Linearization origin = program_linearize(arena, program, vector_new(arena, n));
    double count = 1;
    for (int j = 0; j < n; j++) {
        low[j] = -INFINITY;
        high[j] = INFINITY;
        for (int i = 0; i < program->m && integer[j]; i++) {
            const Quadratic *q = program->constraints[i].g.quadratic;
            double slope = matrix_row(origin.jacobian, i, n)[j];
            if (!q || q->degree != 1 || slope == 0 || q->count != 1 + (origin.g[i] != 0))
                continue;
            if (slope > 0)
                high[j] = fmin(high[j], floor(-origin.g[i] / slope + 1e-9));
            else
                low[j] = fmax(low[j], ceil(-origin.g[i] / slope - 1e-9));
        }
        count *= fmax(1, high[j] - low[j] + 1);
    }
    return count;
}

static void enumerate(Tree *tree, const Program *program, const double *low, const double *high, int count)
{
    double *x = vector_new(tree->arena, program->n);
    for (int index = 0; index < count; index++) {
        if (index % 256 == 0 && work_is_cancelled()) {
            tree->proven = false;
            return;
        }
        for (int j = 0, rest = index; j < program->n; j++) {
            int width = (int)fmax(1, high[j] - low[j] + 1);
            x[j] = low[j] + rest % width + 0.0;
            rest /= width;
        }
        double value = function_value(&program->f, x);
        if (value < tree->best_value && program_first_violated(program, x, 1e-12) < 0) {
            tree->best = (Outcome){REASON_UNDECIDED, arena_doubles(tree->arena, x, program->n)};
            tree->best_value = value;
        }
    }
}

Outcome minimize_integer(Arena *arena, const Program *program, const bool *integer, const double *start)
{
    Tree tree = {arena, integer, {REASON_NO_FEASIBLE_POINT}, INFINITY, 0, true};
    double *low = vector_new(arena, program->n), *high = vector_new(arena, program->n);
    double count = lattice_of(arena, program, integer, low, high);
    if (count <= MAX_LATTICE_POINTS)
        enumerate(&tree, program, low, high, (int)count);
    else
        branch(&tree, program, start, 0);
    if (tree.proven)
        tree.best.reason = tree.best.x ? REASON_ZERO_GAP : REASON_CONFLICT;
    return tree.best;
}
