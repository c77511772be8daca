/* Small boxes of integer points are enumerated. Other problems go to branch and bound: depth first, on the
 * first fractional variable, and into the nearer child first. */
#include "solver/discrete/integer.h"

#include "solver/nlp/minimize.h"
#include "solver/tolerances.h"

#include <math.h>

enum { MAX_NODES = 3000, MAX_DEPTH = 200, MAX_LATTICE_POINTS = 5000 };

static int first_fractional(const double *x, const bool *integer, int n)
{
    for (int j = 0; j < n; j++)
        if (integer[j] && fabs(x[j] - round(x[j])) > INTEGRALITY_TOLERANCE)
            return j;
    return -1;
}

const double *rounded_if_feasible(Arena *arena, const Program *program, const bool *integer, const double *x)
{
    if (first_fractional(x, integer, program->n) >= 0)
        return NULL;
    double *rounded = arena_doubles(arena, x, program->n);
    for (int j = 0; j < program->n; j++)
        rounded[j] = integer[j] ? round(x[j]) + 0.0 : x[j];
    /* Continuous variables may be off by the tolerance, but a constraint on integers alone must hold. */
    Linearization at = program_linearize(arena, program, rounded);
    for (int i = 0; i < program->m; i++) {
        double tolerance = LONG_ROUNDING;
        for (int j = 0; j < program->n; j++)
            if (!integer[j] && matrix_row(at.jacobian, i, program->n)[j] != 0)
                tolerance = INTERNAL_TOLERANCE;
        if (!(constraint_violation(&program->constraints[i], at.g[i]) <=
              tolerance * constraint_scale(&at, i, program->n)))
            return NULL;
    }
    return rounded;
}

/* Returns the first fractional variable, or else the one that is furthest from an integer; or -1 if all are
 * exactly integers. */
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
} Search;

static const Expr *exact_number(Arena *arena, double value)
{
    Rational *exact = rationals_new(arena, 1);
    rational_from_double(exact, value);
    return expr_rational(arena, exact);
}

/* Solves a node's relaxation, and closes the node or branches. */
static void branch(Search *search, const Program *program, const double *start, int depth)
{
    /* Deep nodes count several times: they are slow to solve, and occur mostly where the tree is infinite. */
    search->nodes += 1 + MAX(0, depth - 2 * program->n - 10) * 4;
    if (search->nodes > MAX_NODES || depth > MAX_DEPTH || work_is_cancelled()) {
        search->proven = false;
        return;
    }
    g_autoptr(Arena) arena = arena_new();
    int n = program->n;
    Outcome outcome = minimize(arena, program, start);
    Status status = reason_status(outcome.reason);
    const double *rounded =
        outcome.x ? rounded_if_feasible(arena, program, search->integer, outcome.x) : NULL;
    if (outcome.ray && outcome.x) {
        /* A proven ray is rational, so from an integer point it passes through infinitely many of them. */
        search->best = (Outcome){.reason = rounded ? outcome.reason : REASON_DIVERGED,
                                 .x = arena_doubles(search->arena, outcome.x, n),
                                 .ray = arena_doubles(search->arena, outcome.ray, n)};
        search->best_value = -INFINITY;
    }
    search->proven = search->proven && (status == STATUS_OPTIMAL || status == STATUS_INFEASIBLE);
    if (!outcome.x || !(function_value(&program->f, outcome.x) < search->best_value))
        return;
    if (rounded) {
        search->best = (Outcome){.reason = REASON_UNDECIDED, .x = arena_doubles(search->arena, rounded, n)};
        search->best_value = function_value(&program->f, rounded);
        return;
    }
    int j = branching_variable(outcome.x, search->integer, n);
    if (j < 0) {
        search->proven = false;
        return;
    }
    const Expr *variable = expr_variable(arena, "x", j);
    const Expr *sides[] = {expr_subtract(arena, variable, exact_number(arena, floor(outcome.x[j]))),
                           expr_subtract(arena, exact_number(arena, ceil(outcome.x[j])), variable)};
    bool up_first = round(outcome.x[j]) > outcome.x[j];
    for (int side = 0; side < 2; side++) {
        Program part = program_with(arena, program, sides[side != up_first], false);
        branch(search, &part, outcome.x, depth + 1);
    }
}

/* Returns the number of integer points within the simple bounds, or ∞ if a variable is continuous or lacks
 * a bound. */
static double count_lattice_points(Arena *arena, const Program *program, const bool *integer, double *low,
                                   double *high)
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
                high[j] = fmin(high[j], floor(-origin.g[i] / slope + INTEGER_BOUND_TOLERANCE));
            else
                low[j] = fmax(low[j], ceil(-origin.g[i] / slope - INTEGER_BOUND_TOLERANCE));
        }
        count *= fmax(1, high[j] - low[j] + 1);
    }
    return count;
}

static void enumerate(Search *search, const Program *program, const double *low, const double *high,
                      int count)
{
    double *x = vector_new(search->arena, program->n);
    for (int index = 0; index < count; index++) {
        if (index % 256 == 0 && work_is_cancelled()) {
            search->proven = false;
            return;
        }
        for (int j = 0, rest = index; j < program->n; j++) {
            int width = (int)fmax(1, high[j] - low[j] + 1);
            x[j] = low[j] + rest % width + 0.0;
            rest /= width;
        }
        double value = function_value(&program->f, x);
        if (value < search->best_value && program_first_violated(program, x, PROOF_FEASIBILITY) < 0) {
            search->best =
                (Outcome){.reason = REASON_UNDECIDED, .x = arena_doubles(search->arena, x, program->n)};
            search->best_value = value;
        }
    }
}

Outcome minimize_integer(Arena *arena, const Program *program, const bool *integer, const double *start)
{
    Search search = {.arena = arena,
                     .integer = integer,
                     .best = {.reason = REASON_NO_FEASIBLE_POINT},
                     .best_value = INFINITY,
                     .nodes = 0,
                     .proven = true};
    double *low = vector_new(arena, program->n), *high = vector_new(arena, program->n);
    double count = count_lattice_points(arena, program, integer, low, high);
    if (count <= MAX_LATTICE_POINTS)
        enumerate(&search, program, low, high, (int)count);
    else
        branch(&search, program, start, 0);
    if (search.proven)
        search.best.reason = search.best.x ? REASON_ZERO_GAP : REASON_CONFLICT;
    return search.best;
}
