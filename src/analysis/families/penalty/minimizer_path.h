/* The curve x(μ) of the penalty and barrier methods. */
#pragma once

#include "solver/trace.h"

/* Returns `count` points of n numbers each, in the arena, with NaN where x(μ) was not found. Returns NULL if
 * the run found no x(μ), or the problem is large. */
const double *minimizer_path_of(Arena *arena, const Trace *trace, int *count);
