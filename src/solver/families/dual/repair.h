/* Turns a solution of the subproblem into a feasible point, which gives an upper bound. */
#pragma once

#include "solver/trace.h"

/* Returns a feasible point near x, in the arena; or NULL if none is found. */
const double *relaxation_repair(Arena *arena, const Trace *trace, const double *x);
