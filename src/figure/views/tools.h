/* The tools for understanding. Each draws on the plane in place of the run, and most have a panel beside it.
 */
#pragma once

#include "figure/views/drawing.h"

/* How near a constraint the probe must be for it to count as active, and how near a KKT point. */
#define PROBE_TOLERANCE 1e-7

/* −∇f, the active normals and their cone at x. With no `labels`, they get none. */
void probe_draw_gradients(const RunPlot *run, const double *x, GArray *labels);

extern const Tool probe_tool, section_tool, comparison_tool, basins_tool;
extern const PanelKind checklist_panel, section_panel, comparison_panel;
