/* Lays out a plot within a rectangle: its caption, axes, ticks and names. */
#pragma once

#include "figure/draw/plot.h"

typedef enum {
    SCALES_FREE,
    SCALES_EQUAL_WIDENED, /* The bounds grow to fill the room. */
    SCALES_EQUAL_EXACT,   /* The plot shrinks to keep the bounds. */
} Scales;

typedef struct {
    Bounds bounds;
    Scales scales;
    const char *x_name, *y_name; /* It is mathematical markup. */
    const char *caption;         /* It is markup, or NULL. */
    bool counts;                 /* The first axis has whole values only. */
    bool has_grid;
    double caption_room; /* This height keeps the axes in place whatever the caption says; or it is 0. */
} Axes;

/* Returns about how many times wider than high the plot in a room can be. */
double axes_shape(Rect room);
Plot axes_draw(Scene *scene, Rect room, Axes axes, const Problem *problem);
