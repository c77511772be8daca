/* What follows from a linear function's coefficients when the variables are integers. */
#pragma once

#include "solver/families/tree/record.h"

/* Multiplies the values by their least common denominator, which `scale` gets. */
void scale_to_integers(Rational *values, int count, Rational *scale);
/* Returns the first linear equation that no integers satisfy, in the arena; or NULL. */
const Indivisible *find_indivisible(Arena *arena, const Problem *problem);
/* Returns whether the objective is a polynomial in integer variables with integer coefficients. */
bool objective_is_integer_valued(const Problem *problem);
