/* The three axes of a figure in space. */
#pragma once

#include "figure/draw/labels.h"
#include "figure/space/camera.h"

Point space_place(const Plot *plot, const Camera *camera, const double *x);
/* Returns the box that the axes need in order to stand clear of what they measure. */
Box space_axes_box(Box extent);
/* Draws the axes through the origin, or through the box's corner if the origin is outside. The names are
 * mathematical markup. */
void space_axes_draw(Plot *plot, const Camera *camera, Box box, const char *const *names);
/* Places their numbers, where there is room. */
void space_axes_number(Plot *plot, const Camera *camera, Box box);
