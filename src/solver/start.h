/* Checks the user's start point, or finds one that suits the method. */
#pragma once

#include "solver/trace.h"

/* Returns a point near x that a method with this need accepts, in the arena; or NULL if none is found. */
const double *start_nearest(Arena *arena, const Program *program, StartNeed need, const double *x);

/* Sets trace->start; or leaves it NULL and concludes the trace, if the region is proven empty. Returns false,
 * with an error, if the given start is refused or none is found. */
bool start_choose(Trace *trace, Diagnostic *error);
/* Does the same, but a start that is not given lies strictly inside the region if such a point is easily
 * found. */
bool start_choose_inside(Trace *trace, Diagnostic *error);
