/* Proofs that an expression is convex or concave. */
#pragma once

#include "math/function.h"

Curvature quadratic_curvature(const Quadratic *q);
/* Returns what is proven where each variable is within its interval of the box, or everywhere if that is
 * NULL.
 */
Curvature curvature_within(const Expr *expr, const Interval *box);
