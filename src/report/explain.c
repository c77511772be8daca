#include "report/explain.h"

#include "report/steps/steps.h"
#include "report/verdict.h"

typedef void (*Explainer)(const Working *working);

/* The kinds of step are grouped by family of methods. */
static Explainer explainer_of(StepKind kind)
{
    return kind >= STEP_RELAXATION   ? explain_subgradient
           : kind >= STEP_LANDSCAPE  ? explain_sequential
           : kind >= STEP_GRADIENT   ? explain_descent
           : kind >= STEP_CONDITIONS ? explain_kkt
           : kind >= STEP_QP_FORM    ? explain_equality
                                     : explain_simplex;
}

Passage explain_step(Arena *arena, const Trace *trace, int step)
{
    Step it = trace_step(trace, step);
    if (it.kind == STEP_VERDICT)
        return verdict_of(arena, trace, true);
    Passage passage = passage_new(arena);
    Notation notation = notation_for(arena, trace->problem);
    explainer_of(it.kind)(&(Working){&passage, &notation, trace, it.kind, it.iterate,
                                     trace_iterate(trace, it.iterate), it.part});
    return passage;
}

const char *explain_iteration(Arena *arena, const Trace *trace, int iterate)
{
    const Pivot *first = trace_iterate(trace, 0)->pivot, *pivot = trace_iterate(trace, iterate)->pivot;
    if (iterate < 0)
        return _("Result");
    if (trace_is_direct(trace))
        return _("Solution");
    if (first && pivot && first->phase == 1)
        return arena_printf(arena, _("Iteration %d, phase %d"), iterate + 1, pivot->phase);
    return arena_printf(arena, _("Iteration %d"), iterate + 1);
}
