/* The range of the sliders for u, and the solutions x̄(u) within it. Both follow from the run that starts at
 * the default multipliers, so they stay the same whatever u is set to. */
#pragma once

#include "analysis/reference.h"

/* Sets the reference's default run and its range, in the arena. */
void multiplier_range_find(Arena *arena, const Trace *trace, ReferenceOptimum *reference);
/* Gives the ends of the slider for one multiplier. */
void multiplier_range_of(const Trace *default_run, int multiplier, double *low, double *high);
