/* The panels of Lagrangian relaxation. */
#pragma once

#include "figure/views/drawing.h"

/* The first u often lies on an axis, so its ring is small enough to stay clear of the numbers there. */
enum { START_RING = 8 };

extern const PanelKind dual_panel, dual_plane_panel, dual_surface_panel, dual_section_panel, edges_panel,
    image_panel;

CameraAngles dual_surface_best_angles(const Analysis *analysis);
/* Returns the problem's text with u at a place in the frame of the dual function. The caller frees it. */
char *dual_drag_multiplier(const Analysis *analysis, const Frame *frame, Point to);

/* Returns the iterate that a figure stresses: the current one, but at the verdict the one with the best
 * bound. */
int dual_stressed_iterate(const Trace *trace, TimelinePosition position, int current);
