/* Shows what can be dragged in a figure. The window draws these marks; exported figures have none. */
#pragma once

#include "figure/figure.h"

/* Returns a Point in the scene for each thing that can be dragged and has no ring of its own. The caller
 * frees the array. */
GArray *handle_marks_of(const Figure *figure);
/* Returns a translated sentence on what dragging the handle does, or NULL if it cannot be dragged. */
const char *handle_hint(const Figure *figure, const Handle *handle);
