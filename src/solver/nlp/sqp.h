/* Sequential quadratic programming with the exact Hessian and an ℓ₁ merit function. It claims nothing: see
 * judge.h. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

typedef enum { SQP_SETTLED, SQP_DIVERGED, SQP_FAILED } SqpEnd;

typedef struct Search SqpSearch;

typedef struct {
    const double *direction; /* NULL if the problem is not defined at x, or the subproblem fails */
    const double *multipliers, *hessian;
    double share; /* of the violations, what the subproblem removes */
    double t;     /* NaN if no step lowers the merit function, or if the steps have sunk to rounding error */
    bool is_modified;  /* the Hessian, to make the subproblem convex */
    bool is_corrected; /* the direction, for the constraints' curvature */
} SqpStep;

SqpSearch *sqp_search_new(Arena *arena, const Program *program);
/* From now on, an indefinite Hessian is modified in units that suit each variable. */
void sqp_search_scale(SqpSearch *search);
SqpStep sqp_step(Arena *arena, SqpSearch *search, const double *x);

/* Moves x as far as it gets. */
SqpEnd sqp_descend(const Program *program, double *x);
