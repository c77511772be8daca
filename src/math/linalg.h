/* Floating-point vectors and matrices (stored by rows), with GSL doing the factorisations. */
#pragma once

#include "base/arena.h"

/* Turns off GSL's handler, which would abort. Every user of GSL calls this first. */
void linalg_init(void);

double vector_dot(const double *a, const double *b, int n);
double vector_norm(const double *a, int n);
/* Returns NaN if any component is NaN. */
double vector_max_norm(const double *a, int n);
double vector_distance(const double *a, const double *b, int n);
bool vector_is_finite(const double *a, int n);
void vector_copy(double *to, const double *from, int n);
/* result = x + t·d; result may be x. */
void vector_axpy(double *result, const double *x, double t, const double *d, int n);

static inline double *vector_new(Arena *arena, int n)
{
    return arena_array(arena, double, n);
}

static inline double *matrix_new(Arena *arena, int rows, int columns)
{
    return vector_new(arena, rows * columns);
}

static inline double *matrix_row(const double *matrix, int row, int columns)
{
    return (double *)matrix + (size_t)row * (size_t)columns;
}

typedef struct {
    double *values;  /* They ascend. They are NULL if the matrix is not finite. */
    double *vectors; /* Row k belongs to values[k]. */
} Eigen;

Eigen eigen_symmetric(Arena *arena, const double *matrix, int n);
/* Returns L⁻¹ for matrix = L·Lᵀ, or NULL if the matrix is not positive definite beyond rounding. */
double *cholesky_inverse_factor(Arena *arena, const double *matrix, int n);
/* Returns `dimension` orthonormal rows that span {z : Az = 0}, for an m×n matrix A. */
double *null_space(Arena *arena, const double *matrix, int m, int n, int *dimension);
/* Returns Z·H·Zᵀ for a k×n matrix Z. */
double *matrix_reduce(Arena *arena, const double *h, const double *z, int k, int n);
