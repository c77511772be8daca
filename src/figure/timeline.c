#include "figure/timeline.h"

#include <math.h>

TimelinePosition timeline_position_at(const Trace *trace, double time)
{
    time = CLAMP(time, 0, trace_step_count(trace) - 1);
    int index = (int)ceil(time);
    Step step = trace_step(trace, index);
    double t = 1 - (index - time);
    return (TimelinePosition){.kind = step.kind,
                              .iterate = step.iterate,
                              .from = trace_step(trace, index - 1).reached,
                              .to = step.reached,
                              .progress = t * t * (3 - 2 * t),
                              .lit = NO_HOVER,
                              .part = step.part,
                              .method = trace->method};
}

bool position_has_reached(const TimelinePosition *position, StepKind kind)
{
    return method_step_rank(position->method, position->kind) >= method_step_rank(position->method, kind);
}

bool position_is_past(const TimelinePosition *position, StepKind kind)
{
    return position->kind != kind && position_has_reached(position, kind);
}

double position_progress_of(const TimelinePosition *position, StepKind kind)
{
    if (position->kind == kind)
        return position->progress;
    return position_has_reached(position, kind) ? 1 : 0;
}

int position_last_reached(const TimelinePosition *position)
{
    return position->progress >= 1 ? position->to : position->from;
}

bool position_has_arrived(const TimelinePosition *position)
{
    return position->from == position->to || position->progress >= 1;
}
