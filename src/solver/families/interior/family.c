#include "solver/families/interior/record.h"

static const StepType step_types[] = {
    [STEP_TARGET] = {.id = "target"},
    [STEP_NEWTON] = {.id = "newton-step"},
    [STEP_BOUNDARY] = {.id = "step-length"},
    [STEP_ADVANCE] = {.id = "move", .moves_point = true},
};

const StepKind interior_steps[] = {STEP_TARGET, STEP_NEWTON, STEP_BOUNDARY, STEP_ADVANCE, STEP_VERDICT};

const Family interior_family = {
    .id = FAMILY_INTERIOR,
    .step_types = step_types,
    .step_at_iterate = STEP_TARGET,
};

int interior_slack_count(const Problem *problem)
{
    int count = 0;
    for (int i = 0; i < problem->m; i++)
        count += !constraint_is_equality(&problem->constraints[i]);
    return count;
}
