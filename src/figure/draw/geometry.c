#include "figure/draw/geometry.h"

/* The point is measured from the nearer end, which keeps its precision when the other is very far away. */
static Point crossing(Point a, double at_a, Point b, double at_b)
{
    return fabs(at_a) <= fabs(at_b) ? point_between(a, b, at_a / (at_a - at_b))
                                    : point_between(b, a, at_b / (at_b - at_a));
}

bool segment_cut(Point *a, Point *b, HalfPlane half)
{
    double at_a = half_plane_excess(half, *a), at_b = half_plane_excess(half, *b);
    if (at_a <= 0 && at_b <= 0)
        return true;
    if (!(at_a <= 0 || at_b <= 0))
        return false;
    *(at_a > 0 ? a : b) = crossing(*a, at_a, *b, at_b);
    return point_is_finite(*a) && point_is_finite(*b);
}

bool segment_clip(Point *a, Point *b, Rect rect)
{
    return point_is_finite(*a) && point_is_finite(*b) && segment_cut(a, b, (HalfPlane){{-1, 0}, rect.left}) &&
           segment_cut(a, b, (HalfPlane){{1, 0}, -rect.right}) &&
           segment_cut(a, b, (HalfPlane){{0, -1}, rect.top}) &&
           segment_cut(a, b, (HalfPlane){{0, 1}, -rect.bottom}) && rect_contains(rect_grown(rect, 1), *a) &&
           rect_contains(rect_grown(rect, 1), *b);
}

bool half_plane_border(HalfPlane half, Rect rect, Point *a, Point *b)
{
    Point centre = rect_centre(rect),
          foot = point_step(centre, -half_plane_excess(half, centre), half.normal);
    double reach = rect_width(rect) + rect_height(rect);
    *a = point_step(foot, -reach, point_across(half.normal));
    *b = point_step(foot, reach, point_across(half.normal));
    return segment_clip(a, b, rect);
}

Path *path_new(Arena *arena)
{
    return arena_list(arena, sizeof(Point));
}

static Point last_point(const Path *path)
{
    return path->len > 0 ? path_point(path, (int)path->len - 1) : NOWHERE;
}

void path_add(Path *path, Point p)
{
    if (point_is_finite(p))
        g_array_append_val(path, p);
    else if (point_is_finite(last_point(path)))
        g_array_append_vals(path, &NOWHERE, 1);
}

void path_append(Path *path, const Path *more)
{
    path_add(path, NOWHERE);
    g_array_append_vals(path, more->data, more->len);
}

/* Continues the last piece if the segment starts at its end. */
static void add_segment(Path *path, Point a, Point b)
{
    Point last = last_point(path);
    if (last.x != a.x || last.y != a.y) {
        path_add(path, NOWHERE);
        path_add(path, a);
    }
    path_add(path, b);
}

Path *path_segment(Arena *arena, Point a, Point b)
{
    Path *path = path_new(arena);
    add_segment(path, a, b);
    return path;
}

Path *path_rectangle(Arena *arena, Rect rect)
{
    Point corners[] = {{rect.left, rect.top},
                       {rect.right, rect.top},
                       {rect.right, rect.bottom},
                       {rect.left, rect.bottom},
                       {rect.left, rect.top}};
    return g_array_append_vals(path_new(arena), corners, G_N_ELEMENTS(corners));
}

Path *path_clipped(Arena *arena, const Path *path, Rect rect)
{
    Path *clipped = path_new(arena);
    for (int i = 1; i < (int)path->len; i++) {
        Point a = path_point(path, i - 1), b = path_point(path, i);
        if (segment_clip(&a, &b, rect))
            add_segment(clipped, a, b);
    }
    return clipped;
}

static double squared_distance_to_segment(Point p, Point a, Point b)
{
    Point along = point_minus(b, a);
    double squared = point_dot(along, along),
           t = squared > 0 ? point_dot(point_minus(p, a), along) / squared : 0;
    Point off = point_minus(p, point_step(a, CLAMP(t, 0, 1), along));
    return point_dot(off, off);
}

/* Adds what is kept after `first`, up to and with `last`. */
static void simplify(Path *out, const Point *first, const Point *last, double tolerance)
{
    while (first < last) {
        const Point *farthest = NULL;
        double most = tolerance * tolerance;
        for (const Point *p = first + 1; p < last; p++) {
            double squared = squared_distance_to_segment(*p, *first, *last);
            if (squared > most) {
                most = squared;
                farthest = p;
            }
        }
        if (!farthest) {
            path_add(out, *last);
            return;
        }
        simplify(out, first, farthest, tolerance);
        first = farthest;
    }
}

Path *path_simplified(Arena *arena, const Path *path, double tolerance)
{
    Path *out = path_new(arena);
    const Point *points = (const Point *)path->data;
    for (guint start = 0, end = 0; start < path->len; start = end + 1) {
        for (end = start; end < path->len && point_is_finite(points[end]);)
            end++;
        if (end - start < 2)
            continue;
        path_add(out, NOWHERE);
        path_add(out, points[start]);
        simplify(out, points + start, points + end - 1, tolerance);
    }
    return out;
}

static double segment_length(const Path *path, int end)
{
    Point d = point_minus(path_point(path, end), path_point(path, end - 1));
    return point_is_finite(d) ? sqrt(point_dot(d, d)) : 0;
}

double path_length(const Path *path)
{
    double length = 0;
    for (int i = 1; i < (int)path->len; i++)
        length += segment_length(path, i);
    return length;
}

Point path_at(const Path *path, double distance, Point *tangent)
{
    for (int i = 1; i < (int)path->len && distance >= 0; i++) {
        double length = segment_length(path, i);
        if (length > 0 && distance <= length) {
            *tangent = point_unit(point_minus(path_point(path, i), path_point(path, i - 1)));
            return point_step(path_point(path, i - 1), distance, *tangent);
        }
        distance -= length;
    }
    return *tangent = NOWHERE;
}

Path *path_with_gap(Arena *arena, const Path *path, Point centre, double radius)
{
    Path *out = path_new(arena);
    for (int i = 1; i < (int)path->len; i++) {
        Point a = path_point(path, i - 1), b = path_point(path, i), along = point_unit(point_minus(b, a));
        if (!point_is_finite(along))
            continue;
        double middle = point_dot(point_minus(centre, a), along),
               aside = point_dot(point_minus(centre, a), point_across(along));
        double half = sqrt(radius * radius - aside * aside), length = point_distance(a, b);
        if (!(middle + half > 0 && middle - half < length)) {
            add_segment(out, a, b);
            continue;
        }
        if (middle - half > 0)
            add_segment(out, a, point_step(a, middle - half, along));
        if (middle + half < length)
            add_segment(out, point_step(a, middle + half, along), b);
    }
    return out;
}

double path_distance(const Path *path, Point p)
{
    double least = INFINITY;
    for (int i = 0; i < (int)path->len; i++)
        least =
            fmin(least, squared_distance_to_segment(p, path_point(path, MAX(0, i - 1)), path_point(path, i)));
    return sqrt(least);
}

Path *polygon_cut(Arena *arena, const Path *polygon, HalfPlane half)
{
    Path *out = path_new(arena);
    for (int i = 0; i < (int)polygon->len; i++) {
        Point a = path_point(polygon, i), b = path_point(polygon, (i + 1) % (int)polygon->len);
        double at_a = half_plane_excess(half, a), at_b = half_plane_excess(half, b);
        if (at_a <= 0)
            path_add(out, a);
        if ((at_a < 0 && at_b > 0) || (at_a > 0 && at_b < 0))
            path_add(out, crossing(a, at_a, b, at_b));
    }
    return out;
}

/* Returns twice the signed area of the triangle of corners 0, i − 1 and i. */
static double fan_area(const Path *polygon, int i)
{
    Point apex = path_point(polygon, 0);
    return point_dot(point_minus(path_point(polygon, i - 1), apex),
                     point_across(point_minus(path_point(polygon, i), apex)));
}

double polygon_area(const Path *polygon)
{
    double sum = 0;
    for (int i = 2; i < (int)polygon->len; i++)
        sum += fan_area(polygon, i);
    return fabs(sum) / 2;
}

Point polygon_centroid(const Path *polygon)
{
    Point sum = {0, 0};
    double weight = 0;
    for (int i = 2; i < (int)polygon->len; i++) {
        Point middle = point_between(path_point(polygon, i - 1), path_point(polygon, i), 0.5);
        sum = point_step(sum, fan_area(polygon, i), point_between(path_point(polygon, 0), middle, 2.0 / 3));
        weight += fan_area(polygon, i);
    }
    return (Point){sum.x / weight, sum.y / weight};
}

bool loops_contain(const Path *loops, Point p)
{
    bool inside = false;
    for (int i = 0, first = 0; i < (int)loops->len; i++) {
        Point a = path_point(loops, i), b = i + 1 < (int)loops->len ? path_point(loops, i + 1) : NOWHERE;
        first = point_is_finite(a) ? first : i + 1;
        b = point_is_finite(a) && !point_is_finite(b) ? path_point(loops, first) : b;
        if (point_is_finite(a) && (a.y > p.y) != (b.y > p.y) &&
            p.x < a.x + (p.y - a.y) / (b.y - a.y) * (b.x - a.x))
            inside = !inside;
    }
    return inside;
}
