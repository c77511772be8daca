/* Newton's equations for ∇f + Σuᵢ∇gᵢ = 0, g + s = 0 and sᵢuᵢ = μ. */
#pragma once

#include "solver/families/interior/record.h"

/* Returns ∇f + Σuᵢ∇gᵢ, in the arena. */
double *interior_stationarity(Arena *arena, const Program *program, const Linearization *at, const double *u);

/* Sets the step's stationarity, infeasibility, hessian, jacobian, shift and direction from its point and its
 * μ, in the arena. The direction stays NULL if the equations cannot be solved. */
void interior_solve_newton(Arena *arena, const Program *program, InteriorStep *step);
