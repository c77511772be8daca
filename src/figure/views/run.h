/* The run as it is drawn among the problem's variables, in the plane or on the graph. */
#pragma once

#include "figure/views/panel.h"

struct RunPlot {
    const RenderContext *context;
    Plot *plot;
    const Slice *slice;
    const Function *height; /* On a graph, the points lie on this function; otherwise it is NULL. */
    const Camera *camera;   /* It is NULL unless the plot is in space. */
};

Point run_place(const RunPlot *run, const double *x);
Point run_place_iterate(const RunPlot *run, int iterate);
/* Returns the place of x + t·d. */
Point run_place_along(const RunPlot *run, const double *x, double t, const double *d);
/* Returns the unit direction in the scene of a direction among the variables, at x. */
Point run_heading(const RunPlot *run, const double *x, const double *d);
/* Returns where the method stands, or has glided to. */
Point run_place_now(const RunPlot *run);

/* Returns the last iterate that it has come to; -1 before the first. */
int run_last_reached(const RunPlot *run);

/* Keeps the backdrop's labels off everything that the run will draw. */
void run_reserve(const RunPlot *run);
/* Draws the path and the iterates so far, the start and the optimum. */
void run_draw_marks(const RunPlot *run);
/* Places their labels, once everything else is drawn. */
void run_draw_labels(const RunPlot *run);
