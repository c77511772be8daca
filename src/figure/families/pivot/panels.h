/* The panels and marks of the methods that go from basis to basis. */
#pragma once

#include "figure/views/drawing.h"
#include "solver/lp/pivoting.h"

/* Returns the step t at which the row's basic variable reaches 0, of either sign; or NaN if it never does. */
double pivot_step_to_zero(const Pivot *pivot, int row);

extern const PanelKind ratio_panel, dual_program_panel;

/* Draws the basic solutions, and the pivots that the user can choose between. */
void pivot_draw_choices(const RunPlot *run, GArray *labels);
void pivot_draw_step(const Drawing *drawing);

/* Draws the dual pivot of the current step, if it is one. */
void pivot_draw_dual_step(const Drawing *drawing);
/* Draws what the user can choose at a basis of the dual method. */
void pivot_offer_dual_choices(const RunPlot *run, const Pivot *pivot, GArray *labels);
/* Draws the integer hull, and the cuts so far with what they remove. */
void pivot_draw_cuts(const RunPlot *run, GArray *labels);

Point pivot_place(const RunPlot *run, const Rational *x);
void pivot_add_label(GArray *labels, Point at, Point towards, Role role, const char *markup);
/* Returns g ≤ 0 in the scene. It is not finite unless the plot is a plane that the row's border crosses. */
HalfPlane pivot_half_plane(const RunPlot *run, const LinearRow *row);

/* Draws the first return to an earlier basis on the convergence chart, if it happens by iterate `last`. */
void pivot_draw_cycle(Plot *plot, const Trace *trace, int last);
