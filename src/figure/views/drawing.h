/* What the marks of the methods' steps are drawn with. */
#pragma once

#include "figure/views/step_marks.h"

enum { ARROW = 72 };

typedef struct {
    const RunPlot *run;
    Plot *plot;
    const TimelinePosition *position;
    const Iterate *iterate;
    Point here;
    GArray *labels;
} Drawing;

void add_label(const Drawing *drawing, Point at, Point towards, Role role, const char *markup);
/* The unit direction in the scene of a direction among the variables. */
Point heading(const Drawing *drawing, const double *d);
/* For an arrow that shows only a direction, and so can be shortened to fit. */
Point arrow_tip(const Drawing *drawing, double length, Point way);
/* From here, grown to a share of its length. The markup may be NULL. */
void draw_arrow(const Drawing *drawing, Point to, double grown, Role role, const char *markup);

void line_marks_draw(const Drawing *drawing);
void case_marks_draw(const Drawing *drawing);
