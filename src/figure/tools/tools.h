/* The tools for understanding. Each draws on the plane in place of the run, and most have a panel beside it.
 */
#pragma once

#include "figure/views/step_marks.h"

/* How near a constraint the probe must be for it to count as active, and how near a KKT point. */
#define PROBE_TOLERANCE 1e-7

void probe_overlay(const RunPlot *run, GArray *labels);
/* −∇f, the active normals and their cone at x. With no `labels`, they get none. */
void probe_draw_gradients(const RunPlot *run, const double *x, GArray *labels);
void section_overlay(const RunPlot *run, GArray *labels);
void comparison_overlay(const RunPlot *run, GArray *labels);

extern const PanelKind checklist_panel, section_panel, comparison_panel;
