/* Starts that a run's method accepts, for a start that the user drags. */
#pragma once

#include "solver/trace.h"

bool start_is_usable(const Trace *trace, const double *x);
/* Returns a point of the region near an unusable x, in the arena. It is NULL if x is usable, if the method
 * needs no feasible start, or if none is found quickly. */
const double *start_moved_into_region(Arena *arena, const Trace *trace, const double *x);
