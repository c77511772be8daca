/* The optimality check at points where a function is not smooth. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

/* This is the optimality check itself, which is applied to the smooth parts. */
typedef Outcome (*PointChecker)(Arena *arena, const Program *program, const double *x, double tolerance);

/* Returns whether x is at or beside a kink, or the zero of a root, at which the derivatives at x prove
 * nothing. If so, it sets the outcome's reason, and its multipliers in the arena. `counts` marks the
 * constraints that may be active.
 */
bool kink_check(Arena *arena, const Program *program, const double *x, const bool *counts, double tolerance,
                PointChecker check, Outcome *outcome);
