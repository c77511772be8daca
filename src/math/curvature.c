/* Convexity is proven, and never taken from samples. A quadratic has its matrix. By the rules of composition,
 * h(g(x)) is convex if g is affine and h convex on the range of g, or if g is convex and h also increases
 * there; the ranges come from interval arithmetic. There are rules for products of powers, x ln x and ln Σeˣ.
 * A function of one variable that they miss is tried by bounds on its second derivative. */
#include "math/curvature.h"

#include "math/enclosure.h"
#include "math/terms.h"

enum {
    MAX_JET_SIZE = 200,     /* A larger expression is not tried by its second derivative. */
    MAX_JET_HALVINGS = 10,  /* Its range is halved at most this many times over. */
    MAX_FACTORED_SIZE = 400 /* A larger product is not taken apart. */
};

/* Exponents such as 0.3 and 0.7 add up to 1 only within this. */
static const double EXPONENT_ROUNDING = 1e-14;

static Curvature flipped(Curvature curvature)
{
    return (curvature & CURVATURE_CONVEX ? CURVATURE_CONCAVE : 0) |
           (curvature & CURVATURE_CONCAVE ? CURVATURE_CONVEX : 0);
}

static Curvature scaled(double factor, Curvature curvature)
{
    if (isnan(factor))
        return CURVATURE_UNKNOWN;
    return factor < 0 ? flipped(curvature) : curvature;
}

static Curvature curvature_of_sign(Interval second)
{
    return (second.low >= 0 ? CURVATURE_CONVEX : 0) | (second.high <= 0 ? CURVATURE_CONCAVE : 0);
}

Curvature quadratic_curvature(const Quadratic *q)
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

/* Returns the curvature of op(a), or of a to the power `exponent`. */
static Curvature composed_curvature(Operator op, const Expr *a, double exponent, const Interval *box)
{
    bool is_power = op == OP_POWER || op == OP_SQRT;
    if (is_power && exponent >= 0.5 && exponent != 1 && is_nonnegative_quadratic(a))
        return CURVATURE_CONVEX; /* This is a norm to the power 2·exponent. */
    Curvature inner = curvature_within(a, box);
    if (!inner)
        return CURVATURE_UNKNOWN;
    Interval range = enclose(a, box);
    range.has_edge = false;
    Jet h = enclose_operator(op, range, exponent);
    Curvature outer = op == OP_ABS ? CURVATURE_CONVEX : curvature_of_sign(h.second);
    if (inner == CURVATURE_AFFINE)
        return outer;
    if (h.value.has_edge) /* The domain a ≥ 0 is convex only for a concave a. */
        inner &= CURVATURE_CONCAVE;
    return outer & ((h.first.low >= 0 ? inner : 0) | (h.first.high <= 0 ? flipped(inner) : 0));
}

/* Returns whether the product is a·ln(ca) for an affine a and a positive constant c. */
static bool is_entropy(const Expr *factor, const Expr *logarithm, double *sign)
{
    if (logarithm->op != OP_LN && logarithm->op != OP_LOG10)
        return false;
    g_autoptr(Arena) arena = arena_new();
    const Quadratic *p = quadratic_of(arena, factor), *q = quadratic_of(arena, logarithm->a);
    if (!p || !q || p->degree != 1 || p->count != q->count)
        return false;
    Rational *ratios = rationals_new(arena, 2);
    for (int k = 0; k < p->count; k++) {
        mpq_div(&ratios[k > 0], p->terms[k].coefficient, q->terms[k].coefficient);
        if (p->terms[k].i != q->terms[k].i || p->terms[k].j != q->terms[k].j ||
            !mpq_equal(&ratios[0], &ratios[k > 0]))
            return false;
    }
    *sign = mpq_sgn(&ratios[0]);
    return true;
}

/* This describes a product c·Πaₖ^pₖ of factors that are not negative. */
typedef struct {
    double coefficient, degree;
    int rising, falling; /* These count the positive and the negative powers. */
    bool are_concave;    /* Every factor is concave. */
    bool suit_convexity; /* Those with a positive power are convex, and the others concave. */
} PowerProduct;

static bool power_product_of(const Expr *expr, const Interval *box, PowerProduct *product)
{
    g_autoptr(Arena) arena = arena_new();
    *product = (PowerProduct){.are_concave = true, .suit_convexity = true};
    if (expr->size > MAX_FACTORED_SIZE)
        return false;
    const GArray *factors = factors_of(arena, expr, &product->coefficient);
    for (guint k = 0; k < factors->len; k++) {
        Weighted factor = g_array_index(factors, Weighted, k);
        if (factor.expr == expr || !(enclose(factor.expr, box).low >= 0))
            return false;
        Curvature curvature = curvature_within(factor.expr, box);
        product->degree += factor.weight;
        product->rising += factor.weight > 0;
        product->falling += factor.weight < 0;
        product->are_concave = product->are_concave && (curvature & CURVATURE_CONCAVE);
        product->suit_convexity = product->suit_convexity &&
                                  (curvature & (factor.weight > 0 ? CURVATURE_CONVEX : CURVATURE_CONCAVE));
    }
    return true;
}

/* It is concave if the powers are positive with a sum of at most 1, as a Cobb–Douglas function. It is convex
 * if they are all negative, or if only one is positive and the sum is at least 1. */
static Curvature power_product_curvature(const Expr *expr, const Interval *box)
{
    PowerProduct product;
    if (!power_product_of(expr, box, &product))
        return CURVATURE_UNKNOWN;
    if (product.are_concave && product.falling == 0 && product.degree <= 1 + EXPONENT_ROUNDING)
        return scaled(product.coefficient, CURVATURE_CONCAVE);
    if (product.suit_convexity &&
        (product.rising == 0 || (product.rising == 1 && product.degree >= 1 - EXPONENT_ROUNDING)))
        return scaled(product.coefficient, CURVATURE_CONVEX);
    return CURVATURE_UNKNOWN;
}

/* A square of a norm, over a positive concave function, is convex. */
static Curvature quotient_curvature(const Expr *a, const Expr *b, const Interval *box)
{
    if (b->constant)
        return scaled(b->value, curvature_within(a, box));
    if (a->constant)
        return scaled(a->value, composed_curvature(OP_POWER, b, -1, box));
    if (!(enclose(b, box).low >= 0) || !(curvature_within(b, box) & CURVATURE_CONCAVE))
        return CURVATURE_UNKNOWN;
    if (is_nonnegative_quadratic(a))
        return CURVATURE_CONVEX;
    g_autoptr(Arena) arena = arena_new();
    return is_nonnegative_quadratic(expr_unary(arena, OP_NEGATE, a)) ? CURVATURE_CONCAVE : CURVATURE_UNKNOWN;
}

static bool is_sum_of_exponentials(const Expr *expr, const Interval *box)
{
    g_autoptr(Arena) arena = arena_new();
    const GArray *terms = terms_of(arena, expr);
    for (guint k = 0; k < terms->len; k++) {
        Weighted term = g_array_index(terms, Weighted, k);
        const Expr *it = term.expr;
        Curvature exponent = CURVATURE_UNKNOWN;
        if (it->constant)
            exponent = term.weight * it->value >= 0 ? CURVATURE_AFFINE : CURVATURE_UNKNOWN;
        else if (it->op == OP_EXP && term.weight > 0)
            exponent = curvature_within(it->a, box);
        else if (it->op == OP_POWER && it->a->constant && term.weight > 0)
            exponent = scaled(log(it->a->value), curvature_within(it->b, box));
        if (!(exponent & CURVATURE_CONVEX))
            return false;
    }
    return true;
}

static Curvature logarithm_curvature(const Expr *expr, const Interval *box)
{
    PowerProduct product;
    if (is_sum_of_exponentials(expr->a, box))
        return CURVATURE_CONVEX;
    if (power_product_of(expr->a, box, &product) && product.coefficient > 0 && product.are_concave &&
        product.falling == 0)
        return CURVATURE_CONCAVE;
    return composed_curvature(expr->op, expr->a, 0, box);
}

/* The quadratic terms of a sum are tested together, since x² − xy + y² is convex and −xy is not. */
static Curvature collect_sum(Arena *arena, const Expr *expr, GPtrArray *quadratic_terms, const Interval *box)
{
    if (expr->op == OP_ADD) {
        Curvature first = collect_sum(arena, expr->a, quadratic_terms, box);
        return first ? first & collect_sum(arena, expr->b, quadratic_terms, box) : CURVATURE_UNKNOWN;
    }
    if (!quadratic_of(arena, expr))
        return curvature_within(expr, box);
    g_ptr_array_add(quadratic_terms, (void *)expr);
    return CURVATURE_AFFINE;
}

static Curvature sum_curvature(const Expr *expr, const Interval *box)
{
    g_autoptr(Arena) arena = arena_new();
    GPtrArray *quadratic_terms = arena_pointers(arena);
    Curvature others = collect_sum(arena, expr, quadratic_terms, box);
    const Quadratic *q = others ? quadratic_of(arena, expr_sum(arena, quadratic_terms)) : NULL;
    return q ? others & quadratic_curvature(q) : CURVATURE_UNKNOWN;
}

static Curvature curvature_by_rules(const Expr *expr, const Interval *box)
{
    const Expr *a = expr->a, *b = expr->b;
    double sign = 0;
    switch (expr->op) {
    case OP_ADD:
        return sum_curvature(expr, box);
    case OP_NEGATE:
        return flipped(curvature_within(a, box));
    case OP_MULTIPLY:
        if (a->constant || b->constant)
            return a->constant ? scaled(a->value, curvature_within(b, box))
                               : scaled(b->value, curvature_within(a, box));
        return is_entropy(a, b, &sign) || is_entropy(b, a, &sign) ? scaled(sign, CURVATURE_CONVEX)
                                                                  : CURVATURE_UNKNOWN;
    case OP_DIVIDE:
        return quotient_curvature(a, b, box);
    case OP_POWER:
        if (b->constant)
            return composed_curvature(OP_POWER, a, b->value, box);
        return a->constant && a->value > 0
                   ? scaled(log(a->value), curvature_within(b, box)) & CURVATURE_CONVEX
                   : CURVATURE_UNKNOWN;
    case OP_LN:
    case OP_LOG10:
        return logarithm_curvature(expr, box);
    case OP_MAX:
    case OP_MIN:
        return curvature_within(a, box) & curvature_within(b, box) &
               (expr->op == OP_MAX ? CURVATURE_CONVEX : CURVATURE_CONCAVE);
    default:
        return composed_curvature(expr->op, a, 0.5, box);
    }
}

/* Returns whether no other variable than *variable occurs. If that is NO_VARIABLE, the first one is taken. */
static bool has_one_variable(const Expr *expr, int *variable)
{
    if (expr->constant)
        return true;
    if (expr->op != OP_VARIABLE)
        return has_one_variable(expr->a, variable) && (!expr->b || has_one_variable(expr->b, variable));
    if (*variable == NO_VARIABLE)
        *variable = expr->variable;
    return *variable == expr->variable;
}

/* Two halves are joined only at a point with a finite second derivative, and so not at a kink or a pole. */
static Curvature curvature_by_derivative(const Expr *expr, Interval range, Curvature wanted, int halvings)
{
    Jet jet = enclose_jet(expr, range);
    if (!jet.value.has_edge && (curvature_of_sign(jet.second) & wanted))
        return curvature_of_sign(jet.second) & wanted;
    double middle = interval_split_point(range);
    Interval there = enclose_jet(expr, interval_at(middle)).second;
    wanted &= (there.high >= 0 ? CURVATURE_CONVEX : 0) | (there.low <= 0 ? CURVATURE_CONCAVE : 0);
    if (halvings == 0 || !wanted || !interval_is_finite(there))
        return CURVATURE_UNKNOWN;
    wanted = curvature_by_derivative(expr, interval_between(range.low, middle), wanted, halvings - 1);
    return wanted ? curvature_by_derivative(expr, interval_between(middle, range.high), wanted, halvings - 1)
                  : CURVATURE_UNKNOWN;
}

Curvature curvature_within(const Expr *expr, const Interval *box)
{
    if (expr->constant || expr->op == OP_VARIABLE)
        return CURVATURE_AFFINE;
    Curvature curvature = curvature_by_rules(expr, box);
    if (curvature || !box)
        return curvature;
    curvature = power_product_curvature(expr, box);
    int variable = NO_VARIABLE;
    if (curvature || expr->size > MAX_JET_SIZE || !has_one_variable(expr, &variable))
        return curvature;
    return curvature_by_derivative(expr, box[variable], CURVATURE_AFFINE, MAX_JET_HALVINGS);
}
