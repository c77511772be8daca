/* The part of a line that lies within some half-planes, in the coordinates of the data. */
#pragma once

#include "figure/draw/geometry.h"

/* Gives the ends of the part of the line's border that is within all the HalfPlanes, and returns false if
 * there is none. A part that is one point, but for rounding, counts. An end that nothing limits is `far`
 * away. */
bool line_cut(HalfPlane line, const GArray *halves, double far, Point ends[2]);
