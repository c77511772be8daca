/* The central path of an interior-point run. */
#pragma once

#include "solver/trace.h"

/* Returns `count` points x(μ) with n numbers each, for falling μ, in the arena; or NULL if the run has no
 * such path, or is too large. */
const double *central_path_of(Arena *arena, const Trace *trace, int *count);
