#pragma once

#include "figure/figure.h"

/* The text must be solvable. */
Analysis *analysis_of(const char *text);
Analysis *analysis_of_example(const char *name);
/* Returns a figure of 800 × 600. A negative step means the finished run. */
Figure *figure_of(const Analysis *analysis, View view, int step);

const Frame *frame_of(const Figure *figure, int panel);
/* Returns the label whose plain text contains this, or NULL. */
const Item *find_label(const Figure *figure, const char *text);
/* Returns whether a mark of this kind is at a point of the data. */
bool has_mark(const Figure *figure, int panel, Mark mark, Point at);

/* Returns how far a label's box reaches from its middle, along a unit vector. */
double label_reach(const Item *label, Point axis);
bool labels_overlap(const Item *a, const Item *b);
