#include "analysis/usable_start.h"

#include "solver/start.h"

#include <math.h>

enum { MAX_VARIABLES_MOVED = 20 };

/* A start on an edge may break its constraint by rounding, and by no more. */
static const double ROUNDING_VIOLATION = 1e-12;

bool start_is_usable(const Trace *trace, const double *x)
{
    StartNeed need = trace->method->start;
    for (int i = 0; need == START_INTERIOR && i < trace->program.m; i++)
        if (!trace->program.constraints[i].equality &&
            !(function_value(&trace->program.constraints[i].g, x) < 0))
            return false;
    return isfinite(function_value(&trace->problem->f, x)) &&
           (need == START_ANYWHERE || program_first_violated(&trace->program, x, ROUNDING_VIOLATION) < 0);
}

const double *start_moved_into_region(Arena *arena, const Trace *trace, const double *x)
{
    if (start_is_usable(trace, x) || trace->method->start == START_ANYWHERE ||
        trace->problem->n > MAX_VARIABLES_MOVED)
        return NULL;
    return start_nearest(arena, &trace->program, trace->method->start, x);
}
