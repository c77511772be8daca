/* An expression flattened for fast evaluation, with derivatives by automatic differentiation.
 * A tape is immutable, so any thread may evaluate it. */
#pragma once

#include "math/expr.h"
#include "math/interval.h"

typedef struct Tape Tape;

const Tape *tape_compile(Arena *arena, const Expr *expr);
int tape_length(const Tape *tape);

double tape_value(const Tape *tape, const double *x);
/* values[k] = f(origin + k·step) for k < count. */
void tape_row(const Tape *tape, const double *origin, const double *step, int count, double *values);
/* Returns bounds on the values where each xⱼ is within radiusⱼ of centreⱼ. */
Interval tape_range(const Tape *tape, const double *centre, const double *radius);
/* Writes all n components of the gradient, and returns the value. */
double tape_gradient(const Tape *tape, const double *x, int n, double *gradient);
/* hessian (n×n, by rows) += weight · ∇²f(x) */
void tape_add_hessian(const Tape *tape, const double *x, int n, double weight, double *hessian);
/* Returns false if an |·|, min, max or root is within `margin` of its kink at x. */
bool tape_is_smooth_at(const Tape *tape, const double *x, double margin);
