#include "figure/key_steps.h"

#include "solver/families/dual/record.h"
#include "solver/families/line/record.h"

StepKind key_step_for_multipliers(const Trace *trace)
{
    return trace->method->family == &dual_family ? STEP_SUBGRADIENT : STEP_VERDICT;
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
    return trace->method->family == &line_family && kind == STEP_GRADIENT;
}
