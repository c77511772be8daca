/* The basis inverse A_β⁻¹ in exact arithmetic. Each row is kept as integers over one denominator. */
#pragma once

#include "solver/lp/standard_form.h"

typedef struct {
    const StandardForm *form;
    FractionRow **rows;
} Inverse;

/* Returns the inverse for the artificial basis, which is the identity. It lives as long as the arena. */
Inverse inverse_new(Arena *arena, const StandardForm *form);
/* Turns a new inverse into that of this basis. Returns false if its columns are dependent, or the work is
 * cancelled. */
bool inverse_load(Inverse *inverse, const int *basis);

/* ā = A_β⁻¹aₖ */
void inverse_solve_column(const Inverse *inverse, int k, Rational *column);
/* Sets `entries` to that row of the tableau A_β⁻¹A, for the first `count` columns. */
void inverse_solve_row(const Inverse *inverse, int row, int count, Rational *entries);
/* b̄ = A_β⁻¹b */
void inverse_solve_values(const Inverse *inverse, Rational *values);
/* y += factor · (that row of A_β⁻¹) */
void inverse_add_row(const Inverse *inverse, int row, const Rational *factor, FractionRow *y);
/* The variable whose ā is `column` replaces the one in `row`. */
void inverse_exchange(Inverse *inverse, int row, const Rational *column);
