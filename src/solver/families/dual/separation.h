/* Splits the subproblem of a Lagrangian relaxation into parts that share no variables. */
#pragma once

#include "solver/trace.h"

typedef struct {
    const Expr *objective; /* These are its terms of L(·, u), in the user's sense. */
    int *variables, *constraints;
    int variable_count, constraint_count;
} Part;

/* Returns an array of Part in the arena, ordered by their first variables. L(x, u) is the sum of their
 * objectives and `constant`. */
GArray *separation_of(Arena *arena, const Problem *problem, const double *u, double *constant);
