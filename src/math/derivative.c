#include "math/derivative.h"

#include "math/simplify.h"

/* These count the nodes of a formula, and of its derivative before that is simplified. */
enum { MAX_FORMULA_SIZE = 300, MAX_RAW_SIZE = 1500 };

static bool depends_on(const Expr *expr, int variable)
{
    if (!expr || expr->constant)
        return false;
    return expr->op == OP_VARIABLE ? expr->variable == variable
                                   : depends_on(expr->a, variable) || depends_on(expr->b, variable);
}

static const Expr *over(Arena *arena, long numerator, const Expr *denominator)
{
    return expr_binary(arena, OP_DIVIDE, expr_whole(arena, numerator), denominator);
}

static const Expr *square(Arena *arena, const Expr *a)
{
    return expr_binary(arena, OP_POWER, a, expr_whole(arena, 2));
}

static const Expr *product(Arena *arena, const Expr *a, const Expr *b)
{
    return expr_binary(arena, OP_MULTIPLY, a, b);
}

/* Returns ∂y/∂a for y = op(a, b), or NULL if the operator has a kink. */
static const Expr *by_first(Arena *arena, const Expr *y)
{
    const Expr *a = y->a, *one = expr_whole(arena, 1), *squared = square(arena, a);
    switch (y->op) {
    case OP_ADD:
        return one;
    case OP_NEGATE:
        return expr_whole(arena, -1);
    case OP_MULTIPLY:
        return y->b;
    case OP_DIVIDE:
        return over(arena, 1, y->b);
    case OP_POWER:
        return product(arena, y->b, expr_binary(arena, OP_POWER, a, expr_subtract(arena, y->b, one)));
    case OP_SQRT:
        return over(arena, 1, product(arena, expr_whole(arena, 2), y));
    case OP_EXP:
        return y;
    case OP_LN:
        return over(arena, 1, a);
    case OP_LOG10:
    case OP_LOG2:
        return over(
            arena, 1,
            product(arena, a, expr_unary(arena, OP_LN, expr_whole(arena, y->op == OP_LOG2 ? 2 : 10))));
    case OP_SIN:
        return expr_unary(arena, OP_COS, a);
    case OP_COS:
        return expr_unary(arena, OP_NEGATE, expr_unary(arena, OP_SIN, a));
    case OP_TAN:
        return over(arena, 1, square(arena, expr_unary(arena, OP_COS, a)));
    case OP_COT:
        return over(arena, -1, square(arena, expr_unary(arena, OP_SIN, a)));
    case OP_ATAN:
        return over(arena, 1, expr_binary(arena, OP_ADD, one, squared));
    case OP_ASIN:
    case OP_ACOS:
        return over(arena, y->op == OP_ASIN ? 1 : -1,
                    expr_unary(arena, OP_SQRT, expr_subtract(arena, one, squared)));
    case OP_SINH:
        return expr_unary(arena, OP_COSH, a);
    case OP_COSH:
        return expr_unary(arena, OP_SINH, a);
    case OP_TANH:
        return over(arena, 1, square(arena, expr_unary(arena, OP_COSH, a)));
    case OP_ASINH:
        return over(arena, 1, expr_unary(arena, OP_SQRT, expr_binary(arena, OP_ADD, squared, one)));
    case OP_ACOSH:
        return over(arena, 1, expr_unary(arena, OP_SQRT, expr_subtract(arena, squared, one)));
    case OP_ATANH:
        return over(arena, 1, expr_subtract(arena, one, squared));
    default:
        return NULL;
    }
}

/* Returns ∂y/∂b, or NULL likewise. */
static const Expr *by_second(Arena *arena, const Expr *y)
{
    switch (y->op) {
    case OP_ADD:
        return expr_whole(arena, 1);
    case OP_MULTIPLY:
        return y->a;
    case OP_DIVIDE:
        return product(arena, y->a, over(arena, -1, square(arena, y->b)));
    case OP_POWER:
        return product(arena, y, expr_unary(arena, OP_LN, y->a));
    default:
        return NULL;
    }
}

static const Expr *by_chain_rule(Arena *arena, const Expr *expr, int variable)
{
    if (expr->op == OP_VARIABLE)
        return expr_whole(arena, expr->variable == variable);
    GPtrArray *terms = arena_pointers(arena);
    for (int side = 0; side < 2; side++) {
        const Expr *operand = side ? expr->b : expr->a;
        if (!depends_on(operand, variable))
            continue;
        const Expr *outer = side ? by_second(arena, expr) : by_first(arena, expr),
                   *inner = by_chain_rule(arena, operand, variable);
        if (!outer || !inner)
            return NULL;
        if (expr->op == OP_NEGATE)
            return expr_unary(arena, OP_NEGATE, inner);
        g_ptr_array_add(terms, (void *)(expr->op == OP_ADD ? inner : product(arena, outer, inner)));
    }
    return expr_sum(arena, terms);
}

const Expr *expr_derivative(Arena *arena, const Expr *expr, int variable, bool decimals)
{
    const Expr *raw = expr->size <= MAX_FORMULA_SIZE ? by_chain_rule(arena, expr, variable) : NULL;
    return raw && raw->size <= MAX_RAW_SIZE ? expr_simplified(arena, raw, decimals) : NULL;
}
