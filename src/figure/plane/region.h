/* The feasible region within a frame, as geometry. Linear constraints are exact. */
#pragma once

#include "figure/plane/field.h"

typedef struct {
    HalfPlane half;    /* of a linear constraint that cuts the plane, in the scene; else not finite */
    const Path *line;  /* where g = 0, with the feasible side to the left */
    const Path *edge;  /* the part of it that is feasible */
    const Path *inner; /* loops around g ≤ 0 of a curved inequality, or NULL */
} Border;

typedef struct {
    const Problem *problem;
    Frame frame;
    Slice slice;
    Border *borders;     /* one per constraint */
    const Path *polygon; /* what the linear constraints leave of the frame; empty if there is an equality */
} Region;

/* With only the constraints for which `counted` holds, or all if it is NULL. */
Region region_of(Arena *arena, const Frame *frame, const Slice *slice, const Problem *problem,
                 const bool *counted);
/* A place well inside the visible region, or NOWHERE. */
Point region_middle(const Region *region);
