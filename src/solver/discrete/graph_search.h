/* Optimisation over the paths or spanning trees of a small graph, by going through them all. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

/* Returns the first best one that satisfies the program's constraints, which must be linear; or a conflict.
 */
Outcome graph_minimize(Arena *arena, const Structure *graph, const Program *program);
/* Returns the feasible one with the fewest edges changed from x, and the cheapest on a tie; or NULL. */
const double *graph_nearest(Arena *arena, const Structure *graph, const Program *program, const double *x);
