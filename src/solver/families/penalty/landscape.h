/* The penalty and barrier functions, and their minimisers x(μ). */
#pragma once

#include "solver/trace.h"

/* Returns f + μ Σ max(0, gᵢ)ᵖ + μ Σ |hᵢ|ᵖ; or the barrier function f + μ Σ ψ(gᵢ), which is NaN outside the
 * region. */
Function landscape_function(Arena *arena, const Problem *problem, const Method *method, double mu);

/* Returns the condition number of its Hessian at x, along any equalities that are kept; or NaN if there is no
 * Hessian, or it is not positive definite. */
double landscape_condition(const Trace *trace, double mu, const double *x);
/* Returns the multiplier estimate: the factor of ∇g in its gradient, where the constraint's value is g.
 * Returns NaN if there is none. */
double landscape_multiplier(const Trace *trace, double mu, const Constraint *constraint, double g);
/* Returns max |uᵢ*|, the μ beyond which x* minimises a penalty function with p = 1. Returns NaN for another
 * function, or if no u* is found. */
double landscape_exact_threshold(const Trace *trace);

typedef struct {
    const double *x; /* It is NULL if the function falls without limit. */
    bool settled;    /* x is a minimum to full accuracy. */
} LandscapeMinimum;

/* Finds x(μ) from `start`, in the arena. */
LandscapeMinimum landscape_minimize(Arena *arena, const Trace *trace, double mu, const double *start);
