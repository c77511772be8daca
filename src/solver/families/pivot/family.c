#include "solver/families/pivot/record.h"

static const StepType step_types[] = {
    [STEP_STANDARD_FORM] = {.id = "standard-form", .precedes_iterate = true},
    [STEP_BASIC_SOLUTIONS] = {.id = "basic-solutions", .precedes_iterate = true},
    [STEP_BASIS] = {.id = "basis"},
    [STEP_ENTERING] = {.id = "entering"},
    [STEP_RATIO_TEST] = {.id = "ratio-test"},
    [STEP_LEAVING] = {.id = "leaving"},
    [STEP_DUAL_RATIO_TEST] = {.id = "dual-ratio-test"},
    [STEP_EXCHANGE] = {.id = "exchange", .moves_point = true},
    [STEP_DUAL_PROGRAM] = {.id = "dual-program"},
    [STEP_RANGES] = {.id = "ranges"},
    [STEP_SOURCE_ROW] = {.id = "source-row"},
    [STEP_SPLIT] = {.id = "split"},
    [STEP_CUT] = {.id = "cut"},
    [STEP_DUAL_PIVOT] = {.id = "dual-pivot"},
};

/* The dual pivots after a cut are numbered, and the one that makes the basis feasible reaches the next
 * iterate. */
static void complete_step(const Trace *trace, Step *step)
{
    if (step->kind != STEP_DUAL_PIVOT)
        return;
    Step before = trace_step(trace, G_MAXINT);
    const CutRound *round = cut_round(trace, step->iterate);
    step->part = before.kind == STEP_DUAL_PIVOT ? before.part + 1 : 0;
    if (step->part + 1 < round->pivot_count) {
        const Pivot *next = &round->pivots[step->part + 1];
        step->reached += !next->infeasible && !next->dual_infeasible;
    }
}

const Family pivot_family = {
    .id = FAMILY_PIVOT,
    .step_types = step_types,
    .record_size = sizeof(PivotRecord),
    .step_at_iterate = STEP_BASIS,
    .complete_step = complete_step,
};
