/* The internal solver: for subproblems, for start points, and for the optimum that figures mark. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

/* The minimum is global only where the outcome's status is STATUS_OPTIMAL. */
Outcome minimize(Arena *arena, const Program *program, const double *start);

/* The kth of a fixed sequence of points about `centre` (the 0th), for when that will not do as a start. */
double *start_candidate(Arena *arena, const double *centre, int n, int k);
enum { START_CANDIDATES = 40 };
