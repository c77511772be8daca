/* A row of fractions with one denominator. Eliminating with such rows takes a few greatest common divisors
 * for each row, where separate fractions take several for each entry. */
#pragma once

#include "math/rational.h"

/* Entry j is numerators[j]/denominator. The denominator is positive, and the least that will do. */
typedef struct {
    int count;
    mpz_t denominator;
    __mpz_struct numerators[];
} FractionRow;

/* These return a row that lives as long as the arena. A new row is all zeros. */
FractionRow *fraction_row_new(Arena *arena, int count);
FractionRow *fraction_row_of(Arena *arena, const Rational *values, int count);

void fraction_row_set_zero(FractionRow *row);
/* Sets `value` to entry j, in lowest terms. */
void fraction_row_get(const FractionRow *row, int j, Rational *value);
/* Does the same for every entry, in less time. */
void fraction_row_get_all(const FractionRow *row, Rational *values);
/* row /= divisor, which is not 0. */
void fraction_row_divide(FractionRow *row, const Rational *divisor);

/* In these two, a sum that cancels to the error of the data is 0 if the data were `rounded`. */

/* row += sign · factor · other */
void fraction_row_add(FractionRow *row, int sign, const Rational *factor, const FractionRow *other,
                      bool rounded);
/* Sets `result` to the product Σₖ row[places[k]] · other[k], or to minuend − product if there is a minuend.
 * Without `places`, the two rows are equally long. */
void fraction_row_dot(const FractionRow *row, const FractionRow *other, const int *places,
                      const Rational *minuend, bool rounded, Rational *result);
