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
    OP_ABS,
    OP_COUNT,
} Operator;

/* The partial derivatives of y = op(a, b). At a kink they are those of one subgradient. */
typedef struct {
    double a, b, aa, ab, bb;
} Partials;

/* A leaf is a number or a variable. It has no operands. */
static inline bool operator_is_leaf(Operator op)
{
    return op == OP_NUMBER || op == OP_VARIABLE;
}

bool operator_is_binary(Operator op);

/* NaN outside the operator's domain. A unary operator ignores b. */
double operator_value(Operator op, double a, double b);
Partials operator_partials(Operator op, double a, double b, double y);
/* How far the operands are from a point where the operator has no derivative; ∞ if it has none such. */
double operator_distance_to_kink(Operator op, double a, double b);
/* "sqrt" for a function, NULL for the rest. */
const char *operator_name(Operator op);
/* The function of this name, in any case and by its other names too; OP_NUMBER (0) if there is none. */
Operator operator_named(const char *name);
