/* Arithmetic on scalars, vectors and matrices of expressions. A failed operand gives a failed result. */
#pragma once

#include "problem/read/reading.h"

Value value_new(Reading *reading, int rows, int columns, Span span);
Value value_scalar(Reading *reading, const Expr *expr, Span span);
/* Reports the message, and returns a failed value. */
Value value_refused(Reading *reading, Span span, const char *message);

/* A unary operator takes no b; |·| of a vector is its length. */
Value value_apply(Reading *reading, Operator op, Value a, const Value *b, Span span);
/* Applies the operator to each entry, as MATLAB's .* does. */
Value value_entrywise(Reading *reading, Operator op, Value a, const Value *b, Span span);
/* Multiplies as NumPy's @ does, for which a vector is a row or a column as needed. */
Value value_dot(Reading *reading, Value a, Value b, Span span);
/* Returns the absolute value of a number, or the Euclidean length of a vector. */
Value value_length(Reading *reading, Value a, Span span);
Value value_sum(Reading *reading, const Value *terms, int count);
Value value_transpose(Reading *reading, Value a, Span span);

/* Whether a and b can be added or compared. A variable next to a vector turns out to be one. */
bool values_agree(Reading *reading, Value a, Value b);
/* A variable x beside x1, x2, … turns out to be their vector. True if it did. */
bool value_turns_out_a_vector(Reading *reading, Value value);
