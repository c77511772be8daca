/* Exact fractions on top of GMP, guarded against the inputs that make GMP abort. */
#pragma once

#include "base/arena.h"

#include <gmp.h>

enum { RATIONAL_MAX_DIGITS = 1000 };

/* Of its terms: a sum of rounded data that is smaller is 0. */
static const double CANCELLED_BELOW = 1e-11;

typedef __mpq_struct Rational;

/* `count` zeros, which the arena clears. */
Rational *rationals_new(Arena *arena, int count);
Rational *rationals_copy(Arena *arena, const Rational *values, int count);
double *rationals_to_doubles(Arena *arena, const Rational *values, int count);

/* The nearest double; infinite if it is too large. */
double rational_to_double(const Rational *value);
/* The simple fraction that `value` matches to rounding error, else its exact value; 0 if not finite. */
void rational_from_double(Rational *result, double value);
/* Reads -1.5e3 exactly. False if it is no such number, or has more than RATIONAL_MAX_DIGITS digits. */
bool rational_from_decimal(Rational *result, const char *text);

bool rational_is_whole(const Rational *value);
size_t rational_digits(const Rational *value);
/* About how many bytes a copy takes. */
size_t rationals_size(const Rational *values, int count);
/* sum += sign · a · b */
void rational_add_product(Rational *sum, int sign, const Rational *a, const Rational *b);
/* The same, but if the data were rounded, a sum that cancels to their error is 0: √2·√2 − 2 has no sign. */
void rational_accumulate(Rational *sum, int sign, const Rational *a, const Rational *b, bool rounded);
/* False if the power is irrational, undefined or has too many digits. */
bool rational_power(Rational *result, const Rational *base, const Rational *exponent);

/* "2/3" */
const char *rational_to_fraction(Arena *arena, const Rational *value);
/* "0.25", or NULL if the decimals never end. */
const char *rational_to_decimal(Arena *arena, const Rational *value);

/* Whether value = numerator/denominator to rounding error, with a denominator of at most `largest`. */
bool simple_fraction(double value, long largest, long *numerator, long *denominator);
/* Returns that fraction as the nearest double, or `value` itself if there is none. */
double snap_to_fraction(double value, long largest);
