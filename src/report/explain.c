#include "report/explain.h"

#include "report/steps/steps.h"
#include "report/verdict.h"

Passage explain_step(Arena *arena, const Trace *trace, int step)
{
    static void (*const explainers[METHOD_COUNT])(const Working *) = {
        [METHOD_SIMPLEX] = explain_simplex,     [METHOD_ZOUTENDIJK] = explain_descent,
        [METHOD_NULL_SPACE] = explain_equality, [METHOD_LAGRANGE] = explain_equality,
        [METHOD_NEWTON] = explain_descent,      [METHOD_PENALTY] = explain_sequential,
        [METHOD_BARRIER] = explain_sequential,  [METHOD_SUBGRADIENT] = explain_subgradient,
    };
    Step it = trace_step(trace, step);
    if (it.kind == STEP_VERDICT)
        return verdict_of(arena, trace, true);
    Passage passage = passage_new(arena);
    Notation notation = notation_for(arena, trace->problem);
    explainers[trace->method](
        &(Working){&passage, &notation, trace, it.kind, it.iterate, trace_iterate(trace, it.iterate)});
    return passage;
}

const char *explain_iteration(Arena *arena, const Trace *trace, int iterate)
{
    const Pivot *first = trace_iterate(trace, 0)->pivot, *pivot = trace_iterate(trace, iterate)->pivot;
    if (iterate < 0)
        return _("Result");
    if (trace->qp)
        return _("Solution");
    if (first && pivot && first->phase == 1)
        return arena_printf(arena, _("Iteration %d, phase %d"), iterate + 1, pivot->phase);
    return arena_printf(arena, _("Iteration %d"), iterate + 1);
}
