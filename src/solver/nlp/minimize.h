/* The internal solver: for subproblems, for start points, and for the optimum that figures mark. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

/* Returns a minimum in the arena, or the reason why none was found. It is global only if its status is
 * STATUS_OPTIMAL. */
Outcome minimize(Arena *arena, const Program *program, const double *start);
/* Does the same, but descends on abs, min and max as they stand. */
Outcome minimize_smooth(Arena *arena, const Program *program, const double *start);

/* Returns the kth of a fixed sequence of points about `centre`, which is itself the 0th. */
double *start_candidate(Arena *arena, const double *centre, int n, int k);
enum { START_CANDIDATES = 40 };
