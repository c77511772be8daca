/* A fit as a function of its nonlinear parameters alone (variable projection). The model is linear in the
 * other parameters, so linear least squares gives their best values. */
#pragma once

#include "math/linalg.h"
#include "problem/problem.h"

enum { MAX_FIT_PARAMETERS = 12, MAX_FIT_ROWS = 60 };

typedef struct {
    int n, linear_count;
    int order[MAX_FIT_PARAMETERS]; /* The linear parameters come first here, and then the others. */
    int rows;
    const Tape *residuals[MAX_FIT_ROWS];
} Projection;

typedef struct {
    double x[MAX_FIT_PARAMETERS];
    double squares; /* This is Σhᵢ², or ∞ where the model is not defined. */
} FitPoint;

/* The problem has at most MAX_FIT_PARAMETERS variables. Of long data, a sample of the rows is used. The tapes
 * are in the arena. */
Projection projection_of(Arena *arena, const Problem *problem);
/* Gives the linear parameters their best values, and sets the sum of squares. */
void projection_complete(const Projection *projection, FitPoint *point);
/* Takes at most so many Levenberg–Marquardt steps from a completed point. */
void projection_descend(const Projection *projection, FitPoint *point, int steps);
