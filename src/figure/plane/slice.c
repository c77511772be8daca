#include "figure/plane/slice.h"

/* Two variables whose determinant in an orthonormal basis is below this do not span the plane. */
static const double SINGULAR = 1e-9;
/* Elimination leaves errors of this relative size in a coefficient that should be 0. */
static const double ROUNDING_SHARE = 1e-12;

enum { MAX_VARIABLES_ELIMINATED = 60 };

Slice slice_section(Arena *arena, const Problem *problem)
{
    int n = problem->n;
    double *along = matrix_new(arena, 2, n);
    Slice slice = {.n = n,
                   .axes = {problem->settings.axes[0], n > 1 ? problem->settings.axes[1] : NO_VARIABLE},
                   .origin = vector_new(arena, n),
                   .along = {along, along + n},
                   .whole = n <= 2};
    for (int k = 0; k < MIN(n, 2); k++)
        matrix_row(along, k, n)[slice.axes[k]] = 1;
    return slice;
}

/* Returns the linear equalities as rows (a, b) of a·x + b = 0, with `columns` of each kept. */
static double *equality_rows(Arena *arena, const Problem *problem, int columns, int *count)
{
    double *rows = matrix_new(arena, problem->m, columns);
    *count = 0;
    for (const Constraint *it = problem->constraints; it < problem->constraints + problem->m; it++)
        if (constraint_is_equality(it) && function_is_linear(&it->g)) {
            const double *row = rationals_to_doubles(
                arena, quadratic_linear_part(arena, it->g.quadratic, problem->n), problem->n + 1);
            double *kept = matrix_row(rows, (*count)++, columns), length = vector_norm(row, problem->n);
            vector_axpy(kept, kept, length > 0 ? 1 / length : 1, row, columns);
        }
    return rows;
}

/* A solution of the equalities is a null vector of (A, b) whose last component is 1. */
static double *particular_solution(Arena *arena, const Problem *problem)
{
    int n = problem->n, count = 0, dimension = 0;
    const double *rows = equality_rows(arena, problem, n + 1, &count);
    const double *basis = null_space(arena, rows, count, n + 1, &dimension);
    double *sum = vector_new(arena, n + 1), *x = vector_new(arena, n);
    for (int k = 0; k < dimension; k++)
        vector_axpy(sum, sum, matrix_row(basis, k, n + 1)[n], matrix_row(basis, k, n + 1), n + 1);
    vector_axpy(x, x, 1 / sum[n], sum, n);
    return dimension == 3 && vector_is_finite(x, n) ? x : NULL;
}

/* Returns false if the variables a and b do not fix a point of the plane that z spans. */
static bool parametrize(Arena *arena, Slice *slice, const double *z, const double *point, int a, int b)
{
    int n = slice->n;
    const double *w = z + n;
    double determinant = z[a] * w[b] - z[b] * w[a];
    if (fabs(determinant) < SINGULAR)
        return false;
    double *u = vector_new(arena, n), *v = vector_new(arena, n), *origin = vector_new(arena, n);
    for (int j = 0; j < n; j++) {
        u[j] = (z[j] * w[b] - w[j] * z[b]) / determinant;
        v[j] = (w[j] * z[a] - z[j] * w[a]) / determinant;
        origin[j] = point[j] - point[a] * u[j] - point[b] * v[j];
    }
    *slice =
        (Slice){.n = n, .axes = {a, b}, .origin = origin, .along = {u, v}, .whole = true, .eliminates = true};
    return true;
}

Slice slice_of(Arena *arena, const Problem *problem, bool may_eliminate)
{
    Slice slice = slice_section(arena, problem);
    int n = problem->n, count = 0, dimension = 0;

    if (slice.whole || !may_eliminate || n > MAX_VARIABLES_ELIMINATED)
        return slice;
    const double *rows = equality_rows(arena, problem, n, &count);
    const double *z = count >= n - 2 ? null_space(arena, rows, count, n, &dimension) : NULL;
    const double *point = dimension == 2 ? particular_solution(arena, problem) : NULL;
    if (!point || parametrize(arena, &slice, z, point, slice.axes[0], slice.axes[1]) ||
        problem->settings.given[SETTING_AXES])
        return slice;
    for (int a = 0; a < n; a++)
        for (int b = a + 1; b < n; b++)
            if (parametrize(arena, &slice, z, point, a, b))
                return slice;
    return slice;
}

Slice slice_through(Arena *arena, Slice slice, const double *x)
{
    if (slice.whole || !x)
        return slice;
    double *origin = arena_doubles(arena, x, slice.n);
    origin[slice.axes[0]] = origin[slice.axes[1]] = 0;
    slice.origin = origin;
    return slice;
}

void slice_lift(const Slice *slice, Point p, double *x)
{
    for (int j = 0; j < slice->n; j++)
        x[j] = slice->origin[j] + p.x * slice->along[0][j] + p.y * slice->along[1][j];
}

Point slice_project(const Slice *slice, const double *x)
{
    return x ? (Point){x[slice->axes[0]], slice->n > 1 ? x[slice->axes[1]] : 0} : NOWHERE;
}

double slice_value(const Slice *slice, const Function *function, Point p)
{
    double x[MAX_VARIABLES];
    slice_lift(slice, p, x);
    return function_value(function, x);
}

static double without_rounding(double value, double scale)
{
    return fabs(value) <= ROUNDING_SHARE * scale ? 0 : value;
}

HalfPlane slice_half_plane(const Slice *slice, const Function *g)
{
    double gradient[MAX_VARIABLES], offset = tape_gradient(g->tape, slice->origin, slice->n, gradient);
    double scale = slice->n > 2 ? vector_max_norm(gradient, slice->n) : 0;
    Point normal = {
        without_rounding(vector_dot(gradient, slice->along[0], slice->n), slice->eliminates * scale),
        without_rounding(vector_dot(gradient, slice->along[1], slice->n), slice->eliminates * scale)};
    return (HalfPlane){normal,
                       without_rounding(offset, 1e3 * scale * vector_max_norm(slice->origin, slice->n))};
}

HalfPlane frame_half_plane(const Frame *frame, HalfPlane half)
{
    Point normal = {half.normal.x * bounds_width(frame->bounds) / rect_width(frame->area),
                    -half.normal.y * bounds_height(frame->bounds) / rect_height(frame->area)};
    double distance = half_plane_excess(half, bounds_centre(frame->bounds)) / hypot(normal.x, normal.y);
    normal = point_unit(normal);
    return (HalfPlane){normal, distance - point_dot(normal, rect_centre(frame->area))};
}
