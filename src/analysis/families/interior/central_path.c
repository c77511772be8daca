/* The path is found by continuation, both ways from the first point that the run aimed at: μ changes by a
 * constant factor, and Newton's method starts from the last point. */
#include "analysis/families/interior/central_path.h"

#include "solver/families/interior/stepping.h"

#include <math.h>

enum { POINTS_PER_DECADE = 8, DECADES_UP = 4, DECADES_DOWN = 6 };

static const double *follow_path(Arena *arena, const Trace *trace, const InteriorStep *anchor, int *count)
{
    g_autoptr(Arena) scratch = arena_new();
    int n = trace->problem->n, middle = POINTS_PER_DECADE * DECADES_UP;
    *count = POINTS_PER_DECADE * (DECADES_UP + DECADES_DOWN) + 1;
    double *path = matrix_new(arena, *count, n);
    PrimalDual first = central_point(scratch, &trace->program, anchor->point, anchor->mu);
    for (int way = -1; way <= 1; way += 2) {
        PrimalDual point = first;
        for (int k = middle; k >= 0 && k < *count; k += way) {
            if (point.x)
                point = central_point(scratch, &trace->program, point,
                                      anchor->mu * pow(10, (double)(middle - k) / POINTS_PER_DECADE));
            for (int j = 0; j < n; j++)
                matrix_row(path, k, n)[j] = point.x ? point.x[j] : NAN;
        }
    }
    return path;
}

const double *central_path_of(Arena *arena, const Trace *trace, int *count)
{
    for (int k = 0; k < trace_iterate_count(trace) && interior_slack_count(trace->problem) > 0; k++)
        if (interior_step_of(trace_iterate(trace, k))->aim)
            return follow_path(arena, trace, interior_step_of(trace_iterate(trace, k)), count);
    return NULL;
}
