/* Matrices of fractions, and Gauss–Jordan elimination as it is done by hand. Every result is in the arena. */
#pragma once

#include "math/rational.h"

typedef struct {
    int rows, columns;
    Rational *cells; /* They are stored by rows. An absent matrix has NULL. */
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
    Matrix reduced;       /* This is [A b] in reduced row echelon form. */
    Matrix x;             /* This solution has its free variables at 0. It is absent if there is none. */
    Matrix null_basis;    /* It has a column for each free variable. */
    Matrix contradiction; /* If there is no solution, this column w has wᵀA = 0 and wᵀb = 1. */
    int rank;
} LinearSystem;

/* Solves Ax = b for a column b. It ends early, with a result of no use, if the work is cancelled. */
LinearSystem exact_solve(Arena *arena, Matrix a, Matrix b);

typedef enum { POSITIVE_DEFINITE, POSITIVE_SEMIDEFINITE, NOT_SEMIDEFINITE } Definiteness;

/* Classifies a symmetric matrix. If it is not semidefinite, `direction` gets a column d with dᵀAd < 0. */
Definiteness exact_definiteness(Arena *arena, Matrix a, Matrix *direction);
