#include "figure/moment.h"

#include <math.h>

Moment moment_at(const Trace *trace, double position)
{
    position = CLAMP(position, 0, trace_step_count(trace) - 1);
    int index = (int)ceil(position);
    Step step = trace_step(trace, index);
    double t = 1 - (index - position);
    return (Moment){step.kind,    step.iterate,        trace_step(trace, index - 1).reached,
                    step.reached, t * t * (3 - 2 * t), NO_LIGHT,
                    step.part};
}

StepKind step_kind_showing_iterate(const Trace *trace)
{
    const Iterate *first = trace_iterate(trace, 0);
    return trace_is_direct(trace) ? STEP_VERDICT
           : first->pivot         ? STEP_BASIS
           : first->landscape     ? STEP_LANDSCAPE_MINIMUM
           : first->dual          ? STEP_SUBPROBLEM
                                  : STEP_GRADIENT;
}
