/* Only the lowest and the highest integer point of each column can be a corner. Andrew's monotone chain finds
 * the corners among them. */
#include "figure/plane/integer_hull.h"

/* A lattice point on a border may break the constraint this much by rounding. */
static const double ON_BORDER = 1e-9;

/* The hull is followed this many units beyond a window of at most this size. */
enum { REACH = 1000 };

/* Returns whether the column x has an integer point, and narrows the range of y to those. */
static bool narrow_column(const GArray *halves, double x, double *low, double *high)
{
    for (guint i = 0; i < halves->len && *low <= *high; i++) {
        HalfPlane half = g_array_index(halves, HalfPlane, i);
        double rest = half.normal.x * x + half.offset;
        if (half.normal.y > 0)
            *high = fmin(*high, floor(-rest / half.normal.y + ON_BORDER));
        else if (half.normal.y < 0)
            *low = fmax(*low, ceil(-rest / half.normal.y - ON_BORDER));
        else if (rest > ON_BORDER)
            return false;
    }
    return *low <= *high;
}

/* Adds a point to a chain that turns only to one side, and drops the corners that it makes needless. */
static void extend_chain(Path *chain, Point p, int side)
{
    while (chain->len >= 2) {
        Point a = path_point(chain, (int)chain->len - 2), b = path_point(chain, (int)chain->len - 1);
        if (side * point_dot(point_minus(b, a), point_across(point_minus(p, b))) > 0)
            break;
        g_array_set_size(chain, chain->len - 1);
    }
    g_array_append_val(chain, p);
}

Path *integer_hull(Arena *arena, const Problem *problem, const Slice *slice, Bounds window)
{
    Path *lower = path_new(arena), *upper = path_new(arena);
    if (problem->n != 2 || !problem->integer[0] || !problem->integer[1] ||
        !problem_has_linear_constraints(problem) || slice->eliminates ||
        !(fmax(bounds_width(window), bounds_height(window)) <= REACH))
        return lower;
    GArray *halves = arena_list(arena, sizeof(HalfPlane));
    for (int i = 0; i < problem->m; i++) {
        HalfPlane half = slice_half_plane(slice, &problem->constraints[i].g);
        HalfPlane opposite = {.normal = {-half.normal.x, -half.normal.y}, .offset = -half.offset};
        g_array_append_val(halves, half);
        if (constraint_is_equality(&problem->constraints[i]))
            g_array_append_val(halves, opposite);
    }
    for (int column = -REACH; column <= REACH + (int)bounds_width(window); column++) {
        double x = floor(window.x_min) + column, low = floor(window.y_min) - REACH,
               high = ceil(window.y_max) + REACH;
        if (!narrow_column(halves, x, &low, &high))
            continue;
        extend_chain(lower, (Point){x, low}, 1);
        extend_chain(upper, (Point){x, high}, -1);
    }
    for (int k = (int)upper->len - 1; k >= 0; k--) {
        Point p = path_point(upper, k);
        if (point_distance(p, path_point(lower, (int)lower->len - 1)) > 0 &&
            point_distance(p, path_point(lower, 0)) > 0)
            g_array_append_val(lower, p);
    }
    return lower;
}
