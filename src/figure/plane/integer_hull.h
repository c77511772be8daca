/* The integer hull of a linear problem in two variables: the least convex set that holds its integer points.
 */
#pragma once

#include "figure/draw/frame.h"
#include "figure/plane/slice.h"

/* Returns the hull's corners in order, in the coordinates of the axes and in the arena. It is followed far
 * beyond the window. It is empty if there is no integer point there, if the window is too wide for a lattice,
 * or if the problem is of another kind. */
Path *integer_hull(Arena *arena, const Problem *problem, const Slice *slice, Bounds window);
