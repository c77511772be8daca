#include "solver/ratio_test.h"

#include "solver/tolerances.h"

#include <math.h>

RatioTest ratio_test(Arena *arena, const Program *program, const double *x, const double *d,
                     const int *active, int active_count)
{
    int n = program->n;
    Linearization at = program_linearize(arena, program, x);
    ConstraintRatio *ratios = arena_array(arena, ConstraintRatio, program->m);
    RatioTest test = {.ratios = ratios, .t_max = INFINITY, .blocking = -1};
    for (int i = 0, k = 0; i < program->m; i++) {
        if (k < active_count && active[k] == i) {
            k++;
            continue;
        }
        const double *normal = matrix_row(at.jacobian, i, n);
        double rate = vector_dot(normal, d, n);
        if (!(rate > SUM_ROUNDING * vector_max_norm(normal, n) * vector_max_norm(d, n)))
            continue;
        ratios[test.count++] = (ConstraintRatio){.constraint = i, .slack = -at.g[i], .rate = rate};
        if (-at.g[i] / rate < test.t_max) {
            test.t_max = -at.g[i] / rate;
            test.blocking = i;
        }
    }
    return test;
}
