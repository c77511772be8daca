/* Step lengths along x + t·d. */
#pragma once

#include "math/function.h"

/* The t in [0, t_max] that minimises f; ∞ if f falls without end. t_max may be ∞. */
double line_minimum(const Function *f, const double *x, const double *d, int n, double t_max);

enum { MAX_HALVINGS = 60 };

/* The number of halvings of t = 1 that it takes to lower f, or -1 if none does. Where rounding hides the
 * change in f, the full step counts as lowering it if the slope shrinks. */
int halvings_needed(const Function *f, const double *x, const double *d, int n);
double line_value(const Function *f, const double *x, const double *d, int n, double t);
