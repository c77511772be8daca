/* The KKT conditions at any point, whether they hold or not. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

typedef struct {
    Linearization at;
    const bool *active;
    const double *multipliers; /* 0 where inactive; those that balance the gradient best */
    const double *residual;    /* ∇f + Σuᵢ∇gᵢ */
    int violated, negative;    /* the first constraint that fails KKT1, and KKT4; or -1 */
    bool balances;             /* KKT3 */
    bool irregular;            /* the active gradients are dependent, as at a cusp */
    Outcome outcome;           /* with the second-order test, if it is a KKT point */
} Probe;

/* Only `at` is set where the problem or its derivatives are not defined. */
Probe probe_at(Arena *arena, const Program *program, const double *x, double tolerance);

/* True at or next to a feasible point where the constraints are irregular and no multipliers exist. */
bool lacks_multipliers(const Program *program, const double *x);
