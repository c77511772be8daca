/* The Lagrangian relaxation of the constraints in the setting `relax`. */
#pragma once

#include "solver/trace.h"

bool relaxation_relaxes(const Problem *problem, int constraint);
/* L(·, u) = f + Σ uᵢgᵢ */
Function relaxation_lagrangian(Arena *arena, const Problem *problem, const double *u);

typedef struct {
    Outcome outcome; /* of min L(·, u) over X; it has a ray where φ(u) = −∞ */
    double value;    /* φ(u) */
} DualValue;

DualValue relaxation_solve(Arena *arena, const Problem *problem, const double *u, const double *start);

/* The relaxed constraints' values. */
double *relaxation_subgradient(Arena *arena, const Problem *problem, const double *x);
/* Of φ by one multiplier, on each side of an iterate. They differ at a kink, which is looked for in small
 * problems. */
typedef struct {
    double before, after;
} Slopes;

Slopes relaxation_slopes(const Problem *problem, const Iterate *iterate, int multiplier);
/* A feasible point near x, or NULL. */
const double *relaxation_repair(Arena *arena, const Trace *trace, const double *x);

/* With one multiplier and quadratic data, near u: x(u) = x₀ + u·x₁ and φ(u) = φ₀ + φ₁u + φ₂u². */
typedef struct {
    double *x[2];
    double dual[3];
    bool piecewise; /* it holds only while the same constraints of X are active */
} ClosedForm;

bool relaxation_closed_form(Arena *arena, const Problem *problem, double u, ClosedForm *form);
