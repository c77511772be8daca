#include "analysis/reference.h"

#include <math.h>

/* Coordinates below this are the error of a solution at the origin, and give no scale. */
static const double LEAST_SCALE = 1e-6;

MinimizerRange minimizer_range_new(Arena *arena, int capacity, int n)
{
    return (MinimizerRange){.points = matrix_new(arena, capacity, n), .values = vector_new(arena, capacity)};
}

void minimizer_range_add(ReferenceOptimum *reference, const double *x, int n, double value, double reach)
{
    for (int j = 0; j < n; j++)
        if (!x || !(fabs(x[j] - (reference->optimum ? reference->optimum[j] : 0)) <= reach))
            return;
    MinimizerRange *range = &reference->range;
    vector_copy(matrix_row(range->points, range->count, n), x, n);
    range->values[range->count++] = value;
}

double reference_scale(const ReferenceOptimum *reference, const Trace *trace)
{
    int n = trace->problem->n;
    double size = fmax(reference->optimum ? vector_max_norm(reference->optimum, n) : 0,
                       trace->start ? vector_max_norm(trace->start, n) : 0);
    return size > LEAST_SCALE ? size : 1;
}
