/* The curve x(μ) of the penalty and barrier methods. */
#pragma once

#include "analysis/reference.h"

/* Returns `count` points of n numbers each, in the arena, with NaN where x(μ) was not found. Returns NULL if
 * no x(μ) is found, or the problem is large. The values of μ ascend, and are the same for every run. */
const double *minimizer_path_of(Arena *arena, const Trace *trace, int *count);
/* Sets the reference's range from its path: all of it if it ends, and else the part near the optimum. */
void minimizer_path_find_range(Arena *arena, const Trace *trace, ReferenceOptimum *reference);
