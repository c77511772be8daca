/* The forms of dashes, arrowheads and marks, which every painter shares. */
#pragma once

#include "figure/draw/scene.h"

typedef struct {
    double dashes[2]; /* on and off, unless the pen has none */
    bool is_round;    /* at its ends */
} Stroke;

Stroke stroke_of(Pen pen);

typedef struct {
    double line; /* the width of its outline; 0 if it is filled */
    double rim;  /* the width of an outline in the paper's colour beneath it, which is also filled; or 0 */
} MarkStyle;

MarkStyle mark_style_of(const Item *mark);
/* Of an arrowhead or a mark, in the scene; NULL for a circle. */
const Path *shape_outline(Arena *arena, const Item *item);
