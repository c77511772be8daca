/* The panels and marks of the methods that go from basis to basis. */
#pragma once

#include "figure/views/drawing.h"

extern const PanelKind ratio_panel;

/* Draws the basic solutions, and the pivots that the user can choose between. */
void pivot_draw_choices(const RunPlot *run, GArray *labels);
void pivot_draw_step(const Drawing *drawing);
