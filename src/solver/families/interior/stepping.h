/* The length of an interior-point step, and the points of the central path. */
#pragma once

#include "solver/families/interior/record.h"

/* A step goes at most this share of the way to where a slack or a multiplier is 0. */
static const double BOUNDARY_FRACTION = 0.99;

/* Returns a record for the point and μ, with nothing computed yet. */
InteriorStep interior_step_at(PrimalDual point, double mu);
/* Sets the step's t and what leads to it, from its direction. t stays NaN if no step makes progress. */
void interior_choose_length(const Program *program, InteriorStep *step);
/* Returns the point that is reached with this t, in the arena. */
PrimalDual interior_advance(Arena *arena, const Program *program, const InteriorStep *step, double t);

/* Returns the point of the central path at μ > 0, in the arena, as Newton's method finds it from `from`. Its
 * x is NULL if the steps do not settle, as when the region has no interior. */
PrimalDual central_point(Arena *arena, const Program *program, PrimalDual from, double mu);
