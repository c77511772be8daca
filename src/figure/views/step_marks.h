/* What each method shows of its current step, among the problem's variables. */
#pragma once

#include "figure/views/drawing.h"

/* Flags the constraints that the step is about: the active inequalities, or those that conflict. */
const bool *step_active_constraints(Arena *arena, const RenderContext *context);

/* Draws the marks, and adds their labels to the list. */

void step_draw(const RunPlot *run, GArray *labels);

/* Returns whether the set of optima is to be shown now. */
bool step_shows_optima(const RenderContext *context);
/* Draws a stretch of that set, which gets a label unless `labels` is NULL. */
void step_draw_optima(Plot *plot, Point a, Point b, GArray *labels);

void step_place_labels(Plot *plot, const GArray *labels);
/* Adds a remark if the region is empty, or if the plotted function has no minimum. */
void step_remark(const RenderContext *context, Plot *plot);
