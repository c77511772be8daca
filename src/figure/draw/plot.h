/* Drawing within a frame: everything is clipped to it, and is remembered so that labels can avoid it. */
#pragma once

#include "figure/draw/frame.h"
#include "figure/draw/scene.h"
#include "report/notation.h"

/* A line up to this width is thin: it gives way to a label. */
#define THIN_LINE 1.5

/* This is the side of a cell in the grid of costs. */
enum { PLOT_CELL = 3 };

enum { SIZE_SMALL = 14, SIZE_NORMAL = 16, SIZE_LARGE = 19 };

/* It costs a label this much to cover something. It never covers what costs COST_LINE or more. */
enum { COST_FAINT = 2, COST_THIN = 7, COST_LINE = 14, COST_MARK = 120, COST_LABEL = 255 };

typedef struct {
    Arena *arena;
    Scene *scene;
    Frame frame;
    Notation notation;
    int columns, rows;
    guint8 *costs; /* They form a grid over the frame's area. */
} Plot;

Plot plot_new(Scene *scene, Frame frame, const Problem *problem);
/* Draws into another scene, with a copy of what is taken. */
Plot plot_over(const Plot *below, Scene *scene);
/* Takes over the room of the labels and contours in such a copy, but not what was only kept free there. */
void plot_take_labels(Plot *plot, const Plot *copy);
/* Keeps labels off all that a copy has drawn, without taking it for drawn. */
void plot_keep_clear(Plot *plot, const Plot *copy);

static inline Point plot_place(const Plot *plot, double x, double y)
{
    return frame_place(&plot->frame, (Point){x, y});
}

void plot_reserve(Plot *plot, Point centre, double radius, int cost);
void plot_reserve_path(Plot *plot, const Path *path, int cost);
/* Returns a negative cost outside the frame. */
int plot_cost_at(const Plot *plot, Point p);

/* Returns the path without the parts that would strike through a label. */
const Path *plot_around_labels(const Plot *plot, const Path *path);
/* Returns the visible part. */
const Path *plot_line(Plot *plot, const Path *path, Pen pen);
/* Draws the path of a run, with a rim of paper that sets it off from a constraint beneath, and with an
 * arrowhead on each step that has room for one. */
void plot_route(Plot *plot, const Path *path, Pen pen);
const Path *plot_segment(Plot *plot, Point a, Point b, Pen pen);
/* These draw a line across the frame, at a value of the data. */
const Path *plot_vertical(Plot *plot, double x, Pen pen);
const Path *plot_horizontal(Plot *plot, double y, Pen pen);
/* The paths may reach a little beyond the frame. */
void plot_clip(Plot *plot, const Path *path);
void plot_area(Plot *plot, const Path *path, Role role, double tint);
/* Does the same for an area whose edge a line will cover. */
void plot_underlay(Plot *plot, const Path *path, Role role, double tint);
void plot_wash(Plot *plot, const Path *polygon, Role role, double opacity);
/* Fills the frame's full height between two values of x. */
void plot_band(Plot *plot, double from, double to, Role role, double tint);
/* Returns the tip, or where the arrow leaves the frame; only a tip within it gets a head. */
Point plot_arrow(Plot *plot, Point from, Point to, Pen pen);
void plot_mark(Plot *plot, Point at, Mark mark, Role role, double radius);
void plot_handle(Plot *plot, HandleKind kind, int index, Point at);

typedef double (*Curve)(const void *data, double x);
/* Returns the graph of a function across the frame, broken at poles and where it is undefined. */
Path *plot_sample(const Plot *plot, Curve curve, const void *data);
