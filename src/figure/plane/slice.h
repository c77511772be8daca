/* The plane, within the space of all variables, that a figure shows. */
#pragma once

#include "figure/draw/frame.h"
#include "solver/trace.h"

/* x = origin + p.x·along[0] + p.y·along[1], where p is the values of the two variables on the axes. */
typedef struct {
    int n;
    int axes[2]; /* The second is NO_VARIABLE where there is only one. */
    const double *origin, *along[2];
    bool whole;      /* The plane holds the whole problem, and is not just a section of it. */
    bool eliminates; /* The other variables follow from the linear equalities. */
} Slice;

/* Returns the section through the origin, along the variables of the setting `axes`. */
Slice slice_section(Arena *arena, const Problem *problem);
/* Returns the plane that the equalities leave, if there is one and `may_eliminate`; and otherwise that
 * section. */
Slice slice_of(Arena *arena, const Problem *problem, bool may_eliminate);
/* A section is moved to pass through x, which may be NULL. */
Slice slice_through(Arena *arena, Slice slice, const double *x);

void slice_lift(const Slice *slice, Point p, double *x);
/* Projects a point or a direction. Returns NOWHERE for NULL. */
Point slice_project(const Slice *slice, const double *x);
double slice_value(const Slice *slice, const Function *function, Point p);
/* Returns g ≤ 0 for a linear g, in the coordinates of the axes. The normal is 0 if g is constant in the
 * plane. */
HalfPlane slice_half_plane(const Slice *slice, const Function *g);
/* Returns the half-plane in the scene, with a normal of length 1; it is not finite if there is no normal. */
HalfPlane frame_half_plane(const Frame *frame, HalfPlane half);
