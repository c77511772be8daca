/* The internal solver for programs in which some variables are integers. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

/* Minimises with the marked variables integer. The minimum is global only if its status is STATUS_OPTIMAL. */
Outcome minimize_integer(Arena *arena, const Program *program, const bool *integer, const double *start);
/* Returns x with the marked variables rounded; or NULL if one is fractional or that point is infeasible. */
const double *rounded_if_feasible(Arena *arena, const Program *program, const bool *integer, const double *x);
