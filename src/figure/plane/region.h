/* The feasible region within a frame, as geometry. Linear constraints are exact. */
#pragma once

#include "figure/plane/field.h"

typedef struct {
    HalfPlane half; /* It is in the scene, and is finite only for a linear constraint that cuts the plane. */
    const Path *line;  /* Here g = 0, with the feasible side to the left. */
    const Path *edge;  /* This part of the line is feasible. */
    const Path *inner; /* These loops enclose g ≤ 0 for a curved inequality; otherwise it is NULL. */
} Border;

typedef struct {
    const Problem *problem;
    Frame frame;
    Slice slice;
    Border *borders; /* Each constraint has one. */
    const Path
        *polygon; /* The linear constraints leave this of the frame. It is empty if there is an equality. */
} Region;

/* Uses only the constraints for which `counted` holds, or all if it is NULL. */
Region region_of(Arena *arena, const Frame *frame, const Slice *slice, const Problem *problem,
                 const bool *counted);
/* Returns a place well inside the visible region, or NOWHERE. */
Point region_middle(const Region *region);
