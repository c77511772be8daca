#include "solver/families/line/step_length.h"

#include "solver/families/line/record.h"
#include "solver/nlp/line_search.h"
#include "solver/ratio_test.h"
#include "solver/tolerances.h"

#include <math.h>

void step_find_active(Trace *trace, const Linearization *at, LineStep *line)
{
    int *active = arena_array(trace->arena, int, trace->problem->m);
    for (int i = 0; i < trace->problem->m; i++)
        if (trace->program.constraints[i].equality ||
            at->g[i] >= -ACTIVE_TOLERANCE * constraint_scale(at, i, trace->problem->n))
            active[line->active_count++] = i;
    line->active = active;
}

void step_by_backtracking(Trace *trace, void *state, const double *x, LineStep *line)
{
    line->halvings = halvings_needed(&trace->problem->f, x, line->direction, trace->problem->n);
    if (line->halvings >= 0)
        line->t = ldexp(1, -line->halvings);
    trace_add_step(trace, STEP_BACKTRACKING);
}

void step_by_line_search(Trace *trace, void *state, const double *x, LineStep *line)
{
    int n = trace->problem->n;
    if (!(vector_dot(line->gradient, line->direction, n) < 0))
        return;
    line->t =
        line_minimum(&trace->problem->f, x, line->direction, n, isnan(line->t_max) ? INFINITY : line->t_max);
    if (line->t * vector_max_norm(line->direction, n) <= UNIT_ROUNDING * vector_max_norm(x, n))
        line->t = 0;
    trace_add_step(trace, STEP_LINE_SEARCH);
}

void step_within_region(Trace *trace, void *state, const double *x, LineStep *line)
{
    g_autoptr(Arena) arena = arena_new();
    int n = trace->problem->n;
    if (!(vector_dot(line->gradient, line->direction, n) < 0))
        return;
    RatioTest test = ratio_test(arena, &trace->program, x, line->direction, line->active, line->active_count);
    line->t_max = test.t_max;
    line->blocking = test.blocking;
    trace_add_step(trace, STEP_LONGEST_STEP);
    step_by_line_search(trace, state, x, line);
}

const double *step_keep_matrix(Trace *trace, const double *matrix, int rows, int columns)
{
    return rows <= MAX_MATRIX_KEPT && columns <= MAX_MATRIX_KEPT
               ? arena_doubles(trace->arena, matrix, rows * columns)
               : NULL;
}
