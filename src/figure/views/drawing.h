/* What the families draw their steps with. */
#pragma once

#include "figure/views/run.h"

enum { STEP_ARROW = 72 };

/* Labels are gathered, so that they can be placed after all lines and marks are drawn. */
typedef struct {
    Point at, towards;
    Lettering lettering;
    const char *markup;
} PointLabel;

struct Drawing {
    const RunPlot *run;
    Plot *plot;
    const TimelinePosition *position;
    const Iterate *iterate;
    Point here; /* This is the iterate's place. */
    GArray *labels;
};

void drawing_add_label(const Drawing *drawing, Point at, Point towards, Role role, const char *markup);
/* Returns the unit direction in the scene of a direction among the variables. */
Point drawing_heading(const Drawing *drawing, const double *d);
/* Returns the tip of an arrow that shows only a direction, and so can be shortened to fit. */
Point drawing_arrow_tip(const Drawing *drawing, double length, Point way);
/* Draws an arrow from the iterate, grown to a share of its length. The markup may be NULL. */
void drawing_arrow(const Drawing *drawing, Point to, double grown, Role role, const char *markup);
