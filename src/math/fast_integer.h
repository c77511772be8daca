/* Integers of any size for fraction-free elimination. One that fits a machine word is computed with as such,
 * and only a longer one goes to GMP. Zeroed memory is the number 0. */
#pragma once

#include "math/rational.h"

typedef struct {
    long word;   /* This is the value, unless `big` is set. It is never LONG_MIN. */
    mpz_ptr big; /* The integer owns it. */
} FastInteger;

/* Frees what the integers own, and leaves them 0. */
void fast_integers_clear(FastInteger *values, size_t count);
void fast_integers_copy(FastInteger *to, const FastInteger *from, size_t count);
void fast_integer_set(FastInteger *to, mpz_srcptr value);
void fast_integer_negate(FastInteger *value);

static inline int fast_integer_sign(const FastInteger *value)
{
    return value->big ? mpz_sgn(value->big) : (value->word > 0) - (value->word < 0);
}

/* sum += a · factor */
void fast_integer_add_multiple(FastInteger *sum, const FastInteger *a, long factor);
/* a = (a·b − c·d)/divisor, where the division must leave no remainder. */
void fast_integer_eliminate(FastInteger *a, const FastInteger *b, const FastInteger *c, const FastInteger *d,
                            const FastInteger *divisor);

/* In these, the denominator is positive. */
void fast_integer_ratio(Rational *result, const FastInteger *numerator, const FastInteger *denominator);
/* Returns the ratio, to rounding error. */
double fast_integer_quotient(const FastInteger *numerator, const FastInteger *denominator);
/* Sets the ratio's floor, and returns its distance to the nearest integer, which is 0 only for an integer. */
double fast_integer_floor(const FastInteger *numerator, const FastInteger *denominator, double *floor);
