#include "solver/families/pivot/record.h"

static const StepType step_types[] = {
    [STEP_STANDARD_FORM] = {.id = "standard-form", .precedes_iterate = true},
    [STEP_BASIC_SOLUTIONS] = {.id = "basic-solutions", .precedes_iterate = true},
    [STEP_BASIS] = {.id = "basis"},
    [STEP_ENTERING] = {.id = "entering"},
    [STEP_RATIO_TEST] = {.id = "ratio-test"},
    [STEP_EXCHANGE] = {.id = "exchange", .moves_point = true},
    [STEP_DUAL_PROGRAM] = {.id = "dual-program"},
    [STEP_RANGES] = {.id = "ranges"},
};

const StepKind pivot_steps[] = {STEP_STANDARD_FORM, STEP_BASIC_SOLUTIONS, STEP_BASIS,
                                STEP_ENTERING,      STEP_RATIO_TEST,      STEP_EXCHANGE,
                                STEP_DUAL_PROGRAM,  STEP_RANGES,          STEP_VERDICT};

const Family pivot_family = {
    .id = FAMILY_PIVOT,
    .step_types = step_types,
    .record_size = sizeof(PivotRecord),
    .step_at_iterate = STEP_BASIS,
};
