#include "report/explain.h"

#include "report/derivatives.h"
#include "report/family.h"
#include "report/number_form.h"
#include "report/probe.h"
#include "report/verdict.h"

typedef struct {
    const Trace *trace;
    Step step;
} StepOfTrace;

static void write_step(Section *section, const Notation *notation, const void *data)
{
    const StepOfTrace *chosen = data;
    ExplanationContext context = explanation_context(notation, chosen->trace, chosen->step);
    context.section = section;
    step_wording(chosen->trace->method, context.kind)->explain(&context);
}

static void write_formulas(Section *section, const Notation *notation, const void *data)
{
    if (notation->problem->goal == GOAL_MAXIMIZE)
        section_add(section, _("The method minimises $f = −%s$."), show_objective_name(notation));
    add_derivatives(section, notation);
}

/* A line that the step has too is given only among the formulas. */
static Section after_formulas(Section step, const Problem *problem)
{
    Section section = section_in_one_form(step.arena, problem, write_formulas, NULL);
    if (section.lines->len == (problem->goal == GOAL_MAXIMIZE))
        return step;
    section.title = step.title;
    for (guint k = 0; k < step.lines->len; k++)
        if (k > 0 || !g_str_equal(step.lines->pdata[0], section.lines->pdata[0]))
            g_ptr_array_add(section.lines, step.lines->pdata[k]);
    return section;
}

static Section verdict_with_probe(Arena *arena, const Trace *trace)
{
    Section section = verdict_of(arena, trace, true);
    if (trace->problem->settings.probe)
        g_ptr_array_extend(section.lines, probe_worked(arena, trace).lines, NULL, NULL);
    return section;
}

Section explain_step(Arena *arena, const Trace *trace, int step)
{
    StepOfTrace chosen = {.trace = trace, .step = trace_step(trace, step)};
    if (chosen.step.kind == STEP_VERDICT)
        return verdict_with_probe(arena, trace);
    Section section = section_in_one_form(arena, trace->problem, write_step, &chosen);
    return step == 0 && family_report(trace->method)->uses_derivatives
               ? after_formulas(section, trace->problem)
               : section;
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
