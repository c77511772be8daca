#include "analysis/families/dual/dual_surface.h"

#include "solver/families/dual/relaxation.h"

#include <math.h>

/* Planes whose coefficients differ by less than this come from the same solution. */
static const double SAME_PLANE = 1e-9;
/* A point so many times its own size along a ray stands for infinity. */
static const double FAR_ALONG_RAY = 1e6;
/* The floor lies at least this share below the least value. */
static const double FLOOR_MARGIN = 1e-6;
/* It lies at least this far below, even if φ is 0. */
static const double LEAST_FLOOR_MARGIN = 1e-9;
/* A term with this factor adds only its domain. */
static const double NEGLIGIBLE = 1e-200;

enum { STEPS = 20, MAX_ITERATES = 200 };

/* This is the plane f + slope·u. */
typedef struct {
    double f;
    double slope[2];
    bool marks_infinite; /* It only marks where φ is −∞. */
} Tangent;

bool multiplier_is_free(const Problem *problem, int k)
{
    return constraint_is_equality(&problem->constraints[problem->settings.relaxed[k]]);
}

static void add_plane(DualSurface *dual_surface, const Problem *problem, const double *x, bool marks_infinite)
{
    const int *relaxed = problem->settings.relaxed;
    Tangent plane = {.f = function_value(&problem->f, x),
                     .slope = {function_value(&problem->constraints[relaxed[0]].g, x),
                               function_value(&problem->constraints[relaxed[1]].g, x)},
                     .marks_infinite = marks_infinite};
    bool is_new = isfinite(plane.f) && vector_is_finite(plane.slope, 2);
    for (guint k = 0; is_new && k < dual_surface->planes->len; k++) {
        Tangent other = g_array_index(dual_surface->planes, Tangent, k);
        is_new = fabs(other.f - plane.f) + vector_distance(other.slope, plane.slope, 2) >
                 SAME_PLANE * (1 + fabs(plane.f));
    }
    if (is_new)
        g_array_append_val(dual_surface->planes, plane);
}

/* Where the subproblem is unbounded, a far point of its ray gives a plane that falls like a cliff. */
static void sample(DualSurface *dual_surface, const Trace *trace)
{
    const Problem *problem = trace->problem;
    int n = problem->n;
    double least = INFINITY, most = -INFINITY, x[MAX_VARIABLES] = {0};
    for (int k = 0; k < MIN(trace_iterate_count(trace), MAX_ITERATES); k++)
        if (trace_iterate(trace, k)->x)
            add_plane(dual_surface, problem, trace_iterate(trace, k)->x, false);
    for (int node = 0; node < (STEPS + 1) * (STEPS + 1) && !work_is_cancelled(); node++) {
        g_autoptr(Arena) arena = arena_new();
        int column = node % (STEPS + 1), row = node / (STEPS + 1);
        Bounds bounds = dual_surface->bounds;
        double u[2] = {bounds.x_min + (bounds.x_max - bounds.x_min) * column / STEPS,
                       bounds.y_min + (bounds.y_max - bounds.y_min) * row / STEPS};
        DualValue dual = relaxation_solve(arena, problem, u, x);
        if (dual.outcome.x && dual.outcome.ray) {
            double *far = vector_new(arena, n);
            vector_axpy(far, dual.outcome.x,
                        FAR_ALONG_RAY * (1 + vector_max_norm(dual.outcome.x, n)) /
                            vector_max_norm(dual.outcome.ray, n),
                        dual.outcome.ray, n);
            add_plane(dual_surface, problem, far, true);
            dual_surface->has_infinite_part = true;
        } else if (dual.outcome.x) {
            vector_copy(x, dual.outcome.x, n);
            add_plane(dual_surface, problem, x, false);
            dual_surface->proven =
                dual_surface->proven && reason_status(dual.outcome.reason) == STATUS_OPTIMAL;
            least = fmin(least, dual.value);
            most = fmax(most, dual.value);
        }
    }
    dual_surface->floor = least - (most - least) - FLOOR_MARGIN * fabs(least) - LEAST_FLOOR_MARGIN;
}

static const Expr *highest(Arena *arena, const Tangent *planes, int count, const Expr *const *u)
{
    if (count > 1)
        return expr_binary(arena, OP_MAX, highest(arena, planes, count / 2, u),
                           highest(arena, planes + count / 2, count - count / 2, u));
    const Expr *slope = expr_binary(arena, OP_ADD, expr_scaled(arena, -planes->slope[0], u[0]),
                                    expr_scaled(arena, -planes->slope[1], u[1]));
    return expr_subtract(arena, slope, expr_real(arena, planes->f));
}

/* Returns an expression that is undefined where `limit` is negative, and otherwise all but unchanged. */
static const Expr *only_where(Arena *arena, const Expr *expr, const Expr *limit)
{
    return expr_binary(arena, OP_ADD, expr,
                       expr_scaled(arena, NEGLIGIBLE, expr_unary(arena, OP_SQRT, limit)));
}

DualSurface dual_surface_of(Arena *arena, const Trace *trace, Bounds bounds, const DualSurface *known)
{
    const Problem *problem = trace->problem;
    DualSurface dual_surface = known ? *known : (DualSurface){.bounds = bounds, .proven = true};
    dual_surface.planes = arena_list(arena, sizeof(Tangent));
    if (known)
        g_array_append_vals(dual_surface.planes, known->planes->data, known->planes->len);
    else
        sample(&dual_surface, trace);
    if (dual_surface.planes->len == 0 || !isfinite(dual_surface.floor))
        return (DualSurface){0};
    const Expr *u[] = {expr_variable(arena, "u1", 0), expr_variable(arena, "u2", 1)};
    GArray *kinds[] = {arena_list(arena, sizeof(Tangent)), arena_list(arena, sizeof(Tangent))};
    for (guint k = 0; k < dual_surface.planes->len; k++)
        g_array_append_vals(kinds[g_array_index(dual_surface.planes, Tangent, k).marks_infinite],
                            &g_array_index(dual_surface.planes, Tangent, k), 1);
    if (kinds[0]->len == 0)
        return (DualSurface){0};
    const Expr *negated = highest(arena, (const Tangent *)kinds[0]->data, (int)kinds[0]->len, u);
    if (kinds[1]->len > 0)
        negated =
            only_where(arena, negated,
                       expr_subtract(arena, expr_real(arena, -dual_surface.floor),
                                     highest(arena, (const Tangent *)kinds[1]->data, (int)kinds[1]->len, u)));
    dual_surface.continued = function_compiled(arena, negated);
    for (int k = 0; k < 2; k++)
        negated = multiplier_is_free(problem, k) ? negated : only_where(arena, negated, u[k]);

    dual_surface.negated = function_compiled(arena, negated);

    return dual_surface;
}
