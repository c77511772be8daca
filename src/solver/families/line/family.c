#include "solver/families/line/record.h"

static const StepType step_types[] = {
    [STEP_GRADIENT] = {.id = "gradient"},
    [STEP_DIRECTION] = {.id = "direction"},
    [STEP_LONGEST_STEP] = {.id = "longest-step"},
    [STEP_LINE_SEARCH] = {.id = "line-search"},
    [STEP_BACKTRACKING] = {.id = "halving"},
    [STEP_TRIALS] = {.id = "trials"},
    [STEP_CONSTANT] = {.id = "constant-step"},
    [STEP_MOMENTUM] = {.id = "momentum"},
    [STEP_MOVE] = {.id = "move", .moves_point = true},
};

const StepKind line_steps[] = {STEP_GRADIENT,     STEP_DIRECTION, STEP_LONGEST_STEP, STEP_LINE_SEARCH,
                               STEP_BACKTRACKING, STEP_TRIALS,    STEP_CONSTANT,     STEP_MOMENTUM,
                               STEP_MOVE,         STEP_VERDICT};

const Family line_family = {
    .id = FAMILY_LINE,
    .step_types = step_types,
    .step_at_iterate = STEP_GRADIENT,
};
