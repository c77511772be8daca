/* x(μ) is found by continuation: μ changes by a constant factor, and each minimisation starts from the last.
 */
#include "analysis/families/penalty/minimizer_path.h"

#include "solver/families/penalty/penalized.h"
#include "solver/families/penalty/record.h"

#include <math.h>

enum { POINTS_PER_DECADE = 6, DECADES = 7, MAX_PATH_VARIABLES = 30 };

/* Follows x(μ) from the first one that the run found, both ways, so that it is the run's own branch. */
static const double *follow_path(Arena *arena, const Trace *trace, const Iterate *anchor, int *count)
{
    int n = trace->problem->n, reach = POINTS_PER_DECADE * DECADES;
    double *path = matrix_new(arena, 2 * reach + 1, n), mu = landscape_step_of(anchor)->mu;
    double centre = mu > 0 ? mu : 1;
    for (int way = -1; way <= 1; way += 2) {
        const double *x = anchor->x;
        for (int k = way < 0; k <= reach; k++) {
            PenalizedMinimum next = {0};
            if (x && !work_is_cancelled())
                next = penalized_minimize(arena, trace, centre * pow(10, (double)way * k / POINTS_PER_DECADE),
                                          x);
            x = next.settled ? next.x : NULL;
            for (int j = 0; j < n; j++)
                matrix_row(path, reach + way * k, n)[j] = x ? x[j] : NAN;
        }
    }
    *count = 2 * reach + 1;
    return path;
}

const double *minimizer_path_of(Arena *arena, const Trace *trace, int *count)
{
    if (trace->problem->n > MAX_PATH_VARIABLES)
        return NULL;
    for (int k = 0; k < trace_iterate_count(trace); k++)
        if (trace_iterate(trace, k)->x)
            return follow_path(arena, trace, trace_iterate(trace, k), count);
    return NULL;
}
