/* Proofs that a program is unbounded, or has no feasible point. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

/* Returns a direction near `guess` along which a quadratic program is unbounded from the feasible point x; or
 * NULL if none is proven. */
const double *ray_near(Arena *arena, const Program *program, const double *x, const double *guess);
/* Returns a ray within linear constraints along which a quadratic objective falls linearly, or NULL. A convex
 * objective has no other rays. */
const double *ray_without_curvature(Arena *arena, const Program *program);

/* Returns weights that are not 0 for the conflicting constraints, if the convex ones are proven to have no
 * common point; and otherwise NULL. */
const double *infeasibility_certificate(Arena *arena, const Program *program, const double *start);
