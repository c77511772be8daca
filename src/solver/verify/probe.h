/* The KKT conditions at any point, whether they hold or not. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

/* Within this distance of a constraint, the probe counts it as active. The same holds for a KKT point. */
#define PROBE_TOLERANCE 1e-7

typedef struct {
    Linearization at;
    const bool *active;
    const double *multipliers; /* They leave the least residual, and are 0 for inactive constraints. */
    const double *residual;    /* ∇f + Σuᵢ∇gᵢ */
    int violated, negative;    /* These are the first constraints that fail KKT1 and KKT4, or -1. */
    bool balances;             /* KKT3 holds: the residual is 0. */
    bool irregular;            /* The active gradients are dependent, as at a cusp. */
    Outcome outcome;           /* It has the second-order test, if this is a KKT point. */
} Probe;

/* Tests x, with the results in the arena. If the problem or its derivatives are not defined there, only `at`
 * is set. */
Probe probe_at(Arena *arena, const Program *program, const double *x, double tolerance);

/* Returns whether x is at or next to a feasible point where the constraints are irregular and no multipliers
 * exist. */
bool lacks_multipliers(const Program *program, const double *x);
