/* Expression trees. A tree keeps the shape that was written, and knows the value of each constant part. */
#pragma once

#include "math/operator.h"
#include "math/rational.h"

typedef struct Expr Expr;
struct Expr {
    Operator op;
    int depth;
    double size;           /* nodes, counting a shared subtree each time that it is used */
    int variable;          /* OP_VARIABLE: its index */
    bool constant;         /* no variable occurs below */
    const char *name;      /* of a variable, a parameter, π or e */
    const Expr *a, *b;     /* the operands */
    double value;          /* if constant */
    const Rational *exact; /* if constant and known to be rational */
};

const Expr *expr_rational(Arena *arena, const Rational *value);
const Expr *expr_whole(Arena *arena, long value);
/* A number that is not known exactly. */
const Expr *expr_real(Arena *arena, double value);
/* The value of `constant` under a name. */
const Expr *expr_named(Arena *arena, const char *name, const Expr *constant);
Expr *expr_variable(Arena *arena, const char *name, int index);

const Expr *expr_unary(Arena *arena, Operator op, const Expr *a);
const Expr *expr_binary(Arena *arena, Operator op, const Expr *a, const Expr *b);
const Expr *expr_subtract(Arena *arena, const Expr *a, const Expr *b);
const Expr *expr_scaled(Arena *arena, double factor, const Expr *a);
/* A balanced tree, so that a long sum is not deep. The empty sum is 0. */
const Expr *expr_sum(Arena *arena, const GPtrArray *terms);

/* Whether it is this number, written as a number. */
bool expr_is_literal(const Expr *expr, double value);
