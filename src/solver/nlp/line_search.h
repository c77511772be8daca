/* Step lengths along x + t·d. */
#pragma once

#include "math/function.h"

/* Returns the t in [0, t_max] that minimises f, or ∞ if f falls without limit. t_max may be ∞. */
double line_minimum(const Function *f, const double *x, const double *d, int n, double t_max);

enum { MAX_HALVINGS = 60 };

/* Returns the number of halvings of t = 1 that it takes to lower f, or -1 if none does. Where rounding hides
 * the change in f, the full step counts as lowering it if the slope shrinks. */
int halvings_needed(const Function *f, const double *x, const double *d, int n);
/* Returns f(x + t·d). */
double line_value(const Function *f, const double *x, const double *d, int n, double t);
