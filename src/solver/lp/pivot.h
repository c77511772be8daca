/* What the simplex methods are given, what they record of each basis, and what they return. */
#pragma once

#include "solver/lp/standard_form.h"
#include "solver/outcome.h"

/* This is one basis, and what the method does there. */
typedef struct {
    const StandardForm *form;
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
    const Rational *row; /* This is the leaving row of the tableau in the dual method, and otherwise NULL. */
    const Rational *least_ratio; /* This is the least rⱼ/|āₚⱼ| in that row, or NULL if no āₚⱼ is negative. */
    bool is_dual;                /* The leaving variable is chosen first, by the dual method. */
    bool chosen;                 /* The user made the first of the two choices. */
    bool infeasible;             /* A basic variable is negative. */
    bool dual_infeasible; /* A reduced cost is negative after a bad choice in the dual method. */
    bool cycling;         /* This basis has occurred before. */
    bool bland;           /* Bland's rule chooses the pivot. */
    bool driving_out;     /* An artificial variable at zero is pivoted out. */
} Pivot;

typedef struct {
    const int *basis; /* This is the first basis, or NULL. */
    PivotRule rule;
    int limit;          /* At most this many pivots are made. */
    GArray *pivots;     /* It receives every Pivot, unless it is NULL. */
    const int *choices; /* For PIVOT_MANUAL, these columns are chosen, in the order of the method. */
    int choice_count;
} PivotOptions;

typedef struct {
    Outcome outcome;
    const Rational *x, *cost; /* They are NULL unless a feasible point was reached. */
    const Rational *ray;
    const int *basis; /* This is the last basis. It is NULL if x is. */
    int choices_made; /* This many of the user's choices could be made. */
} LinearSolution;
