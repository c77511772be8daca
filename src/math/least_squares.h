/* min |Ad + b|² + μ|Sd|², for any damping μ, by the singular values of AS⁻¹. */
#pragma once

#include "math/linalg.h"

typedef struct {
    int n;
    bool has_full_rank;
    double *scales, *values, *vectors, *projected;
} LeastSquares;

/* Factorises the m×n matrix A, in the arena. S is diagonal with the `scales`, or I if they are NULL; a scale
 * of 0 counts as 1. Returns NULL if a number is not finite. */
const LeastSquares *least_squares_of(Arena *arena, const double *a, const double *b, int m, int n,
                                     const double *scales);
/* Writes the solution to d. With no damping and less than full rank, it is the shortest one. */
void least_squares_solve(const LeastSquares *problem, double damping, double *d);
/* Returns ½|b|² − ½|Ad + b|² for that solution. */
double least_squares_gain(const LeastSquares *problem, double damping);
/* Returns the least damping with which |Sd| is at most `radius`. */
double least_squares_damping_for(const LeastSquares *problem, double radius);
