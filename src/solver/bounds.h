/* The bounds that a program's linear constraints put on each variable. */
#pragma once

#include "math/enclosure.h"
#include "solver/program.h"

/* Returns a box around the region, in the arena, from the constraints on a single variable. */
Interval *bounds_written(Arena *arena, const Program *program);
/* Returns a box from all the linear constraints together, if the program is small; and else the one above. */
Interval *bounds_implied(Arena *arena, const Program *program);
/* Returns a copy of x, in the arena, in which a variable beyond its bound by at most the tolerance is on it.
 */
double *bounds_clamp(Arena *arena, const Program *program, const double *x, double tolerance);
