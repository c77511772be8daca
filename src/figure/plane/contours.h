/* The labelled level curves of a field. */
#pragma once

#include "figure/draw/plot.h"
#include "figure/plane/field.h"

typedef struct {
    bool shaded;  /* darker where it is lower */
    int sign;     /* the labels show this multiple of the level */
    bool by_area; /* the levels are spread evenly over the picture, and not over the values */
} ContourStyle;

/* Round levels, ascending: evenly spaced where that shows the function, else spread by area. */
GArray *contour_levels(Arena *arena, const GArray *distribution, int wanted, bool by_area);
void contours_draw(Plot *plot, const Field *field, ContourStyle style);
