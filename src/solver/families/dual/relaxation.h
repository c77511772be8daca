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

/* Solves the subproblem, with the result in the arena. The value is NaN if no point of X is found. */
DualValue relaxation_solve(Arena *arena, const Problem *problem, const double *u, const double *start);

/* Returns the relaxed constraints' values. */
double *relaxation_subgradient(Arena *arena, const Problem *problem, const double *x);

typedef struct {
    double before, after;
} Slopes;

/* Returns the slopes of φ in one multiplier, on each side of an iterate. They differ at a kink, which is
 * looked for in small problems. */
Slopes relaxation_slopes(const Problem *problem, const Iterate *iterate, int multiplier);

/* With one multiplier and quadratic data, near u: x(u) = x₀ + u·x₁ and φ(u) = φ₀ + φ₁u + φ₂u². */
typedef struct {
    double *x[2];
    double dual[3];
    bool piecewise; /* It holds only while the same constraints of X are active. */
} ClosedForm;

/* Fills in the form, in the arena. Returns false if the problem has none at u. */
bool relaxation_closed_form(Arena *arena, const Problem *problem, double u, ClosedForm *form);
