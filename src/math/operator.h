/* The operators of an expression: each one's value and its first and second derivatives. */
#pragma once

#include <stdbool.h>

typedef enum {
    OP_NUMBER,
    OP_VARIABLE,

    OP_ADD,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_POWER,
    OP_MIN,
    OP_MAX,

    OP_NEGATE,
    OP_SQRT,
    OP_EXP,
    OP_LN,
    OP_LOG10,
    OP_SIN,
    OP_COS,
    OP_TAN,
    OP_ATAN,
    OP_LOG2,
    OP_COT,
    OP_ASIN,
    OP_ACOS,
    OP_SINH,
    OP_COSH,
    OP_TANH,
    OP_ASINH,
    OP_ACOSH,
    OP_ATANH,
    OP_ABS,
    OP_COUNT,
} Operator;

/* These are the partial derivatives of y = op(a, b). At a kink they are those of one subgradient. */
typedef struct {
    double a, b, aa, ab, bb;
} Partials;

/* A leaf is a number or a variable. It has no operands. */
static inline bool operator_is_leaf(Operator op)
{
    return op == OP_NUMBER || op == OP_VARIABLE;
}

bool operator_is_binary(Operator op);

/* Returns NaN outside the operator's domain. A unary operator ignores b. */
double operator_value(Operator op, double a, double b);
Partials operator_partials(Operator op, double a, double b, double y);
/* Returns how far the operands are from a point without a derivative, or ∞ if there is no such point. */
double operator_distance_to_kink(Operator op, double a, double b);
/* Returns a function's name, such as "sqrt", or NULL for another operator. */
const char *operator_name(Operator op);
/* Returns the function with this name or alias, in upper or lower case; or OP_NUMBER (0) if there is none. */
Operator operator_named(const char *name);
