/* What the optimality check has found out about a point. Its first-order and second-order parts share this.
 */
#pragma once

#include "solver/program.h"

typedef struct {
    Arena *arena;
    const Program *program;
    int n;
    double tolerance;
    Linearization at;
    bool underflow;         /* Evaluating the functions at x underflows. */
    double *u, *descent;    /* descent = −(∇f + Σuᵢ∇gᵢ) */
    double *strong_descent; /* This is the same without the weakly active constraints. */
    bool *active;
    bool *strong; /* These are the equalities, and the inequalities with a clearly positive multiplier. */
    double *hessian, *constraint_hessian; /* These are the Lagrangian's Hessian, and its part Σuᵢ∇²gᵢ. */
    double *null_basis; /* Its orthonormal rows Z span the directions that keep the strongly active
                           constraints. */
    int dimension;
    bool weakly_active;      /* Some active inequality has the multiplier 0. */
    Eigen reduced;           /* This is the reduced Hessian ZHZᵀ. */
    bool is_rescaled;        /* The rows of Z are then not of length 1. */
    double eigenvalue_noise; /* A smaller eigenvalue counts as 0. */
} PointCheck;

/* Returns whether each |stepⱼ| is at most tolerance·(1 + |xⱼ|). */
bool step_is_within(const PointCheck *check, const double *step, double tolerance);
/* Returns Σₖ |Hⱼₖxₖ|, with |xₖ| at most `cap`: how much a relative change of x changes the jth derivative. */
double gradient_sensitivity(const PointCheck *check, int j, double cap);
