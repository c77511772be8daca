/* Exact fractions on top of GMP, guarded against the inputs that make GMP abort. */
#pragma once

#include "base/arena.h"

#include <gmp.h>

enum { RATIONAL_MAX_DIGITS = 1000 };

typedef __mpq_struct Rational;

/* Returns `count` zeros, which live as long as the arena. */
Rational *rationals_new(Arena *arena, int count);
Rational *rationals_copy(Arena *arena, const Rational *values, int count);
double *rationals_to_doubles(Arena *arena, const Rational *values, int count);

/* Returns the nearest double, which is infinite if the value is too large. */
double rational_to_double(const Rational *value);
/* Gives the simple fraction that `value` matches to rounding error, or else its exact value; or 0 if it is
 * not finite. */
void rational_from_double(Rational *result, double value);
/* Reads a number such as -1.5e3 exactly. Returns false if the text is no such number, or has more than
 * RATIONAL_MAX_DIGITS digits. */
bool rational_from_decimal(Rational *result, const char *text);

bool rational_is_whole(const Rational *value);
size_t rational_digits(const Rational *value);
/* Returns about how many bytes a copy takes. */
size_t rationals_size(const Rational *values, int count);
/* to = sign · from */
void rational_set_signed(Rational *to, int sign, const Rational *from);
/* sum += sign · term */
void rational_add_signed(Rational *sum, int sign, const Rational *term);
/* sum += sign · a · b */
void rational_add_product(Rational *sum, int sign, const Rational *a, const Rational *b);
/* Does the same; but if the data were rounded, a sum that cancels to their error is 0, as √2·√2 − 2 is. */
void rational_accumulate(Rational *sum, int sign, const Rational *a, const Rational *b, bool rounded);
/* Returns false if the power is irrational, undefined or has too many digits. */
bool rational_power(Rational *result, const Rational *base, const Rational *exponent);

/* Returns a text such as "2/3". */
const char *rational_to_fraction(Arena *arena, const Rational *value);
/* Returns a text such as "0.25", or NULL if the decimals never end. */
const char *rational_to_decimal(Arena *arena, const Rational *value);

/* Returns whether value = numerator/denominator to rounding error, with a denominator of at most `largest`.
 */
bool simple_fraction(double value, long largest, long *numerator, long *denominator);
/* Returns that fraction as the nearest double, or `value` itself if there is none. */
double snap_to_fraction(double value, long largest);
