/* min f with gᵢ ≤ 0 or gᵢ = 0: a problem, or a subproblem that a method makes, as the numerical code sees it.
 */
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
/* The same program with one more condition. */
Program program_with(Arena *arena, const Program *program, const Expr *g, bool equality);
/* The point nearest to `target` that satisfies the conditions, as a program. */
Program program_nearest(Arena *arena, const Program *program, const double *target);

bool constraint_is_convex(const ProgramConstraint *condition);
bool program_has_linear_constraints(const Program *program);
bool program_is_convex(const Program *program);
/* Whether a linear or quadratic function has irrational coefficients. */
bool program_is_rounded(const Program *program);

/* Values and first derivatives at a point. */
typedef struct {
    const double *x;
    double f, *gradient;
    double *g, *jacobian;
    bool finite;
} Linearization;

Linearization program_linearize(Arena *arena, const Program *program, const double *x);
/* ∇²f + Σ uᵢ∇²gᵢ */
double *program_hessian(Arena *arena, const Program *program, const double *x, const double *u);

/* How much gᵢ changes when each xⱼ changes by 1 + |xⱼ|. Tolerances on gᵢ are relative to this. */
double constraint_scale(const Linearization *at, int i, int n);
double constraint_violation(const ProgramConstraint *condition, double g);
/* The first condition that x violates by more than the tolerance, or -1. */
int program_first_violated(const Program *program, const double *x, double tolerance);
