/* At a kink of abs, min or max, x is a minimum if it is one of each smooth piece that meets there.
 *
 * At the apex of a distance in a convex program, gradients are gathered from points beside x. Each next point
 * lies along the steepest descent that the gradients so far allow, and x is a minimum once they allow none: a
 * convex combination of those of f, plus positive multiples of those of the active constraints, is 0. */
#include "solver/verify/kink_check.h"

#include "solver/nlp/pieces.h"
#include "solver/nlp/qp.h"
#include "solver/nlp/roots.h"
#include "solver/tolerances.h"
#include "solver/verify/convexity.h"

#include <math.h>

enum { MAX_GRADIENT_SAMPLES = 40 };

/* A kink is never looked for further away than this, unless the tolerance itself is larger. */
static const double MAX_KINK_DISTANCE = 1e-5;
/* A combination of gradients below this share of the largest is 0, since the QP sees only its square. */
static const double VANISHING_SUBGRADIENT = 1e-6;

static void check_pieces(Arena *arena, const Program *program, const double *x, const Interval *box,
                         double tolerance, PointChecker check, Outcome *outcome)
{
    g_autoptr(Arena) scratch = arena_new();
    const GArray *pieces = pieces_of(scratch, program, box, 't');
    bool are_minima = true;
    Outcome part = {0};
    for (guint k = 0; pieces && k < pieces->len; k++) {
        const Piece *piece = &g_array_index(pieces, Piece, k);
        part = check(scratch, &piece->program, piece_point(scratch, piece, x), tolerance);
        if (!outcome_is_kkt_point(&part))
            return;
        are_minima = are_minima && outcome_is_minimum(&part);
    }
    if (pieces && program_is_convex_on_region(program))
        outcome->reason = REASON_SUBGRADIENT;
    else if (pieces && are_minima)
        outcome->reason = REASON_LOCAL_AT_KINK;
    if (outcome_is_minimum(outcome) && pieces && pieces->len == 1 && part.multipliers)
        outcome->multipliers = arena_doubles(arena, part.multipliers, program->m);
}

/* The rows are those of the QP min ½|d|² + ½t² + t with ∇fᵀd ≤ t and ∇gᵢᵀd ≤ 0, for every sampled gradient.
 */
typedef struct {
    int count;
    double *rows;
    int *owners; /* This is each row's constraint, or -1 for f. */
    bool *equality;
    double scale; /* The gradients are divided by this. */
} Bundle;

static bool add_gradients(Bundle *bundle, const Program *program, const double *x, const double *beside,
                          double tolerance)
{
    g_autoptr(Arena) arena = arena_new();
    int n = program->n;
    Linearization at = program_linearize(arena, program, beside);
    bool is_first = bundle->count == 0;
    if (is_first)
        bundle->scale = vector_max_norm(at.gradient, n) > 0 ? vector_max_norm(at.gradient, n) : 1;
    for (int i = -1; at.finite && i < program->m; i++) {
        bool equality = i >= 0 && program->constraints[i].equality;
        if (i >= 0 && ((equality && !is_first) || function_value(&program->constraints[i].g, x) <
                                                      -tolerance * constraint_scale(&at, i, n)))
            continue;
        double *row = matrix_row(bundle->rows, bundle->count, n + 1);
        vector_axpy(row, row, 1 / bundle->scale, i < 0 ? at.gradient : matrix_row(at.jacobian, i, n), n);
        row[n] = -(i < 0);
        bundle->owners[bundle->count] = i;
        bundle->equality[bundle->count++] = equality;
    }
    return at.finite;
}

/* Writes the multipliers, and returns true, if the conditions hold with subgradients. */
static bool subgradients_balance(const Program *program, const double *x, double tolerance, double *u)
{
    g_autoptr(Arena) arena = arena_new();
    int n = program->n, capacity = MAX_GRADIENT_SAMPLES * (program->m + 1);
    Bundle bundle = {.rows = matrix_new(arena, capacity, n + 1),
                     .owners = arena_array(arena, int, capacity),
                     .equality = arena_array(arena, bool, capacity)};
    double *d = vector_new(arena, n + 1), *c = vector_new(arena, n + 1), *beside = vector_new(arena, n),
           *weights = vector_new(arena, capacity),
           reach = ESTIMATE_SLACK * tolerance * (1 + vector_max_norm(x, n));
    c[n] = 1;
    for (int j = 0; j < n; j++)
        d[j] = 1.0 / (j + 1);
    for (int sample = 0; sample < MAX_GRADIENT_SAMPLES; sample++) {
        vector_axpy(beside, x, reach / vector_norm(d, n), d, n);
        if (!add_gradients(&bundle, program, x, beside, tolerance))
            return false;
        Qp qp = {.n = n + 1,
                 .m = bundle.count,
                 .c = c,
                 .a = bundle.rows,
                 .b = vector_new(arena, bundle.count),
                 .equality = bundle.equality};
        if (!qp_solve(&qp, d, weights))
            return false;
        if (vector_norm(d, n) > VANISHING_SUBGRADIENT)
            continue;
        for (int k = 0; k < bundle.count; k++)
            if (bundle.owners[k] >= 0)
                u[bundle.owners[k]] += weights[k];
        return true;
    }
    return false;
}

/* The smooth check of the program held at the apex vouches for the digits of x, and rules out an asymptote.
 */
static void check_apex(Arena *arena, const Program *program, const double *x, double tolerance,
                       PointChecker check, Outcome *outcome)
{
    g_autoptr(Arena) scratch = arena_new();
    Program held = program_on_roots(scratch, program, x, tolerance);
    Outcome rest = check(scratch, &held, x, tolerance);
    double *u = vector_new(scratch, program->m);
    if (outcome_is_kkt_point(&rest) && program_is_convex_on_region(program) &&
        subgradients_balance(program, x, tolerance, u)) {
        outcome->reason = REASON_SUBGRADIENT;
        outcome->multipliers = arena_doubles(arena, u, program->m);
    }
}

bool kink_check(Arena *arena, const Program *program, const double *x, const bool *counts, double tolerance,
                PointChecker check, Outcome *outcome)
{
    g_autoptr(Arena) scratch = arena_new();
    double reach = fmin(CORNER_SLACK * tolerance, fmax(tolerance, MAX_KINK_DISTANCE));
    Interval *box = arena_array(scratch, Interval, program->n);
    for (int j = 0; j < program->n; j++)
        box[j] = (Interval){.low = x[j] - reach * (1 + fabs(x[j])), .high = x[j] + reach * (1 + fabs(x[j]))};
    bool has_kink = false, has_apex = false, has_corner = false, is_infinite = false;
    for (int i = -1; i < program->m; i++) {
        const Function *function = i < 0 ? &program->f : &program->constraints[i].g;
        if (function->quadratic || (i >= 0 && !counts[i]))
            continue;
        has_kink = has_kink || function_has_kinks(function, box);
        if (tape_is_smooth_at(function->tape, x, tolerance))
            continue;
        VanishingRoots roots = vanishing_roots(function, program->n, x, tolerance);
        has_apex = has_apex || roots.has_distance;
        has_corner = has_corner || roots.has_corner;
        is_infinite = is_infinite || roots.has_infinite_slope;
    }
    if (!has_kink && !has_apex && !has_corner && !is_infinite)
        return false;
    outcome->reason = is_infinite ? REASON_INFINITE_DERIVATIVE : REASON_KINK;
    if (is_infinite || has_corner)
        return true;
    if (has_kink)
        check_pieces(arena, program, x, box, tolerance, check, outcome);
    else
        check_apex(arena, program, x, tolerance, check, outcome);
    return true;
}
