/* The true optimum and the curve of minimisers, which figures show beside a method's own steps. */
#pragma once

#include "solver/trace.h"

typedef struct {
    const double *optimum; /* This is a minimum of the problem itself, or NULL. */
    bool global;           /* It is proven to be a global minimum. */
    double threshold;      /* Beyond this μ, a penalty with p = 1 is exact. It is NaN for other runs. */
    int path_count;
    const double *path; /* This is x(μ), with n numbers a point, or NULL. A point of NaN is a gap. */
} ReferenceOptimum;

/* Both functions put their results in the arena. */
ReferenceOptimum reference_optimum_of(Arena *arena, const Trace *trace);
ReferenceOptimum reference_optimum_copy(Arena *arena, ReferenceOptimum reference, int n);
