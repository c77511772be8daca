/* The dual function of one multiplier, sampled densely enough to be drawn, with its kinks exact. */
#pragma once

#include "solver/trace.h"

/* In the minimised form. */
typedef struct {
    double u, value, slope; /* the value may be −∞ */
    const double *x;
} DualSample;

/* The subdifferential there is [after, before]. */
typedef struct {
    double u, value, before, after;
} Kink;

typedef struct {
    double low, high;
    double floor;    /* the least value worth showing: φ may fall without limit at an end of its domain */
    GArray *samples; /* ascending in u; NULL unless the run has exactly one multiplier */
    GArray *pieces,
        *kinks;  /* of a polygonal φ: a sample with the solution of each linear piece, and where they meet */
    bool proven; /* every subproblem was solved globally */
    bool polygonal; /* the subproblem has finitely many solutions to choose from */
} DualCurve;

/* Over the range of `earlier` if that is not NULL, and otherwise around the run and the maximum. */
DualCurve dual_curve_of(Arena *arena, const Trace *trace, const DualCurve *earlier);

/* Returns φ in the user's sense at the projection of u + tξ, where u and ξ are the iterate's. */
double dual_along_subgradient(const Problem *problem, const Iterate *iterate, double t);
