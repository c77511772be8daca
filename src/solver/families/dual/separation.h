/* The subproblem of a Lagrangian relaxation, taken apart where its variables do not meet. */
#pragma once

#include "solver/trace.h"

typedef struct {
    const Expr *objective; /* its terms of L(·, u), in the user's sense */
    int *variables, *constraints;
    int variable_count, constraint_count;
} Part;

/* Of Part, by their first variables. L(x, u) is the sum of their objectives and `constant`. */
GArray *separation_of(Arena *arena, const Problem *problem, const double *u, double *constant);
