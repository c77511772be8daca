#include "math/terms.h"

#include <math.h>

static void add_terms(GArray *terms, const Expr *expr, double weight)
{
    Operator op = expr->constant ? OP_NUMBER : expr->op;
    if (op == OP_ADD) {
        add_terms(terms, expr->a, weight);
        add_terms(terms, expr->b, weight);
    } else if (op == OP_NEGATE) {
        add_terms(terms, expr->a, -weight);
    } else if (op == OP_MULTIPLY && expr->a->constant) {
        add_terms(terms, expr->b, weight * expr->a->value);
    } else if ((op == OP_MULTIPLY || op == OP_DIVIDE) && expr->b->constant) {
        add_terms(terms, expr->a, operator_value(op, weight, expr->b->value));
    } else {
        Weighted term = {.expr = expr, .weight = weight};
        g_array_append_val(terms, term);
    }
}

GArray *terms_of(Arena *arena, const Expr *expr)
{
    GArray *terms = arena_list(arena, sizeof(Weighted));
    add_terms(terms, expr, 1);
    return terms;
}

static void add_factors(GArray *factors, const Expr *expr, double power, double *coefficient)
{
    if (expr->constant) {
        *coefficient *= pow(expr->value, power);
    } else if (expr->op == OP_MULTIPLY || expr->op == OP_DIVIDE) {
        add_factors(factors, expr->a, power, coefficient);
        add_factors(factors, expr->b, expr->op == OP_DIVIDE ? -power : power, coefficient);
    } else if (expr->op == OP_NEGATE && power == floor(power)) {
        *coefficient *= pow(-1, power);
        add_factors(factors, expr->a, power, coefficient);
    } else if (expr->op == OP_SQRT || (expr->op == OP_POWER && expr->b->constant)) {
        add_factors(factors, expr->a, power * (expr->b ? expr->b->value : 0.5), coefficient);
    } else {
        Weighted factor = {.expr = expr, .weight = power};
        g_array_append_val(factors, factor);
    }
}

GArray *factors_of(Arena *arena, const Expr *expr, double *coefficient)
{
    GArray *factors = arena_list(arena, sizeof(Weighted));
    *coefficient = 1;
    add_factors(factors, expr, 1, coefficient);
    return factors;
}
