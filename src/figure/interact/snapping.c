#include "figure/interact/snapping.h"

/* A point is on a curved border if |g| is below the first, and a round point is exactly on it below the
 * second. */
static const double ON_BORDER = 1e-9, EXACTLY_ON_BORDER = 1e-12;

Point frame_unit(const Frame *frame)
{
    return (Point){bounds_width(frame->bounds) / rect_width(frame->area),
                   bounds_height(frame->bounds) / rect_height(frame->area)};
}

double snap_number(double value, double tolerance)
{
    return roundest_between(value - tolerance, value + tolerance);
}

bool is_short_decimal(double value)
{
    return round_to(value, 0.001) == value;
}

double frame_distance(const Frame *frame, Point a, Point b)
{
    return point_distance(frame_place(frame, a), frame_place(frame, b));
}

static Point intersection(HalfPlane a, HalfPlane b)
{
    double determinant = a.normal.x * b.normal.y - a.normal.y * b.normal.x;
    return (Point){(a.normal.y * b.offset - b.normal.y * a.offset) / determinant,
                   (b.normal.x * a.offset - a.normal.x * b.offset) / determinant};
}

/* Returns the point of a line that is next to p, and is round in the coordinate that changes most along it.
 */
static Point on_edge(const Frame *frame, HalfPlane line, Point p)
{
    HalfPlane placed = frame_half_plane(frame, line);
    Point place = frame_place(frame, p), unit = frame_unit(frame);
    Point foot = frame_read(frame, point_step(place, -half_plane_excess(placed, place), placed.normal));
    if (fabs(placed.normal.y) >= fabs(placed.normal.x))
        return intersection(line, (HalfPlane){{1, 0}, -snap_number(foot.x, ROUNDING_SNAP * unit.x)});
    return intersection(line, (HalfPlane){{0, 1}, -snap_number(foot.y, ROUNDING_SNAP * unit.y)});
}

Point snap_to_lines(const Panel *panel, const Problem *problem, Point p, bool to_borders)
{
    const Frame *frame = &panel->plot.frame;
    Point unit = frame_unit(frame),
          best = {snap_number(p.x, ROUNDING_SNAP * unit.x), snap_number(p.y, ROUNDING_SNAP * unit.y)};
    g_autoptr(GArray) near = g_array_new(FALSE, FALSE, sizeof(HalfPlane));
    double least = EDGE_SNAP;
    for (int i = 0; to_borders && i < problem->m; i++) {
        if (!function_is_linear(&problem->constraints[i].g))
            continue;
        HalfPlane line = slice_half_plane(&panel->slice, &problem->constraints[i].g);
        double distance = fabs(half_plane_excess(frame_half_plane(frame, line), frame_place(frame, p)));
        if (distance < VERTEX_SNAP)
            g_array_append_val(near, line);
        if (distance < least) {
            least = distance;
            best = on_edge(frame, line, p);
        }
    }
    least = VERTEX_SNAP;
    for (guint i = 0; i < near->len; i++)
        for (guint j = 0; j < i; j++) {
            Point vertex = intersection(g_array_index(near, HalfPlane, i), g_array_index(near, HalfPlane, j));
            if (frame_distance(frame, vertex, p) < least) {
                least = frame_distance(frame, vertex, p);
                best = vertex;
            }
        }
    return best;
}

/* Takes one Newton step towards g = 0 for one or two constraints. */
static Point step_to_borders(const Slice *slice, const Function *const *g, int count, Point p)
{
    HalfPlane lines[2];
    for (int k = 0; k < count; k++) {
        double x[MAX_VARIABLES], gradient[MAX_VARIABLES];
        slice_lift(slice, p, x);
        double value = tape_gradient(g[k]->tape, x, slice->n, gradient);
        Point normal = {vector_dot(gradient, slice->along[0], slice->n),
                        vector_dot(gradient, slice->along[1], slice->n)};
        lines[k] = (HalfPlane){normal, value - point_dot(normal, p)};
    }
    return count == 2
               ? intersection(lines[0], lines[1])
               : point_step(p, -half_plane_excess(lines[0], p) / point_dot(lines[0].normal, lines[0].normal),
                            lines[0].normal);
}

/* Returns NOWHERE unless the borders are met within the reach. Many steps are allowed, since a cusp is
 * approached slowly. */
static Point onto_borders(const Panel *panel, const Function *const *g, int count, Point p, double reach)
{
    Point at = p;
    for (int k = 0; k < 80 && frame_distance(&panel->plot.frame, at, p) < 3 * reach; k++) {
        Point next = step_to_borders(&panel->slice, g, count, at);
        at = point_is_finite(next) || k == 0 ? next : at;
    }
    bool is_met =
        fabs(slice_value(&panel->slice, g[0], at)) + fabs(slice_value(&panel->slice, g[count - 1], at)) <
        ON_BORDER;
    return is_met && frame_distance(&panel->plot.frame, at, p) < reach ? at : NOWHERE;
}

Point snap_to_curves(const Panel *panel, const Problem *problem, Point p)
{
    enum { MAX_NEAR = 4 };
    Point best = snap_to_lines(panel, problem, p, true), unit = frame_unit(&panel->plot.frame);
    const Function *near[MAX_NEAR];
    int count = 0;
    for (int i = 0; i < problem->m && count < MAX_NEAR; i++) {
        near[count] = &problem->constraints[i].g;
        Point foot = onto_borders(panel, near + count, 1, p, VERTEX_SNAP);
        if (!function_is_linear(near[count]) && frame_distance(&panel->plot.frame, foot, p) < EDGE_SNAP) {
            Point round = {snap_number(foot.x, 2 * ROUNDING_SNAP * unit.x),
                           snap_number(foot.y, 2 * ROUNDING_SNAP * unit.y)};
            best = fabs(slice_value(&panel->slice, near[count], round)) < EXACTLY_ON_BORDER ? round : foot;
        }
        count += point_is_finite(foot);
    }
    for (int pair = 0; pair < count * count; pair++) {
        Point crossing =
            pair / count < pair % count
                ? onto_borders(panel, (const Function *[]){near[pair / count], near[pair % count]}, 2, p,
                               VERTEX_SNAP)
                : NOWHERE;
        if (point_is_finite(crossing))
            return crossing;
    }
    return best;
}
