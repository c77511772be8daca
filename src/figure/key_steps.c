#include "figure/key_steps.h"

#include "figure/families/family_figure.h"

StepKind key_step_for_multipliers(const Trace *trace)
{
    const StepKind *step = family_figure(trace->method)->multiplier_step;
    return step ? *step : STEP_VERDICT;
}

int key_step_index_for_multipliers(const Trace *trace)
{
    int last_rank = method_step_rank(trace->method, key_step_for_multipliers(trace)), index = 0;
    for (; index + 1 < trace_step_count(trace); index++) {
        StepKind next = trace_step(trace, index + 1).kind;
        if (next == STEP_VERDICT || method_step_rank(trace->method, next) > last_rank)
            break;
    }
    return index;
}

bool key_step_finds_active(const Trace *trace, StepKind kind)
{
    const StepKind *step = family_figure(trace->method)->active_step;
    return step && kind == *step;
}
