/* The map between the coordinates of a plot and the scene, and round numbers for scales. */
#pragma once

#include "figure/draw/geometry.h"
#include "problem/settings.h"

typedef struct {
    Rect area;
    Bounds bounds;
    bool is_rough; /* It is one of many during a drag, and is sampled more coarsely. */
} Frame;

static inline double bounds_width(Bounds bounds)
{
    return bounds.x_max - bounds.x_min;
}

static inline double bounds_height(Bounds bounds)
{
    return bounds.y_max - bounds.y_min;
}

static inline double bounds_extent(Bounds bounds)
{
    return fmax(bounds_width(bounds), bounds_height(bounds));
}

static inline Point bounds_centre(Bounds bounds)
{
    return (Point){bounds.x_min / 2 + bounds.x_max / 2, bounds.y_min / 2 + bounds.y_max / 2};
}

#define NO_BOUNDS ((Bounds){INFINITY, -INFINITY, INFINITY, -INFINITY})

/* A coordinate that is not finite is left out. */
void bounds_include(Bounds *bounds, Point p);
bool bounds_contain(Bounds bounds, Point p);
Bounds bounds_around(Point centre, double width, double height);
/* Returns a square with the same centre, whose side is a multiple of the longer one. */
Bounds bounds_square(Bounds bounds, double factor);
/* Adds margins, as fractions of the extent. An extent that is empty, or too small for doubles, is widened. */
Bounds bounds_padded(Bounds bounds, double x_margin, double y_margin);

Point frame_place(const Frame *frame, Point data);
Point frame_read(const Frame *frame, Point place);
const Path *frame_read_path(Arena *arena, const Frame *frame, const Path *path);
/* Returns the direction in the scene of a direction in the data. */
Point frame_direction(const Frame *frame, Point data);

/* Returns the least of 1, 2, 5 times a power of ten that is at least this. */
double round_step(double least);
/* Returns k·step, as the double nearest to that decimal. */
double round_multiple(double k, double step);
double round_to(double value, double step);
/* Returns the number with the fewest digits in an interval. */
double roundest_between(double low, double high);
