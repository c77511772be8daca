/* Points and paths in the plane. All clipping is done here, in doubles: Cairo draws far coordinates wrongly.
 */
#pragma once

#include "base/arena.h"

#include <math.h>
#include <stdbool.h>

typedef struct {
    double x, y;
} Point;

#define NOWHERE ((Point){NAN, NAN})

static inline bool point_is_finite(Point p)
{
    return isfinite(p.x) && isfinite(p.y);
}

/* Returns p + t·d. */
static inline Point point_step(Point p, double t, Point d)
{
    return (Point){p.x + t * d.x, p.y + t * d.y};
}

static inline Point point_minus(Point a, Point b)
{
    return (Point){a.x - b.x, a.y - b.y};
}

static inline Point point_between(Point a, Point b, double t)
{
    return point_step(a, t, point_minus(b, a));
}

static inline double point_dot(Point a, Point b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double point_distance(Point a, Point b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

/* The result is not finite for the zero vector. */
static inline Point point_unit(Point d)
{
    double length = hypot(d.x, d.y);
    return (Point){d.x / length, d.y / length};
}

static inline Point point_across(Point d)
{
    return (Point){d.y, -d.x};
}

typedef struct {
    double left, top, right, bottom;
} Rect;

static inline double rect_width(Rect rect)
{
    return rect.right - rect.left;
}

static inline double rect_height(Rect rect)
{
    return rect.bottom - rect.top;
}

static inline Point rect_centre(Rect rect)
{
    return (Point){(rect.left + rect.right) / 2, (rect.top + rect.bottom) / 2};
}

static inline Rect rect_grown(Rect rect, double margin)
{
    return (Rect){rect.left - margin, rect.top - margin, rect.right + margin, rect.bottom + margin};
}

static inline bool rect_contains(Rect rect, Point p)
{
    return p.x >= rect.left && p.x <= rect.right && p.y >= rect.top && p.y <= rect.bottom;
}

/* It holds the points where normal·p + offset ≤ 0. */
typedef struct {
    Point normal;
    double offset;
} HalfPlane;

static inline double half_plane_excess(HalfPlane half, Point p)
{
    return point_dot(half.normal, p) + half.offset;
}

/* These shorten a segment to its part inside, and return false if there is none. */
bool segment_cut(Point *a, Point *b, HalfPlane half);
bool segment_clip(Point *a, Point *b, Rect rect);
/* Returns the part of a half-plane's border within a rectangle. The normal has length 1. */
bool half_plane_border(HalfPlane half, Rect rect, Point *a, Point *b);

/* A path is a list of points, in which NOWHERE separates one piece from the next. */
typedef GArray Path;

static inline Point path_point(const Path *path, int index)
{
    return g_array_index(path, Point, index);
}

Path *path_new(Arena *arena);
/* A point that is not finite ends the piece. */
void path_add(Path *path, Point p);
void path_append(Path *path, const Path *more);
Path *path_segment(Arena *arena, Point a, Point b);
Path *path_rectangle(Arena *arena, Rect rect);
Path *path_clipped(Arena *arena, const Path *path, Rect rect);
/* Returns the path without the points that move it by less than the tolerance (Douglas–Peucker). */
Path *path_simplified(Arena *arena, const Path *path, double tolerance);
double path_length(const Path *path);
/* Returns the point at a distance along the path, and the unit tangent there. */
Point path_at(const Path *path, double distance, Point *tangent);
/* Returns the path without what lies within `radius` of a point. */
Path *path_with_gap(Arena *arena, const Path *path, Point centre, double radius);
double path_distance(const Path *path, Point p);

/* A polygon is a path of one piece, closed by itself. */
Path *polygon_cut(Arena *arena, const Path *polygon, HalfPlane half);
double polygon_area(const Path *polygon);
Point polygon_centroid(const Path *polygon);
/* The even-odd rule decides, with each piece closed. */
bool loops_contain(const Path *loops, Point p);
