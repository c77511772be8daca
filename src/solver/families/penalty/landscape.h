/* The penalty and barrier functions, and their minimisers x(μ). */
#pragma once

#include "solver/trace.h"

/* f + μ Σ max(0, gᵢ)ᵖ + μ Σ |hᵢ|ᵖ, or f + μ Σ ψ(gᵢ), which is NaN outside the region. */
Function landscape_function(Arena *arena, const Problem *problem, const Method *method, double mu);

/* The ratio of the greatest to the least eigenvalue of its Hessian at x, along any equalities that are kept.
 * NaN where there is no Hessian, or it is not positive definite. */
double landscape_condition(const Trace *trace, double mu, const double *x);
/* The factor of ∇g in its gradient at a point where the constraint's value is g; NaN where it has none. */
double landscape_multiplier(const Trace *trace, double mu, const Constraint *constraint, double g);
/* For p = 1: max |uᵢ*|, beyond which x* is a minimum of the penalty function. NaN if no u* is found. */
double landscape_exact_threshold(const Trace *trace);

typedef struct {
    const double *x; /* NULL if the function falls without end */
    bool settled;
} LandscapeMinimum;

LandscapeMinimum landscape_minimize(Arena *arena, const Trace *trace, double mu, const double *start);
