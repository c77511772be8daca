/* Every piece is a relaxation of its part of the program. So if each has a proven optimum or is empty, and
 * the least of those values is reached in the program itself, that point is a global minimum.
 *
 * Distances are smoothed to √(q + ε²) for ever smaller ε, which leads past the apexes that are no minima.
 * Roots that are then almost 0 are held at 0, and the smooth rest is minimised. */
#include "solver/nlp/nonsmooth.h"

#include "solver/bounds.h"
#include "solver/lp/pivoting.h"
#include "solver/nlp/multistart.h"
#include "solver/nlp/roots.h"
#include "solver/nlp/sqp.h"
#include "solver/tolerances.h"
#include "solver/verify/convexity.h"
#include "solver/verify/optimality.h"
#include "solver/verify/unbounded.h"

enum { SMOOTHING_DECADES = 5 };

/* A descent stalls at about this distance from where a root vanishes. */
static const double STALLED_ROOT = 1e-4;

static PieceSolution solve_piece(Arena *arena, const Piece *piece, const double *start)
{
    const Program *program = &piece->program;
    PieceSolution solution = {0};
    if (function_is_linear(&program->f) && program_has_linear_constraints(program)) {
        LinearProgram linear = linear_program_of(arena, program);
        LinearSolution exact = linear_solve(arena, &linear);
        solution.outcome = exact.outcome;
        if (!linear.rounded && outcome_is_minimum(&exact.outcome)) {
            solution.exact_x = exact.x;
            solution.exact_value = exact.cost;
        }
    } else {
        double *from = piece_point(arena, piece, start);
        for (int j = 0; j < program->n; j++)
            from[j] = isfinite(from[j]) ? from[j] : 0;
        solution.outcome = minimize_with_roots(arena, program, from);
    }
    if (outcome_is_kkt_point(&solution.outcome))
        solution.outcome.reason = global_reason(program, &solution.outcome);
    solution.value = solution.outcome.x ? function_value(&program->f, solution.outcome.x) : NAN;
    return solution;
}

/* Returns NaN at a point that is not feasible. */
static double feasible_value(const Program *program, const double *x)
{
    return x && program_first_violated(program, x, INTERNAL_TOLERANCE) < 0 ? function_value(&program->f, x)
                                                                           : NAN;
}

PiecewiseSolution minimize_pieces(Arena *arena, const Program *program, const GArray *pieces,
                                  const double *start)
{
    PiecewiseSolution result = {.outcome = {.reason = REASON_NO_FEASIBLE_POINT},
                                .solutions = arena_array(arena, PieceSolution, pieces->len),
                                .best = -1};
    double least = INFINITY, bound = INFINITY, *conflict = vector_new(arena, program->m);
    for (guint k = 0; k < pieces->len; k++) {
        result.solutions[k] = solve_piece(arena, &g_array_index(pieces, Piece, k), start);
        const Outcome *outcome = &result.solutions[k].outcome;
        Status status = reason_status(outcome->reason);
        if (outcome->ray && !result.outcome.ray)
            result.outcome = unboundedness_of(arena, program, outcome->x, outcome->ray);
        for (int i = 0; status == STATUS_INFEASIBLE && outcome->multipliers && i < program->m; i++)
            conflict[i] += fabs(outcome->multipliers[i]);
        if (status != STATUS_INFEASIBLE)
            bound = fmin(bound, status == STATUS_OPTIMAL ? result.solutions[k].value : -INFINITY);
        double value = feasible_value(program, outcome->x);
        if (value < least - ACCUMULATED_ROUNDING * fabs(value)) {
            least = value;
            result.best = (int)k;
        }
    }
    if (bound == INFINITY)
        result.outcome = (Outcome){.reason = REASON_CONFLICT, .multipliers = conflict};
    if (outcome_is_conclusive(&result.outcome))
        result.best = -1;
    if (result.best < 0)
        return result;
    const Outcome *best = &result.solutions[result.best].outcome;
    result.outcome = optimality_check(arena, program, best->x, INTERNAL_TOLERANCE);
    if (least > bound + INTERNAL_TOLERANCE * (1 + fabs(least)))
        return result;
    if (reason_status(result.outcome.reason) != STATUS_OPTIMAL)
        result.outcome.reason = REASON_BEST_PIECE;
    if (pieces->len == 1)
        result.outcome.multipliers = best->multipliers;
    return result;
}

static Outcome go_on_to_roots(Arena *arena, const Program *program, const double *start)
{
    g_autoptr(Arena) scratch = arena_new();
    double *x = arena_doubles(scratch, start, program->n);
    if (program_vanishing_roots(program, NULL, 0).has_distance) {
        for (int decade = 0; decade <= SMOOTHING_DECADES; decade++) {
            Program smoothed = program_smoothed(scratch, program, pow(0.1, decade));
            sqp_descend(&smoothed, x);
        }
        double *polished = arena_doubles(scratch, x, program->n);
        sqp_descend(program, polished);
        Outcome outcome = optimality_check(arena, program, polished, INTERNAL_TOLERANCE);
        if (outcome_is_kkt_point(&outcome) && !program_vanishing_roots(program, polished, STALLED_ROOT).any)
            return outcome;
    }
    if (!program_vanishing_roots(program, x, STALLED_ROOT).any)
        return (Outcome){.reason = REASON_STALLED};
    Program held = program_on_roots(scratch, program, x, STALLED_ROOT);
    Outcome rest = minimize_with_roots(scratch, &held, x);
    if (!rest.x || rest.ray)
        return (Outcome){.reason = REASON_STALLED};
    x = bounds_clamp(scratch, program, rest.x, INTERNAL_TOLERANCE);
    for (int j = 0; j < program->n; j++)
        x[j] = fabs(x[j]) < SUM_ROUNDING ? 0 : snap_to_fraction(x[j], MAX_SNAPPED_DENOMINATOR);
    return isfinite(feasible_value(program, x)) ? optimality_check(arena, program, x, INTERNAL_TOLERANCE)
                                                : (Outcome){.reason = REASON_STALLED};
}

Outcome minimize_with_roots(Arena *arena, const Program *program, const double *start)
{
    return multistart(arena, program, start,
                      program_vanishing_roots(program, NULL, 0).any ? go_on_to_roots : NULL);
}
