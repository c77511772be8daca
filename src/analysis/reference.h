/* What is known of a problem beside a run: its optimum, and the minimisers that a slider leads to. */
#pragma once

#include "solver/trace.h"

/* These are the minimisers that a slider for μ or u leads to. They do not depend on where the slider stands.
 */
typedef struct {
    int count;
    double *points;         /* Each has n numbers. */
    double *values;         /* The plotted function has these values there. */
    double largest_barrier; /* A barrier's slider ends at this μ. It is 0 for other methods. */
} MinimizerRange;

typedef struct {
    const double *optimum; /* This is a minimum of the problem itself, or NULL. */
    bool global;           /* It is proven to be a global minimum. */
    double threshold;      /* Beyond this μ, a penalty with p = 1 is exact. It is NaN for other runs. */
    int path_count;
    const double *path;         /* This is x(μ), with n numbers a point, or NULL. A point of NaN is a gap. */
    const double *free_minimum; /* This is a minimum without the constraints, or NULL. */
    MinimizerRange range;       /* It is empty unless the method has such a slider. */
    const Trace *default_run;   /* This is the run from the default multipliers, or NULL if there are none. */
} ReferenceOptimum;

/* Returns an empty range in the arena, with room for `capacity` points. */
MinimizerRange minimizer_range_new(Arena *arena, int capacity, int n);
/* Adds x unless it is NULL, or farther than `reach` from the optimum in some coordinate. */
void minimizer_range_add(ReferenceOptimum *reference, const double *x, int n, double value, double reach);
/* Returns the size of the coordinates of the optimum and the start, or 1 if both are at the origin. */
double reference_scale(const ReferenceOptimum *reference, const Trace *trace);
