/* What figures show beside a method's own steps. */
#pragma once

#include "solver/trace.h"

typedef struct {
    const double *optimum; /* a minimum of the problem itself, or NULL */
    bool global;           /* proven so */
    double threshold;      /* of μ, beyond which a penalty with p = 1 is exact; or NaN */
    int path_count;
    const double *path; /* x(μ) for the penalty and barrier methods, n numbers a point; NaN parts pieces */
} ReferenceOptimum;

ReferenceOptimum reference_optimum_of(Arena *arena, const Trace *trace);
ReferenceOptimum reference_optimum_copy(Arena *arena, ReferenceOptimum reference, int n);
