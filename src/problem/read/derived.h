/* The functions that are written out in terms of the operators. Each returns a value without cells on an
 * error. */
#pragma once

#include "problem/read/reading.h"

/* `second` is NULL if only one argument is given. */
Value value_of_derived(Reading *reading, DerivedFunction function, Value first, const Value *second,
                       Span span);
/* The order is at least 1, and may be ∞. */
Value value_norm(Reading *reading, Value vector, double order, Span span);
Value value_logarithm(Reading *reading, Value base, Value argument, Span span);
