#include "solver/families/kkt/record.h"

static const StepType step_types[] = {
    [STEP_CONDITIONS] = {.id = "conditions"},
    [STEP_CASE] = {.id = "case"},
    [STEP_KKT_POINTS] = {.id = "kkt-points"},
};

const StepKind kkt_steps[] = {STEP_CONDITIONS, STEP_CASE, STEP_KKT_POINTS, STEP_VERDICT};

const Family kkt_family = {
    .id = FAMILY_KKT,
    .step_types = step_types,
    .record_size = sizeof(KktRecord),
    .is_direct = true,
    .step_at_iterate = STEP_VERDICT,
};
