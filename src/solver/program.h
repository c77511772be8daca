/* A program is min f subject to gᵢ ≤ 0 or gᵢ = 0. It is how the numerical code sees a problem or a
 * subproblem. Every result here is in the arena, and shares the functions that it was made from. */
#pragma once

#include "math/linalg.h"
#include "problem/problem.h"

typedef struct {
    Function g;
    bool equality;
} ProgramConstraint;

typedef struct {
    int n, m;
    Function f;
    const ProgramConstraint *constraints;
} Program;

Program program_of(Arena *arena, const Problem *problem);
/* Returns the same program with one more constraint. */
Program program_with(Arena *arena, const Program *program, const Expr *g, bool equality);
/* Returns the program min |x − target|² with the same constraints. */
Program program_nearest(Arena *arena, const Program *program, const double *target);

bool constraint_is_convex(const ProgramConstraint *constraint);
bool program_has_linear_constraints(const Program *program);
bool program_is_convex(const Program *program);
/* Returns whether a linear or quadratic function has irrational coefficients. */
bool program_is_rounded(const Program *program);

/* These are the values and first derivatives at a point. */
typedef struct {
    const double *x;
    double f, *gradient;
    double *g, *jacobian;
    bool finite;
} Linearization;

Linearization program_linearize(Arena *arena, const Program *program, const double *x);
/* Returns the Hessian of the Lagrangian, ∇²f + Σ uᵢ∇²gᵢ. */
double *program_hessian(Arena *arena, const Program *program, const double *x, const double *u);

/* Returns how much gᵢ changes when each xⱼ changes by 1 + |xⱼ|. Tolerances on gᵢ are relative to this. */
double constraint_scale(const Linearization *at, int i, int n);
double constraint_violation(const ProgramConstraint *constraint, double g);
/* Returns the first constraint that x violates by more than the tolerance, or -1. */
int program_first_violated(const Program *program, const double *x, double tolerance);
