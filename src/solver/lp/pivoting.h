/* The revised simplex method in exact arithmetic. */
#pragma once

#include "solver/lp/standard_form.h"
#include "solver/outcome.h"

/* This is one basis, and what the method does there. */
typedef struct {
    int phase;
    int columns; /* In phase 1 this counts the artificial columns too. */
    const int *basis;
    const Rational *values; /* b̄ */
    const Rational *x;      /* This is the point in the user's variables. */
    const Rational *cost;   /* This is the value of the phase's objective. */
    const Rational *y, *reduced_costs;
    int entering;              /* It is -1 if no variable enters. */
    const Rational *column;    /* ā */
    const Rational *direction; /* This is the change of x when the entering variable rises by 1. */
    int leaving_row;           /* It is -1 if no variable leaves. */
    const Rational *t_max;     /* It is NULL if nothing limits the entering variable. */
    const Rational *t;         /* This step is taken. It is t_max unless the user chose another row. */
    int choices_before;        /* This many of the user's choices led here. */
    bool chosen;               /* The user chose the entering variable. */
    bool infeasible;           /* A basic variable is negative, after a bad choice. */
    bool cycling;              /* This basis has occurred before. */
    bool bland;                /* Bland's rule chooses the pivot. */
    bool driving_out;          /* An artificial variable at zero is pivoted out. */
} Pivot;

/* The ratio test for one row of a pivot with an entering variable. Sets `ratio` to b̄ᵢ/āᵢ unless āᵢ = 0, and
 * returns whether the row limits the entering variable, which it does if āᵢ > 0. */
bool pivot_ratio(const Pivot *pivot, int row, Rational *ratio);

typedef struct {
    const int *basis; /* This is the first basis, or NULL. */
    PivotRule rule;
    int limit;          /* At most this many pivots are made. */
    GArray *pivots;     /* It receives every Pivot, unless it is NULL. */
    const int *choices; /* For PIVOT_MANUAL, these columns enter and leave by turns. */
    int choice_count;
} PivotOptions;

typedef enum { BASIS_FEASIBLE, BASIS_SINGULAR, BASIS_INFEASIBLE } BasisCheck;
BasisCheck basis_check(const StandardForm *form, const int *basis);

typedef struct {
    Outcome outcome;
    const Rational *x, *cost; /* They are NULL unless a feasible point was reached. */
    const Rational *ray;
} LinearSolution;

/* Runs both phases, with the results in the arena. A first basis must have passed basis_check. */
LinearSolution pivot_to_end(Arena *arena, const StandardForm *form, PivotOptions options);
/* Solves a linear program without recording its pivots. */
LinearSolution linear_solve(Arena *arena, const LinearProgram *program);
