#include "analysis/reference_optimum.h"

#include "analysis/families/penalty/minimizer_path.h"
#include "solver/families/penalty/penalized.h"
#include "solver/optimum.h"

#include <math.h>

/* A family whose methods follow a curve of minimisers has a row here. */
static const struct {
    const double *(*path)(Arena *arena, const Trace *trace, int *count);
    double (*threshold)(const Trace *trace);
} curves[FAMILY_COUNT] = {
    [FAMILY_PENALTY] = {.path = minimizer_path_of, .threshold = exact_penalty_threshold},
};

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
    return reference;
}

ReferenceOptimum reference_optimum_copy(Arena *arena, ReferenceOptimum reference, int n)
{
    reference.optimum = reference.optimum ? arena_doubles(arena, reference.optimum, n) : NULL;
    reference.path = reference.path ? arena_doubles(arena, reference.path, reference.path_count * n) : NULL;
    return reference;
}
