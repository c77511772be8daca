/* Proofs that f has no lower bound on the region, for functions of any kind. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

/* Looks for a ray or a parabola from a modest feasible point, and for a pole at `end`, where a run has ended.
 * The direction `guess` is tried first. Either may be NULL. The outcome is in the arena, and has
 * REASON_STALLED and no x if nothing is proven. */
Outcome unboundedness_of(Arena *arena, const Program *program, const double *end, const double *guess);
/* Returns whether x + td is proven to be feasible for every t ≥ 0. */
bool ray_is_feasible(const Program *program, const double *x, const double *d);
