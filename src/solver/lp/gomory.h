/* Gomory's fractional cuts, for a linear program in integers whose rows have integer coefficients. Every
 * result is in the arena. */
#pragma once

#include "solver/lp/pivoting.h"

/* In the first three lists, an entry for each column is followed by the right-hand side. */
typedef struct {
    int row;                   /* The cut comes from this row of the tableau. */
    const Rational *entries;   /* āₚⱼ and b̄ₚ */
    const Rational *floors;    /* ⌊āₚⱼ⌋ and ⌊b̄ₚ⌋ */
    const Rational *fractions; /* fⱼ and f₀, for the cut Σfⱼxⱼ ≥ f₀ */
    const Rational *lowest;    /* These are a and then b of the same cut aᵀx ≤ b, in lowest integers. */
    LinearRow added; /* This is f₀ − Σfⱼxⱼ ≤ 0 in the user's variables. Its slack is an integer too. */
} GomoryCut;

/* Multiplies each row by the least number that makes it whole. Returns those numbers. */
const Rational *scale_rows_to_integers(Arena *arena, LinearProgram *program);
/* Sets `fraction` to value − ⌊value⌋. */
void fractional_part(Rational *fraction, const Rational *value);

/* Returns the cut from a row; or NULL if its basic variable is an integer, or if it has a fractional entry
 * for a free variable, which has no sign to reason from. */
const GomoryCut *gomory_cut_from(Arena *arena, const Pivot *optimum, int row);
/* Returns the cut from the row whose basic variable has the largest fractional part, the first on a tie,
 * among those that give one; or NULL. */
const GomoryCut *gomory_cut_by_rule(Arena *arena, const Pivot *optimum);
/* Returns the form with the cut as its last row, and the cut's slack variable as its last column. */
const StandardForm *standard_form_with_cut(Arena *arena, const StandardForm *form, const GomoryCut *cut);
