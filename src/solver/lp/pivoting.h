/* The revised simplex method and the dual simplex method, in exact arithmetic. */
#pragma once

#include "solver/lp/pivot.h"

/* The ratio test for one row of a pivot with an entering variable. Sets `ratio` to b̄ᵢ/āᵢ unless āᵢ = 0, and
 * returns whether the row limits the entering variable, which it does if āᵢ > 0. */
bool pivot_ratio(const Pivot *pivot, int row, Rational *ratio);

/* The dual ratio test for one column of a pivot with a leaving row. Sets `ratio` to rⱼ/|āₚⱼ| unless āₚⱼ = 0,
 * and returns whether the column may enter, which it may if āₚⱼ < 0. */
bool pivot_dual_ratio(const Pivot *pivot, int column, Rational *ratio);

typedef struct {
    bool is_basis;         /* The columns are independent. If they are not, the rest is false. */
    bool is_feasible;      /* No basic variable is negative. */
    bool is_dual_feasible; /* No reduced cost is negative. */
} BasisCheck;

BasisCheck basis_check(const StandardForm *form, const int *basis);

/* Runs both phases, with the results in the arena. A first basis must be feasible. */
LinearSolution pivot_to_end(Arena *arena, const StandardForm *form, PivotOptions options);
/* Runs the dual simplex method from a dual feasible basis, with the results in the arena. If a row proves
 * that there is no feasible point, the reason is REASON_CONFLICT. */
LinearSolution dual_pivot_to_end(Arena *arena, const StandardForm *form, PivotOptions options);
/* Solves a linear program without recording its pivots. */
LinearSolution linear_solve(Arena *arena, const LinearProgram *program);
