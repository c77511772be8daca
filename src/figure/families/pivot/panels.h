/* The panels and marks of the methods that go from basis to basis. */
#pragma once

#include "figure/views/drawing.h"
#include "solver/lp/pivoting.h"

/* Returns the step t at which the row's basic variable reaches 0, of either sign; or NaN if it never does. */
double pivot_step_to_zero(const Pivot *pivot, int row);

extern const PanelKind ratio_panel;

/* Draws the basic solutions, and the pivots that the user can choose between. */
void pivot_draw_choices(const RunPlot *run, GArray *labels);
void pivot_draw_step(const Drawing *drawing);
