#include "analysis/reference_optimum.h"

#include "solver/families/dual/relaxation.h"
#include "solver/families/penalty/landscape.h"
#include "solver/families/penalty/record.h"

#include <math.h>

enum { POINTS_PER_DECADE = 6, DECADES = 7, MAX_VARIABLES_SURVEYED = 30 };

static void find_optimum(Arena *arena, const Trace *trace, ReferenceOptimum *reference)
{
    Outcome outcome = relaxation_true_optimum(arena, trace);
    reference->optimum = outcome_is_minimum(&outcome) ? outcome.x : NULL;
    reference->global = reason_status(outcome.reason) == STATUS_OPTIMAL;
}

/* Follows x(μ) from the first one that the run found, both ways, so that it is the run's own branch. */
static void follow_path(Arena *arena, const Trace *trace, const Iterate *anchor, ReferenceOptimum *reference)
{
    int n = trace->problem->n, reach = POINTS_PER_DECADE * DECADES;
    double *path = matrix_new(arena, 2 * reach + 1, n), mu = landscape_step_of(anchor)->mu;
    double centre = mu > 0 ? mu : 1;
    for (int way = -1; way <= 1; way += 2) {
        const double *x = anchor->x;
        for (int k = way < 0; k <= reach; k++) {
            LandscapeMinimum next = {0};
            if (x && !work_is_cancelled())
                next = landscape_minimize(arena, trace, centre * pow(10, (double)way * k / POINTS_PER_DECADE),
                                          x);
            x = next.settled ? next.x : NULL;
            for (int j = 0; j < n; j++)
                matrix_row(path, reach + way * k, n)[j] = x ? x[j] : NAN;
        }
    }
    reference->path = path;
    reference->path_count = 2 * reach + 1;
}

ReferenceOptimum reference_optimum_of(Arena *arena, const Trace *trace)
{
    ReferenceOptimum reference = {.threshold = landscape_exact_threshold(trace)};
    find_optimum(arena, trace, &reference);
    for (int k = 0;
         k < trace_iterate_count(trace) && !reference.path && trace->problem->n <= MAX_VARIABLES_SURVEYED;
         k++)
        if (landscape_step_of(trace_iterate(trace, k)) && trace_iterate(trace, k)->x)
            follow_path(arena, trace, trace_iterate(trace, k), &reference);
    return reference;
}

ReferenceOptimum reference_optimum_copy(Arena *arena, ReferenceOptimum reference, int n)
{
    reference.optimum = reference.optimum ? arena_doubles(arena, reference.optimum, n) : NULL;
    reference.path = reference.path ? arena_doubles(arena, reference.path, reference.path_count * n) : NULL;
    return reference;
}
