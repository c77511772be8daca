/* Sequential quadratic programming with the exact Hessian and an ℓ₁ merit function. It only finds points;
 * verify/optimality.h decides what may be claimed of them. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

typedef enum { SQP_SETTLED, SQP_DIVERGED, SQP_FAILED } SqpEnd;

typedef struct Search SqpSearch;

typedef struct {
    const double *direction; /* It is NULL if the problem is not defined at x, or the subproblem fails. */
    const double *multipliers, *hessian;
    const double *hessian_multipliers; /* The Hessian is that of the Lagrangian with these. */
    bool is_estimated;                 /* They are a least-squares estimate, and not the last subproblem's. */
    double share;                      /* The subproblem removes this share of each violation. */
    double t;          /* It is NaN if no step lowers the merit function beyond rounding error. */
    bool is_modified;  /* The Hessian was modified to make the subproblem convex. */
    bool is_corrected; /* The direction has a second-order correction. */
} SqpStep;

SqpSearch *sqp_search_new(Arena *arena, const Program *program);
/* From now on, an indefinite Hessian is modified in units that suit each variable. */
void sqp_search_scale(SqpSearch *search);
/* The first step uses these multipliers, in place of 0. */
void sqp_search_set_multipliers(SqpSearch *search, const double *u);
/* Finds the step from x. Its vectors are valid until the next step, or until the arena is freed. */
SqpStep sqp_step(Arena *arena, SqpSearch *search, const double *x);

/* Takes steps, and leaves the last point in x. */
SqpEnd sqp_descend(const Program *program, double *x);
