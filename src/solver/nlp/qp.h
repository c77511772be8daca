/* Strictly convex quadratic programs, by the dual method of Goldfarb and Idnani (1983). */
#pragma once

#include "math/linalg.h"

/* min ½dᵀHd + cᵀd with aᵢᵀd + bᵢ ≤ 0, or = 0. */
typedef struct {
    int n, m;
    const double *inverse_factor; /* This is L⁻¹ for H = LLᵀ, or NULL for H = I. */
    const double *c, *a, *b;
    const bool *equality;
} Qp;

/* Writes the solution and its m multipliers. Returns false if the constraints cannot be satisfied. */
bool qp_solve(const Qp *qp, double *d, double *multipliers);
