/* Proofs that a program is unbounded, or has no feasible point. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

/* A direction from the feasible point x, near `guess`, along which a quadratic program is unbounded; or NULL.
 */
const double *ray_near(Arena *arena, const Program *program, const double *x, const double *guess);
/* A ray of a quadratic objective over linear conditions along which it is linear; or NULL.
 * A convex objective has no other rays. */
const double *ray_without_curvature(Arena *arena, const Program *program);

/* Weights that are non-zero for the conflicting conditions, if the convex ones have no common point; else
 * NULL. */
const double *conflict_of(Arena *arena, const Program *program, const double *start);
