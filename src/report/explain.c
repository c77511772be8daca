#include "report/explain.h"

#include "report/family.h"
#include "report/verdict.h"

Section explain_step(Arena *arena, const Trace *trace, int step)
{
    Notation notation = notation_for(arena, trace->problem);
    ExplanationContext context = explanation_context(&notation, trace, trace_step(trace, step));
    if (context.kind == STEP_VERDICT)
        return verdict_of(arena, trace, true);
    Section section = section_new(arena);
    context.section = &section;
    step_wording(trace->method, context.kind)->explain(&context);
    return section;
}

const char *explain_iteration(Arena *arena, const Trace *trace, int iterate)
{
    if (iterate < 0)
        return _("Result");
    if (trace_is_direct(trace))
        return _("Solution");
    const FamilyReport *family = family_report(trace->method);
    const char *heading = family->iteration_heading ? family->iteration_heading(arena, trace, iterate) : NULL;
    return heading ? heading : arena_printf(arena, _("Iteration %d"), iterate + 1);
}
