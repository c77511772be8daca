#include "solver/nlp/minimize.h"

#include "solver/lp/pivoting.h"
#include "solver/nlp/sqp.h"
#include "solver/verify/certificates.h"
#include "solver/verify/optimality.h"

#include <math.h>

enum { MAX_ATTEMPTS = 4, MAX_NODES = 3000, MAX_LATTICE_POINTS = 5000 };

double *start_candidate(Arena *arena, const double *centre, int n, int k)
{
    static const double shifts[] = {0, 1, 0.5, 2, -1, 0.1, 10, -10};
    double *x = vector_new(arena, n);
    for (int j = 0; j < n; j++) {
        /* Then points of the golden-ratio sequence, in tenths, ever further out. */
        double spread = 2 * fmod((k * n + j) * (j + 1) * 0.6180339887498949, 1) - 1;
        x[j] = centre[j] + (k < (int)G_N_ELEMENTS(shifts) ? shifts[k] : round(spread * pow(1.2, k)) / 2);
    }
    return x;
}

static Outcome explain_divergence(Arena *arena, const Program *program, const double *start,
                                  const double *far)
{
    Program nearest = program_nearest(arena, program, start);
    double *x = arena_doubles(arena, start, program->n), *guess = vector_new(arena, program->n);
    sqp_descend(&nearest, x);
    vector_axpy(guess, far, -1, x, program->n);
    const double *ray = ray_near(arena, program, x, guess);
    if (!ray && program_first_violated(program, x, 1e-12) < 0)
        ray = ray_without_curvature(arena, program);
    return (Outcome){ray ? REASON_RAY : REASON_DIVERGED, x, .ray = ray ? ray : guess};
}

/* A stationary point that is not known to be a minimum is left along its least curvature, if that pays. */
static Outcome descend(Arena *arena, const Program *program, const double *start, int escapes)
{
    int n = program->n;
    double *x = arena_doubles(arena, start, n);
    if (sqp_descend(program, x) == SQP_DIVERGED)
        return explain_divergence(arena, program, start, x);
    Outcome outcome = optimality_check(arena, program, x, 1e-8);
    /* Far out along a flat ray, the steps may seem to have settled. */
    double growth = vector_max_norm(x, n) / (1 + vector_max_norm(start, n));
    if (!outcome_is_kkt_point(&outcome) && growth > 1e6) {
        Outcome runaway = explain_divergence(arena, program, start, x);
        if (runaway.reason == REASON_RAY || growth > 1e10)
            return runaway;
    }
    double value = function_value(&program->f, x), reach = 0.01 * (1 + vector_max_norm(x, n));
    for (int side = -1; side <= 1 && escapes > 0 && outcome.escape; side += 2) {
        vector_axpy(x, outcome.x, side * reach, outcome.escape, n);
        Outcome other = descend(arena, program, x, escapes - 1);
        if (other.ray || (outcome_is_kkt_point(&other) &&
                          function_value(&program->f, other.x) < value - 1e-9 * (1 + fabs(value))))
            return other;
    }
    return outcome;
}

static bool is_better(const Program *program, const Outcome *a, const Outcome *b)
{
    return program_first_violated(program, a->x, 1e-8) < 0 &&
           (!b->x || function_value(&program->f, a->x) < function_value(&program->f, b->x));
}

Outcome minimize(Arena *arena, const Program *program, const double *start)
{
    if (function_is_linear(&program->f) && program_has_linear_constraints(program)) {
        g_autoptr(Arena) scratch = arena_new();
        LinearProgram linear = linear_program_of(scratch, program);
        return linear_solve(arena, &linear).outcome;
    }
    Outcome best = {REASON_NO_FEASIBLE_POINT};
    for (int k = 0, attempts = 0; k < START_CANDIDATES && attempts < MAX_ATTEMPTS && !work_is_cancelled();
         k++) {
        const double *x = start_candidate(arena, start, program->n, k);
        if (!program_linearize(arena, program, x).finite)
            continue;
        Outcome outcome = descend(arena, program, x, 2);
        if (outcome_is_kkt_point(&outcome) || outcome.ray)
            return outcome;
        if (is_better(program, &outcome, &best))
            best = outcome;
        const double *conflict = !best.x && attempts == 0 ? conflict_of(arena, program, x) : NULL;
        if (conflict)
            return (Outcome){REASON_CONFLICT, .multipliers = conflict};
        attempts++;
    }
    return best;
}

int first_fractional(const double *x, const bool *integer, int n)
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
