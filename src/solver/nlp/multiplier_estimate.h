/* Estimates of the multipliers at a point that need not be a KKT point. */
#pragma once

#include "solver/program.h"

/* Returns the u that minimises |∇f + Σuᵢ∇gᵢ| over the equalities and the inequalities that are active or
 * violated, with uᵢ ≥ 0 for those. It is in the arena, and is 0 if the search fails. */
double *multiplier_estimate(Arena *arena, const Program *program, const Linearization *at);
