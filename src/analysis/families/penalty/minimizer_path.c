/* x(μ) is found by continuation: μ changes by a constant factor, and each minimisation starts from the last.
 */
#include "analysis/families/penalty/minimizer_path.h"

#include "solver/families/penalty/penalized.h"
#include "solver/families/penalty/record.h"

#include <math.h>

enum { POINTS_PER_DECADE = 6, DECADES = 7, MAX_PATH_VARIABLES = 30 };
enum { MIDDLE = POINTS_PER_DECADE * DECADES, POINT_COUNT = 2 * MIDDLE + 1 };

/* The path has an end if its outermost decade is less than this share of it. */
static const double SETTLED_SHARE = 0.05;
/* A barrier's slider ends at the first μ if the picture stays bounded, and at the second if it grows with μ.
 */
static const double LARGEST_BARRIER = 100, LARGEST_GROWING_BARRIER = 10;
/* A path with no end is framed to so many times the problem's scale: where μ < 1 in a penalty, and elsewhere.
 */
static const double WEAK_REACH = 1, REACH = 10;

static double mu_at(int index)
{
    return pow(10, (double)(index - MIDDLE) / POINTS_PER_DECADE);
}

/* Follows x(μ) both ways from a point near the one of this index. */
static const double *follow_path(Arena *arena, const Trace *trace, int anchor, const double *near)
{
    int n = trace->problem->n;
    double *path = matrix_new(arena, POINT_COUNT, n);
    for (int way = -1; way <= 1; way += 2) {
        const double *x = near;
        for (int k = anchor - (way < 0); k >= 0 && k < POINT_COUNT; k += way) {
            PenalizedMinimum next = {0};
            if (x && !work_is_cancelled())
                next = penalized_minimize(arena, trace, mu_at(k), x);
            x = next.settled ? next.x : NULL;
            for (int j = 0; j < n; j++)
                matrix_row(path, k, n)[j] = x ? x[j] : NAN;
        }
    }
    return path;
}

static const double *follow_own_branch(Arena *arena, const Trace *trace)
{
    for (int k = 0; k < trace_iterate_count(trace); k++) {
        const Iterate *iterate = trace_iterate(trace, k);
        double index = MIDDLE + ceil(POINTS_PER_DECADE * log10(landscape_step_of(iterate)->mu));
        if (iterate->x)
            return follow_path(arena, trace, (int)CLAMP(index, 0, POINT_COUNT - 1), iterate->x);
    }
    return NULL;
}

/* Begins at the first μ of the method's own sequence that has a minimum. */
static const double *follow_from_start(Arena *arena, const Trace *trace)
{
    int stride = penalty_variant(trace->method)->is_exterior ? POINTS_PER_DECADE : -POINTS_PER_DECADE;
    for (int k = MIDDLE; trace->start && k >= 0 && k < POINT_COUNT && !work_is_cancelled(); k += stride) {
        PenalizedMinimum first = penalized_minimize(arena, trace, mu_at(k), trace->start);
        if (first.settled && first.x)
            return follow_path(arena, trace, k, first.x);
    }
    return NULL;
}

/* Only a problem that is not convex can have several branches, and then the run's own is followed. */
const double *minimizer_path_of(Arena *arena, const Trace *trace, int *count)
{
    if (trace->problem->n > MAX_PATH_VARIABLES || reason_status(trace->outcome.reason) == STATUS_UNBOUNDED)
        return NULL;
    const double *path = problem_is_convex(trace->problem) ? follow_from_start(arena, trace) : NULL;
    if (!path)
        path = follow_own_branch(arena, trace);
    if (!path && !problem_is_convex(trace->problem))
        path = follow_from_start(arena, trace);
    *count = path ? POINT_COUNT : 0;
    return path;
}

/* Returns whether x(μ) has a limit away from the optimum: the free minimum, or the centre of the region. */
static bool has_far_end(const double *path, int n, bool is_exterior)
{
    const double *end = matrix_row(path, is_exterior ? 0 : POINT_COUNT - 1, n),
                 *before = matrix_row(
                     path, is_exterior ? POINTS_PER_DECADE : POINT_COUNT - 1 - POINTS_PER_DECADE, n);
    double length = 0;
    for (int k = 0; k < POINT_COUNT; k++)
        length = fmax(length, vector_distance(end, matrix_row(path, k, n), n));
    return vector_distance(end, before, n) <= SETTLED_SHARE * length;
}

void minimizer_path_find_range(Arena *arena, const Trace *trace, ReferenceOptimum *reference)
{
    if (!reference->path)
        return;
    g_autoptr(Arena) scratch = arena_new();
    int n = trace->problem->n;
    bool is_exterior = penalty_variant(trace->method)->is_exterior,
         has_end = has_far_end(reference->path, n, is_exterior);
    reference->range = minimizer_range_new(arena, POINT_COUNT, n);
    if (!is_exterior)
        reference->range.largest_barrier = has_end && n > 1 ? LARGEST_BARRIER : LARGEST_GROWING_BARRIER;
    for (int k = 0; k < POINT_COUNT; k++) {
        const double *x = matrix_row(reference->path, k, n);
        bool is_on_slider = is_exterior || mu_at(k) <= reference->range.largest_barrier;
        double reach = (is_exterior && k < MIDDLE ? WEAK_REACH : REACH) * reference_scale(reference, trace),
               value = NAN;
        if (n == 1 && is_on_slider) {
            Function penalized = penalized_function(scratch, trace->problem, trace->method, mu_at(k));
            value = function_value(&penalized, x);
        }
        if (has_end || is_on_slider)
            minimizer_range_add(reference, x, n, value, has_end ? INFINITY : reach);
    }
}
