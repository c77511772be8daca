/* min ½xᵀHx + cᵀx + c₀ with Ax = b, solved both by the null space and by the KKT system. All vectors are
 * columns, and what could not be found is an absent matrix. Multipliers satisfy Hx + c + Aᵀu = 0. */
#pragma once

#include "math/exact.h"
#include "solver/program.h"

typedef struct {
    Matrix h, c, a, b;
    const Rational *constant;
    Matrix start;

    LinearSystem equations; /* This is Ax = b solved, with the null-space basis Z. */
    Matrix p_y;             /* From an infeasible start, this solves AAᵀp_Y = b − Ax. */
    Matrix feasible;        /* x̄ */
    Matrix reduced_hessian, reduced_gradient;
    Definiteness definiteness;
    Matrix v, x, gradient, u;
    Matrix ray; /* It starts at x̄. */

    Matrix kkt, kkt_right; /* If there is a start, this system is for the step from it. */
    Matrix kkt_x, kkt_u;

    /* Where H is a positive diagonal D: AD⁻¹Aᵀu = −(b + AD⁻¹c), and x = −D⁻¹(c + Aᵀu). */
    Matrix condensed, condensed_right, eliminated_x, eliminated_u;
} EqualityQp;

/* The objective is at most quadratic, and all constraints are linear equalities. `start` may be NULL. */
EqualityQp *equality_qp_of(Arena *arena, const Program *program, bool exact, const double *start);
void equality_qp_solve_by_null_space(Arena *arena, EqualityQp *qp);
void equality_qp_solve_by_kkt(Arena *arena, EqualityQp *qp);
void equality_qp_solve_by_elimination(Arena *arena, EqualityQp *qp);
const Rational *equality_qp_value(Arena *arena, const EqualityQp *qp, Matrix x);
