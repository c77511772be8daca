#include "solver/families/kkt/record.h"

static const StepType step_types[] = {
    [STEP_CONDITIONS] = {.id = "conditions"}, [STEP_CASE] = {.id = "case"},
    [STEP_KKT_POINTS] = {.id = "kkt-points"}, [STEP_REWRITING] = {.id = "rewriting"},
    [STEP_PIECE] = {.id = "piece"},
};

const StepKind kkt_steps[] = {STEP_CONDITIONS, STEP_CASE, STEP_KKT_POINTS, STEP_VERDICT};

static void complete_step(const Trace *trace, Step *step)
{
    step->reached = MIN(step->reached, 0); /* The first iterate is the best KKT point. */
    const GArray *cases = kkt_record(trace)->cases;
    step->part = cases ? (int)cases->len - 1 : trace_step_count(trace) - 1;
}

const Family kkt_family = {
    .id = FAMILY_KKT,
    .step_types = step_types,
    .record_size = sizeof(KktRecord),
    .is_direct = true,
    .step_at_iterate = STEP_VERDICT,
    .complete_step = complete_step,
};
