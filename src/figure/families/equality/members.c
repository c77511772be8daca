#include "figure/families/equality/members.h"

#include "base/i18n.h"
#include "figure/families/equality/panels.h"

const double *members_values(const RenderContext *context, Arena *arena)
{
    const TimelinePosition *position = &context->position;
    const double *from = trace_iterate(context->trace, position->from)->x,
                 *to = trace_iterate(context->trace, position->to)->x;
    if (!to || position->progress >= 1)
        return to;
    double *values = vector_new(arena, context->problem->n);
    for (int j = 0; j < context->problem->n; j++)
        values[j] = position->progress * to[j] + (from ? (1 - position->progress) * from[j] : 0);
    return values;
}

double members_multipliers_progress(const RenderContext *context)
{
    const Trace *trace = context->trace;
    StepKind step = trace->outcome.x ? equality_style(trace)->multipliers_step : STEP_VERDICT;
    return trace->outcome.multipliers ? position_progress_of(&context->position, step) : 0;
}

void members_remark(const RenderContext *context, Plot *plot)
{
    const Trace *trace = context->trace;
    bool truss = context->problem->structure->kind == STRUCTURE_TRUSS;
    Point bottom = {rect_centre(plot->frame.area).x, plot->frame.area.bottom};
    if (trace->outcome.reason == REASON_CONFLICT && context->position.kind == STEP_VERDICT)
        label_note(plot, bottom, ROLE_INK,
                   truss ? _("A mechanism: it gives way as the dashed shape shows")
                         : _("The currents fed into the marked nodes do not sum to 0"));
    else if (context->position.to >= 0 && context->position.to < trace_iterate_count(trace) - 1)
        label_note(plot, bottom, ROLE_INK,
                   context->position.to == 0 && trace->start
                       ? _("The start, not yet the solution")
                       : _("In balance at every node, but not yet the solution"));
}
