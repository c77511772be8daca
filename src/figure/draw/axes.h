/* Lays out a plot within a rectangle: its caption, axes, ticks and names. */
#pragma once

#include "figure/draw/plot.h"

typedef enum {
    SCALES_FREE,
    SCALES_EQUAL_WIDENED, /* the bounds grow to fill the room */
    SCALES_EQUAL_EXACT,   /* the plot shrinks to keep the bounds */
} Scales;

typedef struct {
    Bounds bounds;
    Scales scales;
    const char *x_name, *y_name; /* mathematical markup */
    const char *caption;         /* markup, or NULL */
    bool counts;                 /* x takes whole values only */
    double caption_room;         /* a height that keeps the axes in place whatever the caption says; or 0 */
} Axes;

Plot axes_draw(Scene *scene, Rect room, Axes axes, const Problem *problem);
