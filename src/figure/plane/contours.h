/* The labelled level curves of a field. */
#pragma once

#include "figure/draw/plot.h"
#include "figure/plane/field.h"

typedef enum {
    LEVELS_EVEN,    /* round and evenly spaced, unless that would not show the function */
    LEVELS_BY_AREA, /* round, and spread evenly over the picture */
    LEVELS_FLUID,   /* the same but not rounded, and without labels, so that they change smoothly with the
                       function */
} Levels;

typedef struct {
    bool shaded; /* darker where it is lower */
    int sign;    /* the labels show this multiple of the level */
    Levels levels;
} ContourStyle;

/* Ascending. */
GArray *contour_levels(Arena *arena, const GArray *distribution, int wanted, Levels kind);
/* Greys what is outside the domain of the function, whose name is mathematical markup. */
void contours_mark_undefined(Plot *plot, const Field *field, const char *name);
void contours_draw(Plot *plot, const Field *field, ContourStyle style);
