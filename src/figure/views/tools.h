/* The tools for understanding. Each draws on the plane in place of the run, and most have a panel beside it.
 */
#pragma once

#include "figure/views/drawing.h"

/* Draws −∇f, the active normals and their cone at x. They get no labels if `labels` is NULL. */
void probe_draw_gradients(const RunPlot *run, const double *x, GArray *labels);

extern const Tool probe_tool, section_tool, comparison_tool, basins_tool;
extern const PanelKind checklist_panel, section_panel, comparison_panel;
