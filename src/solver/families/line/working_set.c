/* The working set starts as the active constraints, and −∇f is projected on it: d = −(∇f + Σuᵢaᵢ). While d =
 * 0, the inequality with the most negative uᵢ is released, and the projection is made again. */
#include "solver/families/line/working_set.h"

#include "solver/families/line/step_length.h"
#include "solver/nlp/qp.h"
#include "solver/tolerances.h"

#include <math.h>

/* Finds the working set's u that leave the least residual, and d = −(∇f + Σuᵢaᵢ). With `as_cone`, the
 * inequalities only keep d from pointing out of the region. Returns false if that fails. */
static bool project(const WorkingSet *set, bool as_cone, double *d, double *u)
{
    int n = set->n, m = set->trace->problem->m;
    double *normals = matrix_new(set->arena, m, n);
    bool *equality = arena_array(set->arena, bool, m);
    for (int i = 0; i < m; i++) {
        equality[i] = set->is_member[i] && (!as_cone || set->trace->program.constraints[i].equality);
        if (set->is_member[i])
            vector_copy(matrix_row(normals, i, n), matrix_row(set->at.jacobian, i, n), n);
    }
    return qp_solve(&(Qp){.n = n,
                          .m = m,
                          .inverse_factor = NULL,
                          .c = set->at.gradient,
                          .a = normals,
                          .b = vector_new(set->arena, m),
                          .equality = equality},
                    d, u);
}

static int most_negative(const WorkingSet *set, const double *u)
{
    int worst = -1;
    for (int i = 0; i < set->trace->problem->m; i++)
        if (set->is_member[i] && !set->trace->program.constraints[i].equality &&
            u[i] < (worst < 0 ? 0 : u[worst]))
            worst = i;
    return worst;
}

static bool points_outwards(const WorkingSet *set, const LineStep *line, const double *d)
{
    for (int k = 0; k < line->active_count; k++) {
        const double *normal = matrix_row(set->at.jacobian, line->active[k], set->n);
        if (!set->is_member[line->active[k]] &&
            vector_dot(normal, d, set->n) >
                ACCUMULATED_ROUNDING * vector_norm(normal, set->n) * vector_norm(d, set->n))
            return true;
    }
    return false;
}

static void start_from_active(WorkingSet *set, const LineStep *line)
{
    for (int k = 0; k < line->active_count; k++)
        set->is_member[line->active[k]] = true;
}

void working_set_direction(Trace *trace, const double *x, LineStep *line, bool converged,
                           WorkingSetStep replace)
{
    g_autoptr(Arena) arena = arena_new();
    int n = trace->problem->n, m = trace->problem->m;
    WorkingSet set = {.arena = arena,
                      .trace = trace,
                      .at = program_linearize(arena, &trace->program, x),
                      .n = n,
                      .is_member = arena_array(arena, bool, m)};
    double *d = vector_new(trace->arena, n), *u = vector_new(trace->arena, m);
    step_find_active(trace, &set.at, line);
    start_from_active(&set, line);
    if (!set.at.finite || !project(&set, converged, d, u))
        return;
    int *released = arena_array(trace->arena, int, line->active_count);
    line->released = released;
    for (int worst; !converged &&
                    vector_max_norm(d, n) <= VANISHING_PROJECTION * vector_max_norm(line->gradient, n) &&
                    (worst = most_negative(&set, u)) >= 0;) {
        if (!line->multipliers)
            line->multipliers = arena_doubles(trace->arena, u, m);
        released[line->released_count++] = worst;
        set.is_member[worst] = false;
        if (!project(&set, false, d, u))
            return;
    }
    if (converged) {
        line->multipliers = u;
        d = vector_new(trace->arena, n);
    } else if (replace) {
        replace(&set, d, &line->is_flat);
    }
    /* At a degenerate vertex, the direction may cross a constraint that was just released. */
    line->tied = points_outwards(&set, line, d);
    start_from_active(&set, line);
    if (line->tied && !project(&set, true, d, vector_new(arena, m)))
        return;
    for (int j = 0; j < n; j++)
        d[j] = fabs(d[j]) <= SUM_ROUNDING * vector_max_norm(d, n) ? 0 : d[j];
    line->direction = d;
}
