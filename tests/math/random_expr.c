#include "random_expr.h"

#include <math.h>

const Expr *random_number(Arena *arena, GRand *random)
{
    Rational *value = rationals_new(arena, 1);
    long size = g_rand_int_range(random, 1, 10), denominator = g_rand_int_range(random, 1, 6);
    mpq_set_si(value, g_rand_boolean(random) ? size : -size, denominator);
    mpq_canonicalize(value);
    return expr_rational(arena, value);
}

const Expr *random_expr(Arena *arena, GRand *random, const Expr *const *variables, int n, int depth)
{
    if (depth == 0 || g_rand_int_range(random, 0, 6) == 0)
        return g_rand_int_range(random, 0, 3) ? variables[g_rand_int_range(random, 0, n)]
                                              : random_number(arena, random);
    Operator op = g_rand_int_range(random, OP_ADD, g_rand_boolean(random) ? OP_POWER + 1 : OP_ABS + 1);
    const Expr *a = random_expr(arena, random, variables, n, depth - 1);
    const Expr *b = operator_is_binary(op) ? random_expr(arena, random, variables, n, depth - 1) : NULL;
    if (op == OP_DIVIDE &&
        a == b) /* (−2)^(x/x) has a value, but the rule for powers gives it no derivative */
        return a;
    const Expr *expr = expr_binary(arena, op, a, b);
    return expr->constant && !isnormal(expr->value) ? a : expr;
}
