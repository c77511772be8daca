/* What each method shows of its current step, among the problem's variables. */
#pragma once

#include "figure/views/run.h"

/* Which constraints the step is about: the active inequalities, or those that conflict. */
const bool *step_active_constraints(Arena *arena, const RenderContext *context);

/* Labels are gathered, so that they can be placed after all lines and marks are drawn. */
typedef struct {
    Point at, towards;
    Lettering lettering;
    const char *markup;
} PointLabel;

void step_draw(const RunPlot *run, GArray *labels);
/* Parts of it: the basic solutions and the pivots that the user can choose; and the steps of a quadratic
 * program. */
void basis_marks_draw(const RunPlot *run, GArray *labels);
void equality_marks_draw(const RunPlot *run, GArray *labels);

/* Whether the set of optima is to be shown now. */
bool step_shows_optima(const RenderContext *context);
/* A stretch of it, which gets a label if there are `labels`. */
void step_draw_optima(Plot *plot, Point a, Point b, GArray *labels);

void step_place_labels(Plot *plot, const GArray *labels);
/* Says so if the region is empty, or if the current landscape or subproblem has no minimum. */
void step_remark(const RenderContext *context, Plot *plot);
