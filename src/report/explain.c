#include "report/explain.h"

#include "report/explanation.h"
#include "report/verdict.h"
#include "solver/families/dual/record.h"
#include "solver/families/equality/record.h"
#include "solver/families/kkt/record.h"
#include "solver/families/line/record.h"
#include "solver/families/penalty/record.h"
#include "solver/families/pivot/record.h"

typedef void (*Explainer)(const ExplanationContext *context);

/* The kinds of step are grouped by family of methods. */
static Explainer explainer_of(StepKind kind)
{
    return kind >= STEP_RELAXATION   ? explain_subgradient
           : kind >= STEP_LANDSCAPE  ? explain_penalty_barrier
           : kind >= STEP_GRADIENT   ? explain_descent
           : kind >= STEP_CONDITIONS ? explain_kkt
           : kind >= STEP_QP_FORM    ? explain_equality
                                     : explain_simplex;
}

Section explain_step(Arena *arena, const Trace *trace, int step)
{
    Step it = trace_step(trace, step);
    if (it.kind == STEP_VERDICT)
        return verdict_of(arena, trace, true);
    Section section = section_new(arena);
    Notation notation = notation_for(arena, trace->problem);
    explainer_of(it.kind)(&(ExplanationContext){&section, &notation, trace, it.kind, it.iterate,
                                                trace_iterate(trace, it.iterate), it.part});
    return section;
}

const char *explain_iteration(Arena *arena, const Trace *trace, int iterate)
{
    const Pivot *first = pivot_of(trace_iterate(trace, 0)), *pivot = pivot_of(trace_iterate(trace, iterate));
    if (iterate < 0)
        return _("Result");
    if (trace_is_direct(trace))
        return _("Solution");
    if (first && pivot && first->phase == 1)
        return arena_printf(arena, _("Iteration %d, phase %d"), iterate + 1, pivot->phase);
    return arena_printf(arena, _("Iteration %d"), iterate + 1);
}
