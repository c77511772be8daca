/* Convexity is proven from the matrix of a quadratic and from the rules of composition, never from samples.
 * For example, h(g(x)) is convex if h is convex and increasing and g is convex, or if h is convex and g
 * affine. */
#include "math/function.h"

#include <math.h>

static Curvature curvature_of(const Expr *expr);

static Curvature flipped(Curvature curvature)
{
    return (curvature & CURVATURE_CONVEX ? CURVATURE_CONCAVE : 0) |
           (curvature & CURVATURE_CONCAVE ? CURVATURE_CONVEX : 0);
}

static Curvature scaled(double factor, const Expr *expr)
{
    return factor < 0 ? flipped(curvature_of(expr)) : curvature_of(expr);
}

static Curvature quadratic_curvature(const Quadratic *q)
{
    return (quadratic_is_convex(q, 1) ? CURVATURE_CONVEX : 0) |
           (quadratic_is_convex(q, -1) ? CURVATURE_CONCAVE : 0);
}

static bool is_nonnegative_quadratic(const Expr *expr)
{
    g_autoptr(Arena) arena = arena_new();
    const Quadratic *q = quadratic_of(arena, expr);
    return q && quadratic_is_nonnegative(q);
}

static bool is_nonnegative(const Expr *expr)
{
    if (expr->op == OP_MAX)
        return is_nonnegative(expr->a) || is_nonnegative(expr->b);
    return expr->op == OP_ABS || expr->op == OP_EXP || expr->op == OP_COSH || expr->op == OP_SQRT ||
           is_nonnegative_quadratic(expr);
}

static Curvature power_curvature(const Expr *base, double p)
{
    Curvature inner = curvature_of(base);
    bool whole = p == floor(p);
    if (p == 1)
        return inner;
    if (p >= 0.5 && is_nonnegative_quadratic(base)) /* This is a norm to the power 2p. */
        return CURVATURE_CONVEX;
    if (p > 0 && p < 1)
        return inner & CURVATURE_CONCAVE;
    if (p < 0) /* An integer power is defined on both sides of its pole. */
        return !whole && (inner & CURVATURE_CONCAVE) ? CURVATURE_CONVEX : CURVATURE_UNKNOWN;
    if (inner == CURVATURE_AFFINE && (!whole || fmod(p, 2) == 0))
        return CURVATURE_CONVEX;
    return p > 1 && is_nonnegative(base) ? inner & CURVATURE_CONVEX : CURVATURE_UNKNOWN;
}

/* Returns whether the product is a·ln(a) for an affine a. */
static bool is_entropy(const Expr *factor, const Expr *logarithm)
{
    if (logarithm->op != OP_LN)
        return false;
    g_autoptr(Arena) arena = arena_new();
    const Quadratic *difference = quadratic_of(arena, expr_subtract(arena, factor, logarithm->a));
    return difference && difference->count == 0 && curvature_of(factor) == CURVATURE_AFFINE;
}

/* The quadratic terms of a sum are tested together, since x² − xy + y² is convex and −xy is not. */
static Curvature collect_sum(Arena *arena, const Expr *expr, GPtrArray *quadratic_terms)
{
    if (expr->op == OP_ADD) {
        Curvature first = collect_sum(arena, expr->a, quadratic_terms);
        return first ? first & collect_sum(arena, expr->b, quadratic_terms) : CURVATURE_UNKNOWN;
    }
    if (!quadratic_of(arena, expr))
        return curvature_of(expr);
    g_ptr_array_add(quadratic_terms, (void *)expr);
    return CURVATURE_AFFINE;
}

static Curvature sum_curvature(const Expr *expr)
{
    g_autoptr(Arena) arena = arena_new();
    GPtrArray *quadratic_terms = arena_pointers(arena);
    Curvature others = collect_sum(arena, expr, quadratic_terms);
    const Quadratic *q = others ? quadratic_of(arena, expr_sum(arena, quadratic_terms)) : NULL;
    return q ? others & quadratic_curvature(q) : CURVATURE_UNKNOWN;
}

static Curvature curvature_of(const Expr *expr)
{
    const Expr *a = expr->a, *b = expr->b;
    if (expr->constant || expr->op == OP_VARIABLE)
        return CURVATURE_AFFINE;
    switch (expr->op) {
    case OP_ADD:
        return sum_curvature(expr);
    case OP_NEGATE:
        return flipped(curvature_of(a));
    case OP_MULTIPLY:
        if (a->constant || b->constant)
            return a->constant ? scaled(a->value, b) : scaled(b->value, a);
        return is_entropy(a, b) || is_entropy(b, a) ? CURVATURE_CONVEX : CURVATURE_UNKNOWN;
    case OP_DIVIDE:
        return b->constant ? scaled(b->value, a) : CURVATURE_UNKNOWN;
    case OP_POWER:
        if (b->constant)
            return power_curvature(a, b->value);
        return a->constant && a->value > 0 ? scaled(log(a->value), b) & CURVATURE_CONVEX : CURVATURE_UNKNOWN;
    case OP_SQRT:
        return power_curvature(a, 0.5);
    case OP_EXP:
        return curvature_of(a) & CURVATURE_CONVEX;
    case OP_LN:
    case OP_LOG10:
    case OP_LOG2:
    case OP_ACOSH:
        return curvature_of(a) & CURVATURE_CONCAVE;
    case OP_COSH: /* It is convex, and increasing from 0 up. */
        return curvature_of(a) == CURVATURE_AFFINE || is_nonnegative(a) ? curvature_of(a) & CURVATURE_CONVEX
                                                                        : CURVATURE_UNKNOWN;
    case OP_SINH: /* It is increasing, and convex from 0 up. */
        return is_nonnegative(a) ? curvature_of(a) & CURVATURE_CONVEX : CURVATURE_UNKNOWN;
    case OP_TANH:
    case OP_ASINH: /* They are increasing, and concave from 0 up. */
        return is_nonnegative(a) ? curvature_of(a) & CURVATURE_CONCAVE : CURVATURE_UNKNOWN;
    case OP_ABS:
        return curvature_of(a) == CURVATURE_AFFINE ? CURVATURE_CONVEX : CURVATURE_UNKNOWN;
    case OP_MAX:
        return curvature_of(a) & curvature_of(b) & CURVATURE_CONVEX;
    case OP_MIN:
        return curvature_of(a) & curvature_of(b) & CURVATURE_CONCAVE;
    default:
        return CURVATURE_UNKNOWN;
    }
}

Function function_compiled(Arena *arena, const Expr *expr)
{
    return (Function){.expr = expr, .tape = tape_compile(arena, expr)};
}

Function function_expanded(Arena *arena, const Expr *expr)
{
    Function function = function_compiled(arena, expr);
    function.quadratic = quadratic_of(arena, expr);
    return function;
}

void function_prove_curvature(Function *function)
{
    function->curvature =
        function->quadratic ? quadratic_curvature(function->quadratic) : curvature_of(function->expr);
}

Function function_new(Arena *arena, const Expr *expr)
{
    Function function = function_expanded(arena, expr);
    function_prove_curvature(&function);
    return function;
}
