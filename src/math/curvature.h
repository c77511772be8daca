/* Proofs that an expression is convex or concave. */
#pragma once

#include "math/interval.h"
#include "math/quadratic.h"

/* This is what has been proven on the function's domain, which is then convex too. */
typedef enum {
    CURVATURE_UNKNOWN = 0,
    CURVATURE_CONVEX = 1,
    CURVATURE_CONCAVE = 2,
    CURVATURE_AFFINE = CURVATURE_CONVEX | CURVATURE_CONCAVE,
} Curvature;

Curvature quadratic_curvature(const Quadratic *q);
/* Returns what is proven where each variable is within its interval of the box, or everywhere if that is
 * NULL.
 */
Curvature curvature_within(const Expr *expr, const Interval *box);
