#include "solver/families/equality/record.h"

static const StepType step_types[] = {
    [STEP_QP_FORM] = {.id = "qp-form"},
    [STEP_KKT_SYSTEM] = {.id = "kkt-system"},
    [STEP_ELIMINATION] = {.id = "elimination"},
    [STEP_KKT_SOLUTION] = {.id = "kkt-solution"},
    [STEP_CURVATURE] = {.id = "curvature"},
    [STEP_ALSO_BY_NULL_SPACE] = {.id = "also-by-null-space"},
    [STEP_NULL_SPACE] = {.id = "null-space"},
    [STEP_TO_FEASIBLE] = {.id = "to-feasible"},
    [STEP_REDUCED_HESSIAN] = {.id = "reduced-hessian"},
    [STEP_REDUCED_SYSTEM] = {.id = "reduced-system"},
    [STEP_ALONG_NULL_SPACE] = {.id = "along-null-space"},
    [STEP_QP_MULTIPLIERS] = {.id = "qp-multipliers"},
    [STEP_ALSO_BY_ELIMINATION] = {.id = "also-by-elimination"},
    [STEP_INTERPRETATION] = {.id = "reading"},
};

const StepKind equality_steps[] = {STEP_QP_FORM,
                                   STEP_KKT_SYSTEM,
                                   STEP_ELIMINATION,
                                   STEP_KKT_SOLUTION,
                                   STEP_CURVATURE,
                                   STEP_ALSO_BY_NULL_SPACE,
                                   STEP_NULL_SPACE,
                                   STEP_TO_FEASIBLE,
                                   STEP_REDUCED_HESSIAN,
                                   STEP_REDUCED_SYSTEM,
                                   STEP_ALONG_NULL_SPACE,
                                   STEP_QP_MULTIPLIERS,
                                   STEP_ALSO_BY_ELIMINATION,
                                   STEP_INTERPRETATION,
                                   STEP_VERDICT};

const Family equality_family = {
    .id = FAMILY_EQUALITY,
    .step_types = step_types,
    .record_size = sizeof(EqualityRecord),
    .is_direct = true,
    .step_at_iterate = STEP_VERDICT,
};
