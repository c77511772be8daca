/* Sequential quadratic programming with the exact Hessian and an ℓ₁ merit function. It claims nothing: see
 * judge.h. */
#pragma once

#include "solver/core/outcome.h"
#include "solver/core/program.h"

typedef enum { SQP_SETTLED, SQP_DIVERGED, SQP_FAILED } SqpEnd;

/* Moves x as far as it gets. */
SqpEnd sqp_descend(const Program *program, double *x);
