/* The internal solver: for subproblems, for start points, and for the optimum that figures mark. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

/* The minimum is global only where the outcome's status is STATUS_OPTIMAL. */
Outcome minimize(Arena *arena, const Program *program, const double *start);
/* The same with the marked variables whole. */
Outcome minimize_integer(Arena *arena, const Program *program, const bool *integer, const double *start);

/* The kth of a fixed sequence of points about `centre` (the 0th), for when that will not do as a start. */
double *start_candidate(Arena *arena, const double *centre, int n, int k);
enum { START_CANDIDATES = 40 };

/* The first marked variable that is not whole, or -1. */
int first_fractional(const double *x, const bool *integer, int n);
/* x with the marked variables rounded, if they are whole but for rounding and the point is feasible; or NULL.
 */
const double *rounded_if_feasible(Arena *arena, const Program *program, const bool *integer, const double *x);
