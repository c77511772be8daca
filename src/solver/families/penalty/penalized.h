/* The penalty and barrier functions, and their minimisers x(μ). */
#pragma once

#include "solver/trace.h"

/* Returns f + μ Σ max(0, gᵢ)ᵖ + μ Σ |hᵢ|ᵖ; or the barrier function f + μ Σ ψ(gᵢ), which is NaN outside the
 * region. */
Function penalized_function(Arena *arena, const Problem *problem, const Method *method, double mu);

/* Returns the condition number of its Hessian at x, along any equalities that are kept; or NaN if there is no
 * Hessian, or it is not positive definite. */
double penalized_condition_number(const Trace *trace, double mu, const double *x);
/* Returns the multiplier estimate: the factor of ∇g in its gradient, where the constraint's value is g.
 * Returns NaN if there is none. */
double penalized_multiplier_estimate(const Trace *trace, double mu, const Constraint *constraint, double g);
/* Returns max |uᵢ*|, the μ beyond which x* minimises a penalty function with p = 1. Returns NaN for another
 * function, or if no u* is found. */
double exact_penalty_threshold(const Trace *trace);

typedef struct {
    const double *x; /* It is NULL if the function falls without limit. */
    bool settled;    /* x is a minimum to full accuracy. */
} PenalizedMinimum;

/* Finds x(μ) from `start`, in the arena. */
PenalizedMinimum penalized_minimize(Arena *arena, const Trace *trace, double mu, const double *start);
