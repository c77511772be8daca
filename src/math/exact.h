/* Matrices of fractions, and Gauss–Jordan elimination as it is done by hand. */
#pragma once

#include "math/rational.h"

typedef struct {
    int rows, columns;
    Rational *cells; /* by rows; NULL for no matrix */
    /* The data were irrational. Results are then rounded too, and what cancels to rounding error is 0, so
     * that ranks come out right. */
    bool rounded;
} Matrix;

static inline Rational *exact_at(Matrix a, int row, int column)
{
    return a.cells + (size_t)row * (size_t)a.columns + column;
}

Matrix exact_zero(Arena *arena, int rows, int columns, bool rounded);
Matrix exact_identity(Arena *arena, int size, bool rounded);
Matrix exact_part(Arena *arena, Matrix a, int row, int column, int rows, int columns);
Matrix exact_transposed(Arena *arena, Matrix a);
/* [a b] */
Matrix exact_beside(Arena *arena, Matrix a, Matrix b);
/* [a; b] */
Matrix exact_above(Arena *arena, Matrix a, Matrix b);
Matrix exact_negated(Arena *arena, Matrix a);
Matrix exact_product(Arena *arena, Matrix a, Matrix b);
/* c + sign·ab */
Matrix exact_add_product(Arena *arena, Matrix c, int sign, Matrix a, Matrix b);
bool exact_is_zero(Matrix a);

typedef struct {
    Matrix reduced;       /* [A b] in reduced row echelon form */
    Matrix x;             /* the solution whose free variables are 0; no matrix if there is none */
    Matrix null_basis;    /* a column for each free variable */
    Matrix contradiction; /* if there is none: a column w with wᵀA = 0 and wᵀb = 1 */
    int rank;
} LinearSystem;

/* Ax = b for a column b. It ends early, with a result of no use, if the thread's work is cancelled. */
LinearSystem exact_solve(Arena *arena, Matrix a, Matrix b);

typedef enum { POSITIVE_DEFINITE, POSITIVE_SEMIDEFINITE, NOT_SEMIDEFINITE } Definiteness;

/* Of a symmetric matrix. Where it is not semidefinite, gives a column d with dᵀAd < 0. */
Definiteness exact_definiteness(Arena *arena, Matrix a, Matrix *direction);
