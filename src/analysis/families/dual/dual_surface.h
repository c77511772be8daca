/* The dual function of two multipliers. Each subproblem solution x gives the plane L(x, u) on or above φ, and
 * φ is drawn as the least of those that a grid of u gives: exactly where X has few solutions, and else to
 * second order. */
#pragma once

#include "solver/trace.h"

typedef struct {
    Bounds bounds;
    GArray *planes; /* They are NULL unless the run has exactly two multipliers. */
    double floor;   /* Below this value, φ counts as −∞. */
    bool proven, has_infinite_part;
    Function negated;   /* It is −φ, undefined where φ is −∞ or u is not allowed. */
    Function continued; /* It is the same, but also defined for a negative u, so that a table of it reaches u
                           = 0. */

} DualSurface;

/* So many planes only approximate φ, and a table of their values does that as well. */
static inline bool dual_surface_is_smooth(const DualSurface *dual_surface)
{
    return dual_surface->planes->len > 60;
}

/* Returns whether the multiplier belongs to an equality, and so may be negative. */
bool multiplier_is_free(const Problem *problem, int k);
/* Samples φ within the bounds, or reuses the planes of `known`, which may be NULL. The result is empty if φ
 * is nowhere finite. */
DualSurface dual_surface_of(Arena *arena, const Trace *trace, Bounds bounds, const DualSurface *known);
