#include "figure/views/members.h"

#include "base/i18n.h"

const double *members_values(const Stage *stage, Arena *arena)
{
    const Moment *moment = &stage->moment;
    const double *from = trace_iterate(stage->trace, moment->from)->x,
                 *to = trace_iterate(stage->trace, moment->to)->x;
    if (!to || moment->progress >= 1)
        return to;
    double *values = vector_new(arena, stage->problem->n);
    for (int j = 0; j < stage->problem->n; j++)
        values[j] = moment->progress * to[j] + (from ? (1 - moment->progress) * from[j] : 0);
    return values;
}

double members_response_shown(const Stage *stage)
{
    const Trace *trace = stage->trace;
    StepKind step = !trace->outcome.x                  ? STEP_VERDICT
                    : trace->method == METHOD_LAGRANGE ? STEP_KKT_SOLUTION
                                                       : STEP_QP_MULTIPLIERS;
    return trace->outcome.multipliers ? moment_progress_of(&stage->moment, step) : 0;
}

void members_remark(const Stage *stage, Plot *plot)
{
    const Trace *trace = stage->trace;
    bool truss = stage->problem->structure->kind == STRUCTURE_TRUSS;
    Point bottom = {rect_centre(plot->frame.area).x, plot->frame.area.bottom};
    if (trace->outcome.reason == REASON_CONFLICT && stage->moment.kind == STEP_VERDICT)
        label_note(plot, bottom, ROLE_INK,
                   truss ? _("A mechanism: it gives way as the dashed shape shows")
                         : _("The currents fed into the marked nodes do not sum to 0"));
    else if (stage->moment.to >= 0 && stage->moment.to < trace_iterate_count(trace) - 1)
        label_note(plot, bottom, ROLE_INK,
                   stage->moment.to == 0 && trace->start
                       ? _("The start, not yet the solution")
                       : _("In balance at every node, but not yet the solution"));
}

double member_lane(const Problem *problem, int index)
{
    const Member *members = problem->structure->members, *own = &members[index];
    int count = 0, rank = 0;
    for (int j = 0; j < problem->n; j++)
        if (MIN(members[j].from, members[j].to) == MIN(own->from, own->to) &&
            MAX(members[j].from, members[j].to) == MAX(own->from, own->to)) {
            rank += j < index;
            count++;
        }
    return (own->from < own->to ? 1 : -1) * (rank - (count - 1) / 2.0);
}
