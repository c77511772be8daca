/* A_β⁻¹ in exact arithmetic. With slack variables in the basis most of it is 0, and a 0 takes no fraction. */
#pragma once

#include "solver/lp/standard_form.h"

typedef struct {
    Arena *arena;
    const StandardForm *form;
    Rational ***rows; /* an entry that has always been 0 is NULL */
    const Rational *zero;
} Inverse;

/* Of the artificial basis, whose matrix is the identity. */
Inverse inverse_new(Arena *arena, const StandardForm *form);
/* From that to the inverse of this basis. False if its columns are dependent, or the work is cancelled. */
bool inverse_load(Inverse *inverse, const int *basis);

static inline const Rational *inverse_entry(const Inverse *inverse, int row, int column)
{
    return inverse->rows[row][column] ? inverse->rows[row][column] : inverse->zero;
}

/* ā = A_β⁻¹aₖ */
void inverse_solve_column(const Inverse *inverse, int k, Rational *column);
/* b̄ = A_β⁻¹b */
void inverse_solve_values(const Inverse *inverse, Rational *values);
/* y += factor · (that row of A_β⁻¹) */
void inverse_add_row(const Inverse *inverse, int row, const Rational *factor, Rational *y);
/* The variable whose ā is `column` replaces the one in `row`. */
void inverse_exchange(Inverse *inverse, int row, const Rational *column);
