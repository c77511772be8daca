/* The outline of a continuous image set: the least and the greatest f for each value of g. */
#pragma once

#include "analysis/families/dual/image_points.h"

typedef struct {
    double g;
    double f[2]; /* These are the least and the greatest. They are NaN where no x has this g. */
} ImageColumn;

/* Returns ImageColumns that ascend in g, in the arena, for the x that satisfy `program`. They reach a little
 * beyond the bounds. The points that are found are added to the set. */
GArray *image_band_of(Arena *arena, ImagePoints *set, const Program *program, Bounds bounds, bool is_rough);
