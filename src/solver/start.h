/* Start points: the user's, checked, or one that suits the method. */
#pragma once

#include "solver/trace.h"

/* The point nearest to x that a method with this need accepts, or NULL. */
const double *start_nearest(Arena *arena, const Program *program, StartNeed need, const double *x);

/* Sets trace->start, or concludes the trace if the region is proven empty, or fails. */
bool start_choose(Trace *trace, Diagnostic *error);
