/* The Lagrangian relaxation of the constraints in the setting `relax`. */
#pragma once

#include "solver/trace.h"

bool relaxation_relaxes(const Problem *problem, int constraint);
/* L(·, u) = f + Σ uᵢgᵢ */
Function relaxation_lagrangian(Arena *arena, const Problem *problem, const double *u);
/* Returns whether L(·, u) is linear with coefficients that cancel, to the accuracy to which u is found. */
bool relaxation_is_constant(const Problem *problem, const double *u);

typedef struct {
    Outcome outcome; /* This is the outcome of min L(·, u) over X. It has a ray where φ(u) = −∞. */
    double value;    /* φ(u) */
} DualValue;

/* Returns min L(·, u) over the constraints that are kept. */
Program relaxation_subproblem(Arena *arena, const Problem *problem, const double *u);
/* Solves the subproblem, with the result in the arena. The value is NaN if no point of X is found. */
DualValue relaxation_solve(Arena *arena, const Problem *problem, const double *u, const double *start);

/* Returns the relaxed constraints' values. */
double *relaxation_subgradient(Arena *arena, const Problem *problem, const double *x);
