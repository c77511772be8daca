#include "math/expr.h"

#include "math/tolerances.h"

#include <float.h>
#include <math.h>

static Expr *new_leaf(Arena *arena, Operator op)
{
    Expr *expr = arena_item(arena, Expr);
    *expr = (Expr){.op = op, .depth = 1, .size = 1, .constant = op == OP_NUMBER};
    return expr;
}

const Expr *expr_rational(Arena *arena, const Rational *value)
{
    Expr *expr = new_leaf(arena, OP_NUMBER);
    expr->exact = rationals_copy(arena, value, 1);
    expr->value = rational_to_double(value);
    return expr;
}

const Expr *expr_whole(Arena *arena, long value)
{
    Expr *expr = new_leaf(arena, OP_NUMBER);
    Rational *exact = rationals_new(arena, 1);
    mpq_set_si(exact, value, 1);
    expr->exact = exact;
    expr->value = (double)value;
    return expr;
}

const Expr *expr_real(Arena *arena, double value)
{
    Expr *expr = new_leaf(arena, OP_NUMBER);
    expr->value = value;
    return expr;
}

const Expr *expr_named(Arena *arena, const char *name, const Expr *constant)
{
    Expr *expr = new_leaf(arena, OP_NUMBER);
    expr->name = name;
    expr->value = constant->value;
    expr->exact = constant->exact;
    return expr;
}

Expr *expr_variable(Arena *arena, const char *name, int index)
{
    Expr *expr = new_leaf(arena, OP_VARIABLE);
    expr->name = name;
    expr->variable = index;
    return expr;
}

static bool exact_value(Rational *y, Operator op, const Rational *a, const Rational *b)
{
    switch (op) {
    case OP_ADD:
        mpq_add(y, a, b);
        return true;
    case OP_MULTIPLY:
        mpq_mul(y, a, b);
        return true;
    case OP_DIVIDE:
        if (mpq_sgn(b) != 0)
            mpq_div(y, a, b);
        return mpq_sgn(b) != 0;
    case OP_POWER:
        return rational_power(y, a, b);
    case OP_MIN:
    case OP_MAX:
        mpq_set(y, (mpq_cmp(a, b) < 0) == (op == OP_MIN) ? a : b);
        return true;
    case OP_NEGATE:
        mpq_neg(y, a);
        return true;
    case OP_ABS:
        mpq_abs(y, a);
        return true;
    case OP_SQRT:
        mpq_set_si(y, 1, 2);
        return rational_power(y, a, y);
    default:
        return false;
    }
}

/* Returns whether a constant has cancelled to rounding error, as cos(π/2) and √2·√2 − 2 do. Its sign would
 * otherwise decide whether a problem is bounded. */
static bool is_only_rounding_error(const Expr *expr)
{
    bool can_cancel = expr->op == OP_ADD || expr->op == OP_SIN || expr->op == OP_COS || expr->op == OP_TAN ||
                      expr->op == OP_COT;
    double noise = 2 * DBL_EPSILON * fabs(expr->a->value);
    return can_cancel && fabs(expr->value) < noise && (expr->op == OP_ADD || noise < CANCELLED_BELOW);
}

const Expr *expr_binary(Arena *arena, Operator op, const Expr *a, const Expr *b)
{
    const Expr *second = b ? b : a;
    Expr *expr = arena_item(arena, Expr);
    *expr = (Expr){.op = op, .a = a, .b = b, .constant = a->constant && second->constant};
    expr->depth = MAX(a->depth, second->depth) + 1;
    expr->size = 1 + a->size + (b ? b->size : 0);
    if (!expr->constant)
        return expr;
    expr->value = operator_value(op, a->value, second->value);
    if (is_only_rounding_error(expr))
        expr->value = 0;
    if (a->exact && second->exact) {
        Rational *exact = rationals_new(arena, 1);
        if (exact_value(exact, op, a->exact, second->exact) &&
            rational_digits(exact) <= RATIONAL_MAX_DIGITS) {
            expr->exact = exact;
            expr->value = rational_to_double(exact);
        }
    }
    return expr;
}

const Expr *expr_unary(Arena *arena, Operator op, const Expr *a)
{
    return expr_binary(arena, op, a, NULL);
}

const Expr *expr_subtract(Arena *arena, const Expr *a, const Expr *b)
{
    if (expr_is_literal(b, 0))
        return a;
    const Expr *negated = expr_unary(arena, OP_NEGATE, b);
    return expr_is_literal(a, 0) ? negated : expr_binary(arena, OP_ADD, a, negated);
}

const Expr *expr_scaled(Arena *arena, double factor, const Expr *a)
{
    return expr_binary(arena, OP_MULTIPLY, expr_real(arena, factor), a);
}

static const Expr *balanced_sum(Arena *arena, void *const *terms, guint count)
{
    if (count == 1)
        return terms[0];
    guint half = (count + 1) / 2;
    return expr_binary(arena, OP_ADD, balanced_sum(arena, terms, half),
                       balanced_sum(arena, terms + half, count - half));
}

const Expr *expr_sum(Arena *arena, const GPtrArray *terms)
{
    return terms->len ? balanced_sum(arena, terms->pdata, terms->len) : expr_whole(arena, 0);
}

bool expr_is_literal(const Expr *expr, double value)
{
    return expr->op == OP_NUMBER && !expr->name && expr->value == value &&
           (!expr->exact || rational_is_whole(expr->exact));
}
