/* The forms of dashes, arrowheads and marks, which every painter shares. */
#pragma once

#include "figure/draw/scene.h"

typedef struct {
    double dashes[2]; /* These are the lengths on and off, unless the pen is solid. */
    bool is_round;    /* Its ends are round. */
} Stroke;

Stroke stroke_of(Pen pen);

typedef struct {
    double line; /* The outline has this width; it is 0 for a filled mark. */
    double rim;  /* A filled outline of this width lies beneath it in the paper's colour; 0 means none. */
} MarkStyle;

MarkStyle mark_style_of(const Item *mark);
/* Returns the outline of an arrowhead or a mark, in the scene; or NULL for a circle. */
const Path *shape_outline(Arena *arena, const Item *item);
