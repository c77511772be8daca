/* Draws the user's own points, labels, arrows and curves in the plane of the variables. */
#pragma once

#include "figure/draw/axes.h"
#include "figure/plane/framing.h"
#include "problem/own_marks.h"

/* `spare` is a copy of the plot in which the run's room is kept free, and gets the names. The marks come
 * before other labels are placed, so that those keep clear of them. */
void own_marks_draw(Plot *plot, Plot *spare, const Slice *slice);
/* Widens a framing to hold the points, the labels and the arrows. */
void own_marks_frame(const Problem *problem, Framing *framing);
/* Returns where a place of a mark is in the scene. */
Point own_mark_place(const Frame *frame, const OwnMark *mark, int index);
/* Returns mathematical markup for the name that the user gave an axis, or else `usual`. */
const char *own_axis_name(Arena *arena, const Problem *problem, int axis, const char *usual);
/* Returns the axes with the names and the grid that the user asks for. */
Axes own_axes(Arena *arena, const Problem *problem, Axes axes);
