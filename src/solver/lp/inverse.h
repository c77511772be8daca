/* The basis inverse A_β⁻¹ in exact arithmetic. With slack variables in the basis most entries are 0, and
 * those take no memory. */
#pragma once

#include "solver/lp/standard_form.h"

typedef struct {
    Arena *arena;
    const StandardForm *form;
    Rational ***rows; /* An entry that has always been 0 is NULL. */
    const Rational *zero;
} Inverse;

/* Returns the inverse for the artificial basis, which is the identity. */
Inverse inverse_new(Arena *arena, const StandardForm *form);
/* Turns a new inverse into that of this basis. Returns false if its columns are dependent, or the work is
 * cancelled. */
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
