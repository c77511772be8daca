/* Optimisation over the paths or spanning trees of a small graph, by going through them all. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

/* The first of the best among those that satisfy the program's conditions, which are linear; or a conflict.
 */
Outcome graph_minimize(Arena *arena, const Structure *graph, const Program *program);
/* Of those that satisfy them, the one with the fewest edges changed from x, and then the cheapest; or NULL.
 */
const double *graph_nearest(Arena *arena, const Structure *graph, const Program *program, const double *x);
