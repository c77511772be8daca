/* The dual function of two multipliers. Each subproblem solution x gives the plane L(x, u) on or above φ, and
 * φ is drawn as the least of those that a grid of u gives: exactly where X has few solutions, and else to
 * second order. */
#pragma once

#include "figure/plane/slice.h"

typedef struct {
    Bounds bounds;
    GArray *planes; /* NULL unless the run has exactly two multipliers */
    double floor;   /* below this, φ is −∞ */
    bool proven, has_cliff;
    Function negated;   /* −φ, undefined where φ is −∞ or u is not allowed */
    Function continued; /* the same, but also for a negative u, so that a table of it reaches u = 0 */
    Slice slice;
} DualSurface;

/* So many planes only approximate φ, and a table of their values does that as well. */
static inline bool dual_surface_is_smooth(const DualSurface *dual_surface)
{
    return dual_surface->planes->len > 60;
}

/* With the bounds of `earlier` if that is not NULL, and also with its planes if it is `unchanged` but for u.
 */
DualSurface dual_surface_of(Arena *arena, const Trace *trace, const DualSurface *earlier, bool unchanged);
