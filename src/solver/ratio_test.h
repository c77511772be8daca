/* The ratio test in floating point: how far x + t·d can go before it meets a linear constraint. The simplex
 * method's exact one is in lp/pivoting.h. */
#pragma once

#include "solver/program.h"

/* The constraint is met at t = slack/rate. */
typedef struct {
    int constraint;
    double slack; /* −gᵢ(x) */
    double rate;  /* ∇gᵢᵀd > 0 */
} ConstraintRatio;

typedef struct {
    const ConstraintRatio *ratios; /* There is one for each constraint that lies ahead. */
    int count;
    double t_max; /* This is the least ratio, or ∞. */
    int blocking; /* This is the first constraint with that ratio, or -1. */
} RatioTest;

/* Leaves out the `active` constraints, which are listed in ascending order. The ratios are in the arena. */
RatioTest ratio_test(Arena *arena, const Program *program, const double *x, const double *d,
                     const int *active, int active_count);
