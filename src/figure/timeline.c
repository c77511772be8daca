#include "figure/timeline.h"

#include <math.h>

TimelinePosition timeline_position_at(const Trace *trace, double time)
{
    time = CLAMP(time, 0, trace_step_count(trace) - 1);
    int index = (int)ceil(time);
    Step step = trace_step(trace, index);
    double t = 1 - (index - time);
    return (TimelinePosition){step.kind,    step.iterate,        trace_step(trace, index - 1).reached,
                              step.reached, t * t * (3 - 2 * t), NO_HOVER,
                              step.part};
}
