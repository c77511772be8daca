#include "analysis/reference_optimum.h"

#include "analysis/families/dual/multiplier_range.h"
#include "analysis/families/interior/central_path.h"
#include "analysis/families/penalty/minimizer_path.h"
#include "solver/families/penalty/penalized.h"
#include "solver/nlp/minimize.h"
#include "solver/optimum.h"

#include <math.h>

enum { MAX_FREE_VARIABLES = 8 };

/* A family whose methods follow a curve of minimisers has a row here. */
static const struct {
    const double *(*path)(Arena *arena, const Trace *trace, int *count);
    double (*threshold)(const Trace *trace);
    void (*find_range)(Arena *arena, const Trace *trace, ReferenceOptimum *reference);
} curves[FAMILY_COUNT] = {
    [FAMILY_INTERIOR] = {.path = central_path_of},
    [FAMILY_PENALTY] = {.path = minimizer_path_of,
                        .threshold = exact_penalty_threshold,
                        .find_range = minimizer_path_find_range},
    [FAMILY_DUAL] = {.find_range = multiplier_range_find},
};

static const double *free_minimum_of(Arena *arena, const Problem *problem, const double *optimum)
{
    if (!optimum || problem->m == 0 || problem->n > MAX_FREE_VARIABLES || problem->structure ||
        function_is_linear(&problem->f) || !(problem->f.curvature & CURVATURE_CONVEX))
        return NULL;
    Outcome outcome = minimize(arena, &(Program){.n = problem->n, .f = problem->f}, optimum);
    return outcome_is_minimum(&outcome) ? outcome.x : NULL;
}

ReferenceOptimum reference_optimum_of(Arena *arena, const Trace *trace)
{
    Outcome outcome = optimum_of(arena, trace);
    ReferenceOptimum reference = {.optimum = outcome_is_minimum(&outcome) ? outcome.x : NULL,
                                  .global = reason_status(outcome.reason) == STATUS_OPTIMAL,
                                  .threshold = NAN};
    FamilyId family = trace->method->family->id;
    if (curves[family].threshold)
        reference.threshold = curves[family].threshold(trace);
    if (curves[family].path)
        reference.path = curves[family].path(arena, trace, &reference.path_count);
    reference.free_minimum = free_minimum_of(arena, trace->problem, reference.optimum);
    if (curves[family].find_range)
        curves[family].find_range(arena, trace, &reference);
    return reference;
}

ReferenceOptimum reference_optimum_copy(Arena *arena, ReferenceOptimum reference, int n)
{
    reference.optimum = reference.optimum ? arena_doubles(arena, reference.optimum, n) : NULL;
    reference.path = reference.path ? arena_doubles(arena, reference.path, reference.path_count * n) : NULL;
    reference.free_minimum = reference.free_minimum ? arena_doubles(arena, reference.free_minimum, n) : NULL;
    MinimizerRange *range = &reference.range;
    if (range->count > 0) {
        range->points = arena_doubles(arena, range->points, range->count * n);
        range->values = arena_doubles(arena, range->values, range->count);
    }
    if (reference.default_run)
        arena_own(arena, trace_ref(reference.default_run), (GDestroyNotify)trace_unref);
    return reference;
}
