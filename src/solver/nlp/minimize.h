/* The internal solver: for subproblems, for start points, and for the optimum that figures mark. */
#pragma once

#include "solver/nlp/candidates.h"
#include "solver/outcome.h"
#include "solver/program.h"

/* Returns a minimum in the arena, or the reason why none was found. It is global only if its status is
 * STATUS_OPTIMAL. */
Outcome minimize(Arena *arena, const Program *program, const double *start);
