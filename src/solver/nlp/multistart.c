/* A linear program goes to the simplex method. Any other goes to SQP, from a few starts in turn, until the
 * optimality check accepts a point, or a ray or a conflict is proven. */
#include "solver/nlp/multistart.h"

#include "solver/lp/pivoting.h"
#include "solver/nlp/candidates.h"
#include "solver/nlp/sqp.h"
#include "solver/tolerances.h"
#include "solver/verify/certificates.h"
#include "solver/verify/optimality.h"

#include <math.h>

enum { MAX_ATTEMPTS = 4 };

static Outcome explain_divergence(Arena *arena, const Program *program, const double *start,
                                  const double *far)
{
    Program nearest = program_nearest(arena, program, start);
    double *x = arena_doubles(arena, start, program->n), *guess = vector_new(arena, program->n);
    sqp_descend(&nearest, x);
    vector_axpy(guess, far, -1, x, program->n);
    const double *ray = ray_near(arena, program, x, guess);
    if (!ray && program_first_violated(program, x, PROOF_FEASIBILITY) < 0)
        ray = ray_without_curvature(arena, program);
    return (Outcome){.reason = ray ? REASON_RAY : REASON_DIVERGED, .x = x, .ray = ray ? ray : guess};
}

/* A stationary point that is not known to be a minimum is left along its least curvature, if that leads to a
 * better point. */
static Outcome descend(Arena *arena, const Program *program, const double *start, int escapes)
{
    int n = program->n;
    double *x = arena_doubles(arena, start, n);
    if (sqp_descend(program, x) == SQP_DIVERGED)
        return explain_divergence(arena, program, start, x);
    Outcome outcome = optimality_check(arena, program, x, INTERNAL_TOLERANCE);
    /* Far out along a flat ray, the steps may seem to have settled. */
    double growth = vector_max_norm(x, n) / (1 + vector_max_norm(start, n));
    if (!outcome_is_kkt_point(&outcome) && growth > SUSPECT_GROWTH) {
        Outcome divergence = explain_divergence(arena, program, start, x);
        if (divergence.reason == REASON_RAY || growth > SETTLED_GROWTH)
            return divergence;
    }
    double value = function_value(&program->f, x), length = INTERNAL_ESCAPE * (1 + vector_max_norm(x, n));
    for (int side = -1; side <= 1 && escapes > 0 && outcome.escape; side += 2) {
        vector_axpy(x, outcome.x, side * length, outcome.escape, n);
        Outcome other = descend(arena, program, x, escapes - 1);
        if (other.ray || (outcome_is_kkt_point(&other) &&
                          function_value(&program->f, other.x) < value - DISTINCT_VALUES * (1 + fabs(value))))
            return other;
    }
    return outcome;
}

bool has_better_point(const Program *program, const Outcome *a, const Outcome *b)
{
    double value = function_value(&program->f, a->x);
    return program_first_violated(program, a->x, INTERNAL_TOLERANCE) < 0 &&
           (!b->x || value + DISTINCT_VALUES * fabs(value) < function_value(&program->f, b->x));
}

Outcome multistart(Arena *arena, const Program *program, const double *start, Continuation go_on)
{
    if (function_is_linear(&program->f) && program_has_linear_constraints(program)) {
        g_autoptr(Arena) scratch = arena_new();
        LinearProgram linear = linear_program_of(scratch, program);
        return linear_solve(arena, &linear).outcome;
    }
    Outcome best = {.reason = REASON_NO_FEASIBLE_POINT};
    for (int k = 0, attempts = 0; k < START_CANDIDATES && attempts < MAX_ATTEMPTS && !work_is_cancelled();
         k++) {
        const double *x = start_candidate(arena, start, program->n, k);
        if (!program_linearize(arena, program, x).finite)
            continue;
        Outcome outcome = descend(arena, program, x, 2);
        if (!outcome_is_kkt_point(&outcome) && !outcome.ray && go_on) {
            Outcome further = go_on(arena, program, outcome.x);
            if (further.x &&
                (outcome_is_kkt_point(&further) || !has_better_point(program, &outcome, &further)))
                outcome = further;
        }
        if (outcome_is_kkt_point(&outcome) || outcome.ray)
            return outcome;
        if (has_better_point(program, &outcome, &best))
            best = outcome;
        const double *conflict =
            !best.x && attempts == 0 ? infeasibility_certificate(arena, program, x) : NULL;
        if (conflict)
            return (Outcome){.reason = REASON_CONFLICT, .multipliers = conflict};
        attempts++;
    }
    return best;
}
