/* The graphical method: a level line of a linear program, which the user drags across the region. */
#pragma once

#include "figure/views/drawing.h"

/* The path is NULL if no line is drawn. */
typedef struct {
    const Path *path;
    const char *name; /* This markup gives the level, and says if it is optimal or has no feasible point. */
} LevelLine;

/* Returns whether the problem is linear, and the plane holds all of it. */
bool level_line_applies(const Analysis *analysis);
/* Draws the line of the setting `level-line`. Without that setting, it makes `dashed`, the run's own level
 * line, a handle. */
LevelLine level_line_draw(const RunPlot *run, const Path *dashed, GArray *labels);
/* Names the line, once everything else is drawn. */
void level_line_label(Plot *plot, LevelLine line);
/* Widens the window if the line would miss it. */
void level_line_frame(Analysis *analysis);
/* Returns the level of the nearest vertex or feasible integer point within `reach`; or else NaN. */
double level_line_stop_near(const Analysis *analysis, double level, double reach);
/* Gives the round levels between which the line is seen in a window. */
void level_line_range(const Analysis *analysis, Bounds window, double *least, double *greatest);
/* Returns the text after the line has been dragged from one place to another. The caller frees it. */
char *level_line_drag(const Panel *panel, const Analysis *analysis, const Handle *handle, Point from,
                      Point to);
