/* Expression trees. A tree keeps the shape that was written, and knows the value of each constant part. */
#pragma once

#include "math/operator.h"
#include "math/rational.h"

typedef struct Expr Expr;
struct Expr {
    Operator op;
    int depth;
    double size;           /* This counts the nodes, and a shared subtree each time that it is used. */
    int variable;          /* This is the index of an OP_VARIABLE. */
    bool constant;         /* No variable occurs in it. */
    const char *name;      /* A variable, a parameter, π and e have names. */
    const Expr *a, *b;     /* These are the operands, or NULL. */
    double value;          /* It is set for a constant. */
    const Rational *exact; /* It is NULL unless this is a constant that is known to be rational. */
};

/* Each of these returns a node in the arena. Operands and names are shared, and must outlive it. */
const Expr *expr_rational(Arena *arena, const Rational *value);
const Expr *expr_whole(Arena *arena, long value);
/* Returns a number that is not known exactly. */
const Expr *expr_real(Arena *arena, double value);
/* Returns the value of `constant` under a name. */
const Expr *expr_named(Arena *arena, const char *name, const Expr *constant);
Expr *expr_variable(Arena *arena, const char *name, int index);

const Expr *expr_unary(Arena *arena, Operator op, const Expr *a);
const Expr *expr_binary(Arena *arena, Operator op, const Expr *a, const Expr *b);
const Expr *expr_subtract(Arena *arena, const Expr *a, const Expr *b);
const Expr *expr_scaled(Arena *arena, double factor, const Expr *a);
/* Returns a balanced tree, so that a long sum is not deep. The empty sum is 0. */
const Expr *expr_sum(Arena *arena, const GPtrArray *terms);

/* Returns whether the expression is this number, written as a number. */
bool expr_is_literal(const Expr *expr, double value);
