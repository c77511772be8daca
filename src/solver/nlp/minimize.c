/* A linear program goes to the simplex method. Any other goes to SQP, from a few starts in turn, until the
 * optimality check accepts a point, or a ray or a conflict is proven. Kinks and roots go to nonsmooth.c. */
#include "solver/nlp/minimize.h"

#include "solver/lp/pivoting.h"
#include "solver/nlp/nonsmooth.h"
#include "solver/nlp/roots.h"
#include "solver/nlp/sqp.h"
#include "solver/tolerances.h"
#include "solver/verify/certificates.h"
#include "solver/verify/optimality.h"

#include <math.h>

enum { MAX_ATTEMPTS = 4 };

double *start_candidate(Arena *arena, const double *centre, int n, int k)
{
    static const double shifts[] = {0, 1, 0.5, 2, -1, 0.1, 10, -10};
    double *x = vector_new(arena, n);
    for (int j = 0; j < n; j++) {
        /* After the shifts come points of the golden-ratio sequence, rounded to halves and ever further out.
         */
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

static bool is_better(const Program *program, const Outcome *a, const Outcome *b)
{
    double value = function_value(&program->f, a->x);
    return program_first_violated(program, a->x, INTERNAL_TOLERANCE) < 0 &&
           (!b->x || value + DISTINCT_VALUES * fabs(value) < function_value(&program->f, b->x));
}

Outcome minimize_smooth(Arena *arena, const Program *program, const double *start)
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
        if (!outcome_is_kkt_point(&outcome) && !outcome.ray &&
            program_vanishing_roots(program, NULL, 0).any) {
            Outcome on_roots = minimize_on_roots(arena, program, outcome.x);
            if (on_roots.x && (outcome_is_kkt_point(&on_roots) || !is_better(program, &outcome, &on_roots)))
                outcome = on_roots;
        }
        if (outcome_is_kkt_point(&outcome) || outcome.ray)
            return outcome;
        if (is_better(program, &outcome, &best))
            best = outcome;
        const double *conflict =
            !best.x && attempts == 0 ? infeasibility_certificate(arena, program, x) : NULL;
        if (conflict)
            return (Outcome){.reason = REASON_CONFLICT, .multipliers = conflict};
        attempts++;
    }
    return best;
}

Outcome minimize(Arena *arena, const Program *program, const double *start)
{
    const GArray *pieces = program_has_kinks(program) ? pieces_of(arena, program, NULL, 't') : NULL;
    if (!pieces)
        return minimize_smooth(arena, program, start);
    Outcome piecewise = minimize_pieces(arena, program, pieces, start).outcome;
    if (outcome_is_conclusive(&piecewise) && piecewise.reason != REASON_CURVE &&
        piecewise.reason != REASON_POLE)
        return piecewise;
    Outcome direct = minimize_smooth(arena, program, start);
    return outcome_is_conclusive(&direct) || direct.ray || !piecewise.x ||
                   (direct.x && is_better(program, &direct, &piecewise))
               ? direct
               : piecewise;
}
