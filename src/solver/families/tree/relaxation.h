/* How branch and bound has a node's relaxation solved: exactly for linear problems, and numerically
 * otherwise.
 */
#pragma once

#include "solver/families/tree/record.h"

/* Beyond this, k and k + 1 may be the same double, or be too long for a word. */
static const double MAX_BRANCHING_VALUE = sizeof(long) < 8 ? 1e9 : 1e15;

/* The search owns these arrays, and each solve fills them anew. */
typedef struct {
    RelaxationEnd end;
    double *x;
    Rational *value;  /* This is f at x. */
    double *floor;    /* A branching on xⱼ would have this k. */
    double *distance; /* An integer variable is this far from an integer; it is 0 for the others. */
    bool is_integer;  /* x is a feasible point of the problem. */
    int split;        /* Without a fractional variable, the node can be branched on this one; or it is -1. */
    double *u, *g;    /* They have an entry for each of the record's rows. */
    bool has_multipliers;
    const double *ray; /* It is in the trace's arena, or NULL. */
    int pivots;
    double effort;    /* The work took about so many operations on words. */
    GArray *tableaux; /* If it is not NULL, it receives a NodeTableau for each dual pivot. */
} Relaxation;

/* A state is what a node's children start from. It is a box from g_rc_box_new, and `release` drops it. */
typedef struct {
    /* Solves the root, and returns its state. */
    void *(*solve_root)(const Trace *trace, Relaxation *result);
    /* Solves a child, whose depth is that of its parent and 1, and returns its state. */
    void *(*solve_child)(const void *parent, Branching branching, int depth, Relaxation *result);
    /* Writes the n exact values of x. It is NULL if the solver is not exact. */
    void (*exact_point)(const void *state, Rational *x);
    size_t (*size)(const void *state);
    void (*release)(void *state);
} RelaxationSolver;

extern const RelaxationSolver exact_relaxation_solver, numeric_relaxation_solver;
