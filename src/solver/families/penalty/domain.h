/* The edges that a minimisation must not cross: those of the domain of √a and of a fractional power, and a
 * pole that the bounds on the variables keep the region to one side of. */
#pragma once

#include "solver/program.h"

/* Returns the subproblem with a constraint that keeps x just inside each such edge of the whole program's
 * functions. It is in the arena. */
Program subproblem_within_domain(Arena *arena, const Program *whole, const Program *subproblem);
