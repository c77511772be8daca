/* The dual function of one multiplier, sampled densely enough to be drawn, with its kinks exact. */
#pragma once

#include "solver/trace.h"

/* The values belong to the minimised form. */
typedef struct {
    double u, value, slope; /* The value may be −∞. */
    const double *x;
} DualSample;

/* The subdifferential there is [after, before]. */
typedef struct {
    double u, value, before, after;
} Kink;

typedef struct {
    double low, high;
    double floor; /* It is the least value worth showing: φ may fall without limit at an end of its domain. */
    GArray *samples; /* They ascend in u, and are NULL unless the run has exactly one multiplier. */
    GArray *pieces,
        *kinks;     /* A polygonal φ has a sample for each linear piece, and kinks where the pieces meet. */
    bool proven;    /* Every subproblem was solved globally. */
    bool polygonal; /* The subproblem has finitely many solutions to choose from. */
} DualCurve;

/* Gives a range of u around the maximum and the iterates of a run with one multiplier. */
void dual_curve_range(const Trace *trace, double *low, double *high);
/* Samples φ over the range of `earlier`; or if that is NULL, over dual_curve_range. The lists are in the
 * arena. */
DualCurve dual_curve_of(Arena *arena, const Trace *trace, const DualCurve *earlier);

/* Returns φ in the user's sense at the projection of u + tξ, where u and ξ are the iterate's. */
double dual_along_subgradient(const Problem *problem, const Iterate *iterate, double t);
