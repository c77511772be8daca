/* The penalty and barrier functions, and their minimisers x(μ). */
#pragma once

#include "solver/trace.h"

/* f + μ Σ max(0, gᵢ)ᵖ + μ Σ |hᵢ|ᵖ, or f + μ Σ ψ(gᵢ), which is NaN outside the region. */
Function landscape_function(Arena *arena, const Problem *problem, Method method, double mu);

typedef struct {
    const double *x; /* NULL if the function falls without end */
    bool settled;
} LandscapeMinimum;

LandscapeMinimum landscape_minimize(Arena *arena, const Trace *trace, double mu, const double *start);
