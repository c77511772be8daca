#pragma once

#include "figure/figure.h"

/* The text must be solvable. */
Analysis *analysis_of(const char *text);
Analysis *analysis_of_example(const char *name);
/* 800 × 600. A negative step is the finished run. */
Figure *figure_of(const Analysis *analysis, View view, int step);

const Frame *frame_of(const Figure *figure, int panel);
/* The label whose plain text contains this, or NULL. */
const Item *find_label(const Figure *figure, const char *text);
/* Whether a mark of this kind is at a point of the data. */
bool has_mark(const Figure *figure, int panel, Mark mark, Point at);
