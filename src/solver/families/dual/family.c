#include "solver/families/dual/record.h"

#include <math.h>

static const StepType step_types[] = {
    [STEP_RELAXATION] = {.id = "relaxation", .precedes_iterate = true},
    [STEP_SUBPROBLEM] = {.id = "subproblem"},
    [STEP_BOUNDS] = {.id = "bounds"},
    [STEP_SUBGRADIENT] = {.id = "subgradient"},
    [STEP_MULTIPLIERS] = {.id = "multipliers", .moves_point = true},
    [STEP_DUAL_FUNCTION] = {.id = "dual-function"},
};

const StepKind dual_steps[] = {STEP_RELAXATION,  STEP_SUBPROBLEM,    STEP_BOUNDS, STEP_SUBGRADIENT,
                               STEP_MULTIPLIERS, STEP_DUAL_FUNCTION, STEP_VERDICT};

const Family dual_family = {
    .id = FAMILY_DUAL,
    .step_types = step_types,
    .record_size = sizeof(DualRecord),
    .step_at_iterate = STEP_SUBPROBLEM,
};

bool trace_met_unbounded_subproblem(const Trace *trace)
{
    for (int k = 0; k < trace_iterate_count(trace); k++)
        if (!trace_iterate(trace, k)->x)
            return true;
    return false;
}

void trace_bounds(const Trace *trace, int iterate, double *lower, double *upper)
{
    const DualStep *dual = dual_step_of(trace_iterate(trace, iterate));
    if (!dual) {
        *lower = -INFINITY;
        *upper = INFINITY;
        return;
    }
    bool is_max = problem_sign(trace->problem) < 0;
    *lower = is_max ? -dual->upper : dual->lower;
    *upper = is_max ? -dual->lower : dual->upper;
}
