/* The labelled level curves of a field. */
#pragma once

#include "figure/draw/plot.h"
#include "figure/plane/field.h"

typedef enum {
    LEVELS_EVEN,      /* They are round and evenly spaced, unless that would not show the function. */
    LEVELS_BY_AREA,   /* They are round, and spread evenly over the picture. */
    LEVELS_UNROUNDED, /* They are spread by area too, but neither rounded nor labelled, so that they change
                         smoothly with the function. */
} Levels;

typedef struct {
    bool shaded; /* It is darker where it is lower. */
    bool is_beside_region;
    int sign; /* The labels show this multiple of the level. */
    Levels levels;
    const double *chosen; /* If there are any, these are drawn instead. They are as the labels show them. */
    int chosen_count;
} ContourStyle;

/* Returns the levels in ascending order. */
GArray *contour_levels(Arena *arena, const GArray *distribution, int wanted, Levels kind);
/* Greys what is outside the domain of the function, whose name is mathematical markup. */
void contours_mark_undefined(Plot *plot, const Field *field, const char *name);
/* Returns the levels, as the labels show them. */
const GArray *contours_draw(Plot *plot, const Field *field, ContourStyle style);
