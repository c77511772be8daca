/* The variables and bases of a linear program's standard form, as markup in the notation's arena. */
#pragma once

#include "report/notation.h"
#include "solver/lp/standard_form.h"

/* Returns the name of a column's variable. */
const char *show_standard_variable(const Notation *notation, const StandardForm *form, int column);
/* Returns (1, 3) for the columns 0 and 2. */
const char *show_basis(const Notation *notation, const int *columns, int count);
/* Returns aᵀx ≤ b in the user's variables, from the n numbers of a and then b. If no aⱼ is positive, it is
 * turned to ≥. */
const char *show_inequality(const Notation *notation, const Rational *numbers);
