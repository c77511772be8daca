/* The revised simplex method in exact arithmetic. */
#pragma once

#include "solver/lp/standard_form.h"
#include "solver/outcome.h"

/* One basis, and what the method does there. */
typedef struct {
    int phase;
    int columns; /* with the artificial ones in phase 1 */
    const int *basis;
    const Rational *values; /* b̄ */
    const Rational *x;      /* in the user's variables */
    const Rational *cost;   /* the value of this phase's objective */
    const Rational *y, *reduced_costs;
    int entering;              /* or -1 */
    const Rational *column;    /* ā */
    const Rational *direction; /* the change of x when the entering variable rises by 1 */
    int leaving_row;           /* or -1 */
    const Rational *t_max;     /* NULL if nothing limits the entering variable */
    const Rational *t;         /* the step that is taken, which only the user's choice makes another */
    int choices_before;        /* how many of the user's choices led here */
    bool chosen;               /* by the user */
    bool infeasible;           /* a basic variable is negative, after a bad choice */
    bool cycling;              /* this basis has been met before */
    bool bland;                /* Bland's rule chooses */
    bool driving_out;          /* an artificial variable at zero is pivoted out */
} Pivot;

/* The ratio test for one row of a pivot with an entering variable. Sets `ratio` to b̄ᵢ/āᵢ unless āᵢ = 0, and
 * returns whether the row limits the entering variable, which it does if āᵢ > 0. */
bool pivot_ratio(const Pivot *pivot, int row, Rational *ratio);

typedef struct {
    const int *basis; /* a start, or NULL */
    PivotRule rule;
    int limit;          /* of pivots */
    GArray *pivots;     /* receives every Pivot, if not NULL */
    const int *choices; /* for PIVOT_MANUAL: columns, entering and leaving by turns */
    int choice_count;
} PivotOptions;

typedef enum { BASIS_FEASIBLE, BASIS_SINGULAR, BASIS_INFEASIBLE } BasisCheck;
BasisCheck basis_check(const StandardForm *form, const int *basis);

typedef struct {
    Outcome outcome;
    const Rational *x, *cost; /* NULL unless a feasible point was reached */
    const Rational *ray;
} LinearSolution;

/* A start basis must have passed basis_check. */
LinearSolution pivot_to_end(Arena *arena, const StandardForm *form, PivotOptions options);
LinearSolution linear_solve(Arena *arena, const LinearProgram *program);
