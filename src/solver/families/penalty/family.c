#include "solver/families/penalty/record.h"

static const StepType step_types[] = {
    [STEP_PENALIZED_FUNCTION] = {.id = "landscape", .precedes_iterate = true},
    [STEP_INNER] = {.id = "inner", .precedes_iterate = true},
    [STEP_LANDSCAPE_MINIMUM] = {.id = "landscape-minimum"},
};

const StepKind penalty_steps[] = {STEP_PENALIZED_FUNCTION, STEP_INNER, STEP_LANDSCAPE_MINIMUM, STEP_VERDICT};

static void complete_step(const Trace *trace, Step *step)
{
    if (step->kind == STEP_INNER)
        step->part = trace_step(trace, trace_step_count(trace) - 1).part + 1;
}

const Family penalty_family = {
    .id = FAMILY_PENALTY,
    .step_types = step_types,
    .step_at_iterate = STEP_LANDSCAPE_MINIMUM,
    .complete_step = complete_step,
};
