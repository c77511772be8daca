/* A formula is brought to a sum of products c·b₁^r₁·b₂^r₂…, with rational c and r. This is done with the
 * brackets kept, with them opened, and with the common factors taken out, and the shortest result wins. */
#include "math/simplify.h"

#include <math.h>

enum {
    MAX_EXPANDED_TERMS = 64, /* A product of sums that would have more terms keeps its brackets. */
    MAX_EXPANDED_POWER = 4,
    MAX_WHOLE_POWER = 64, /* A number is raised to no higher power. */
};

typedef struct {
    const Expr *base;
    const Rational *power;
} Factor;

typedef struct {
    const Rational *coefficient;
    GArray *factors; /* No base occurs twice, and no power is 0. */
} Product;

/* Each item is a Product. No two have the same factors, and no coefficient is 0. */
typedef GArray Sum;

typedef struct {
    Arena *arena;
    bool decimals, expands;
} Algebra;

static const Sum *sum_of(const Algebra *algebra, const Expr *expr);
static const Expr *written(const Algebra *algebra, const Sum *sum);

static Rational *ratio(const Algebra *algebra, long numerator, unsigned long denominator)
{
    Rational *value = rationals_new(algebra->arena, 1);
    mpq_set_si(value, numerator, denominator);
    return value;
}

static Rational *combined(const Algebra *algebra, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr),
                          const Rational *a, const Rational *b)
{
    Rational *value = rationals_new(algebra->arena, 1);
    operation(value, a, b);
    return value;
}

static bool is_one(const Rational *value)
{
    return mpq_cmp_si(value, 1, 1) == 0;
}

static Product *product_at(const Sum *sum, guint k)
{
    return &g_array_index(sum, Product, k);
}

static Factor *factor_at(const Product *product, guint k)
{
    return &g_array_index(product->factors, Factor, k);
}

static bool is_same(const Expr *a, const Expr *b)
{
    if (a == b || !a || !b)
        return a == b;
    if (a->op != b->op || g_strcmp0(a->name, b->name) != 0)
        return false;
    if (a->op == OP_VARIABLE)
        return a->variable == b->variable;
    return a->op == OP_NUMBER ? a->value == b->value : is_same(a->a, b->a) && is_same(a->b, b->b);
}

/* Returns the power of a base, which is 0 if the product lacks it. */
static const Rational *power_in(const Algebra *algebra, const Product *product, const Expr *base)
{
    for (guint k = 0; k < product->factors->len; k++)
        if (is_same(factor_at(product, k)->base, base))
            return factor_at(product, k)->power;
    return ratio(algebra, 0, 1);
}

static Product product_new(const Algebra *algebra, const Rational *coefficient)
{
    return (Product){.coefficient = coefficient, .factors = arena_list(algebra->arena, sizeof(Factor))};
}

static bool is_plain_number(const Expr *expr)
{
    return expr->op == OP_NUMBER && !expr->name && expr->exact;
}

static bool raise_number(Rational *result, const Rational *base, const Rational *power)
{
    return fabs(rational_to_double(power)) <= MAX_WHOLE_POWER && rational_power(result, base, power);
}

static void multiply_by(const Algebra *algebra, Product *product, const Expr *base, const Rational *power)
{
    Factor factor = {.base = base,
                     .power = combined(algebra, mpq_add, power, power_in(algebra, product, base))};
    guint at = 0;
    while (at < product->factors->len && !is_same(factor_at(product, at)->base, base))
        at++;
    if (at < product->factors->len)
        g_array_remove_index(product->factors, at);
    Rational *number = ratio(algebra, 0, 1);
    if (is_plain_number(base) && raise_number(number, base->exact, factor.power))
        product->coefficient = combined(algebra, mpq_mul, product->coefficient, number);
    else if (mpq_sgn(factor.power) != 0)
        g_array_insert_val(product->factors, at, factor);
}

static Product product_of(const Algebra *algebra, const Product *a, const Product *b)
{
    Product product = product_new(algebra, combined(algebra, mpq_mul, a->coefficient, b->coefficient));
    g_array_append_vals(product.factors, a->factors->data, a->factors->len);
    for (guint k = 0; k < b->factors->len; k++)
        multiply_by(algebra, &product, factor_at(b, k)->base, factor_at(b, k)->power);
    return product;
}

static void add_product(const Algebra *algebra, Sum *sum, Product product)
{
    for (guint i = 0; i < sum->len; i++) {
        Product *other = product_at(sum, i);
        bool is_like = other->factors->len == product.factors->len;
        for (guint k = 0; is_like && k < product.factors->len; k++)
            is_like =
                mpq_equal(factor_at(other, k)->power, power_in(algebra, &product, factor_at(other, k)->base));
        if (!is_like)
            continue;
        other->coefficient = combined(algebra, mpq_add, other->coefficient, product.coefficient);
        if (mpq_sgn(other->coefficient) == 0)
            g_array_remove_index(sum, i);
        return;
    }
    if (mpq_sgn(product.coefficient) != 0)
        g_array_append_val(sum, product);
}

static Sum *sum_new(const Algebra *algebra)
{
    return arena_list(algebra->arena, sizeof(Product));
}

static const Sum *single(const Algebra *algebra, Product product)
{
    Sum *sum = sum_new(algebra);
    add_product(algebra, sum, product);
    return sum;
}

static const Sum *number(const Algebra *algebra, long value)
{
    return single(algebra, product_new(algebra, ratio(algebra, value, 1)));
}

static const Sum *atom(const Algebra *algebra, const Expr *base, const Rational *power)
{
    Product product = product_new(algebra, ratio(algebra, 1, 1));
    multiply_by(algebra, &product, base, power);
    return single(algebra, product);
}

static const Sum *bracketed(const Algebra *algebra, const Sum *sum)
{
    return sum->len > 1 ? atom(algebra, written(algebra, sum), ratio(algebra, 1, 1)) : sum;
}

static const Sum *times(const Algebra *algebra, const Sum *a, const Sum *b)
{
    if (!algebra->expands || a->len * b->len > MAX_EXPANDED_TERMS) {
        a = bracketed(algebra, a);
        b = bracketed(algebra, b);
    }
    Sum *sum = sum_new(algebra);
    for (guint i = 0; i < a->len; i++)
        for (guint k = 0; k < b->len; k++)
            add_product(algebra, sum, product_of(algebra, product_at(a, i), product_at(b, k)));
    return sum;
}

/* Only a whole power is distributed over a product, since (x²)^½ is not x. */
static const Sum *raised(const Algebra *algebra, const Sum *base, const Rational *power)
{
    double size = rational_to_double(power);
    bool is_whole = rational_is_whole(power);
    Rational *coefficient = ratio(algebra, 0, 1);
    if (size == 1)
        return base;
    if (is_whole && base->len == 1 && raise_number(coefficient, product_at(base, 0)->coefficient, power)) {
        Product product = product_new(algebra, coefficient);
        for (guint k = 0; k < product_at(base, 0)->factors->len; k++) {
            const Factor *factor = factor_at(product_at(base, 0), k);
            multiply_by(algebra, &product, factor->base, combined(algebra, mpq_mul, factor->power, power));
        }
        return single(algebra, product);
    }
    if (is_whole && algebra->expands && size > 1 && size <= MAX_EXPANDED_POWER)
        return times(algebra, base, raised(algebra, base, ratio(algebra, (long)size - 1, 1)));
    return atom(algebra, written(algebra, base), power);
}

/* The terms in a base are not opened if it is divided by or is under a root, so that it is recognised. */
static const Sum *power_of(const Algebra *algebra, const Expr *base, const Rational *power)
{
    Algebra inner = *algebra;
    inner.expands = algebra->expands && rational_is_whole(power) && mpq_sgn(power) > 0;
    return raised(algebra, sum_of(&inner, base), power);
}

static const Sum *sum_of_call(const Algebra *algebra, const Expr *expr)
{
    if (expr->op == OP_LN && g_strcmp0(expr->a->name, "e") == 0 && expr->a->value == G_E)
        return number(algebra, 1);
    Algebra inner = {.arena = algebra->arena, .decimals = algebra->decimals};
    const Expr *a = written(&inner, sum_of(&inner, expr->a)),
               *b = expr->b ? written(&inner, sum_of(&inner, expr->b)) : NULL;
    return atom(algebra, expr_binary(algebra->arena, expr->op, a, b), ratio(algebra, 1, 1));
}

static const Sum *sum_of(const Algebra *algebra, const Expr *expr)
{
    if (operator_is_leaf(expr->op))
        return atom(algebra, expr, ratio(algebra, 1, 1));
    switch (expr->op) {
    case OP_ADD: {
        Sum *sum = sum_new(algebra);
        const Sum *sides[] = {sum_of(algebra, expr->a), sum_of(algebra, expr->b)};
        for (int side = 0; side < 2; side++)
            for (guint k = 0; k < sides[side]->len; k++)
                add_product(algebra, sum, *product_at(sides[side], k));
        return sum;
    }
    case OP_NEGATE:
        return times(&(Algebra){.arena = algebra->arena, .decimals = algebra->decimals, .expands = true},
                     number(algebra, -1), sum_of(algebra, expr->a));
    case OP_MULTIPLY:
        return times(algebra, sum_of(algebra, expr->a), sum_of(algebra, expr->b));
    case OP_DIVIDE:
        return times(algebra, sum_of(algebra, expr->a), power_of(algebra, expr->b, ratio(algebra, -1, 1)));
    case OP_SQRT:
        return power_of(algebra, expr->a, ratio(algebra, 1, 2));
    case OP_POWER: {
        const Sum *power = sum_of(algebra, expr->b);
        if (power->len == 0)
            return number(algebra, 1);
        if (power->len == 1 && product_at(power, 0)->factors->len == 0)
            return power_of(algebra, expr->a, product_at(power, 0)->coefficient);
        return sum_of_call(algebra, expr);
    }
    default:
        return sum_of_call(algebra, expr);
    }
}

static const Expr *whole_number(const Algebra *algebra, mpz_srcptr value)
{
    Rational *exact = ratio(algebra, 0, 1);
    mpq_set_z(exact, value);
    return expr_rational(algebra->arena, exact);
}

static const Expr *joined(const Algebra *algebra, Operator op, const Expr *a, const Expr *b)
{
    return a ? expr_binary(algebra->arena, op, a, b) : b;
}

static const Expr *written_power(const Algebra *algebra, const Expr *base, const Rational *power)
{
    Arena *arena = algebra->arena;
    if (is_one(power))
        return base;
    if (base->op == OP_EXP) {
        const Expr *exponent = expr_binary(arena, OP_MULTIPLY, expr_rational(arena, power), base->a);
        return expr_unary(arena, OP_EXP, expr_simplified(arena, exponent, algebra->decimals));
    }
    if (mpq_cmp_si(power, 1, 2) == 0)
        return expr_unary(arena, OP_SQRT, base);
    if (rational_is_whole(power) || (algebra->decimals && rational_to_decimal(arena, power)))
        return expr_binary(arena, OP_POWER, base, expr_rational(arena, power));
    return expr_binary(arena, OP_POWER, base,
                       expr_binary(arena, OP_DIVIDE, whole_number(algebra, mpq_numref(power)),
                                   whole_number(algebra, mpq_denref(power))));
}

/* Constants come first, then the variables in their order, then brackets, and last functions. */
static int place_of(const Factor *factor)
{
    if (factor->base->constant && operator_is_leaf(factor->base->op))
        return -1;
    if (factor->base->op == OP_VARIABLE && mpq_cmp_si(factor->power, 1, 2) != 0)
        return factor->base->variable;
    return factor->base->op == OP_ADD && rational_is_whole(factor->power) ? G_MAXINT - 1 : G_MAXINT;
}

static int compare_factors(const void *a, const void *b)
{
    return (place_of(a) > place_of(b)) - (place_of(a) < place_of(b));
}

static const Expr *written_product(const Algebra *algebra, const Product *product)
{
    Arena *arena = algebra->arena;
    Rational *size = ratio(algebra, 0, 1);
    mpq_abs(size, product->coefficient);
    const Expr *above = NULL, *below = NULL;
    if (!rational_is_whole(size) && !(algebra->decimals && rational_to_decimal(arena, size))) {
        below = whole_number(algebra, mpq_denref(size));
        mpz_set_ui(mpq_denref(size), 1);
    }
    if (!is_one(size))
        above = expr_rational(arena, size);
    g_array_sort(product->factors, compare_factors);
    for (guint k = 0; k < product->factors->len; k++) {
        const Factor *factor = factor_at(product, k);
        mpq_abs(size, factor->power);
        if (mpq_sgn(factor->power) > 0)
            above = joined(algebra, OP_MULTIPLY, above, written_power(algebra, factor->base, size));
        else
            below = joined(algebra, OP_MULTIPLY, below, written_power(algebra, factor->base, size));
    }
    const Expr *expr = above ? above : expr_whole(arena, 1);
    if (below)
        expr = expr_binary(arena, OP_DIVIDE, expr, below);
    return mpq_sgn(product->coefficient) < 0 ? expr_unary(arena, OP_NEGATE, expr) : expr;
}

static const Expr *written(const Algebra *algebra, const Sum *sum)
{
    const Expr *expr = NULL;
    for (guint k = 0; k < sum->len; k++)
        expr = joined(algebra, OP_ADD, expr, written_product(algebra, product_at(sum, k)));
    return expr ? expr : expr_whole(algebra->arena, 0);
}

static double degree_of(const Product *product)
{
    double degree = 0;
    for (guint k = 0; k < product->factors->len; k++)
        if (!factor_at(product, k)->base->constant)
            degree += factor_at(product, k)->base->op == OP_VARIABLE
                          ? rational_to_double(factor_at(product, k)->power)
                          : fabs(rational_to_double(factor_at(product, k)->power));
    return degree;
}

static int compare_degrees(const void *a, const void *b)
{
    return (degree_of(a) < degree_of(b)) - (degree_of(a) > degree_of(b));
}

/* The terms fall in degree, but 1 − x is preferred to −x + 1. */
static const Expr *written_in_order(const Algebra *algebra, const Sum *sum)
{
    Sum *sorted = sum_new(algebra);
    g_array_append_vals(sorted, sum->data, sum->len);
    g_array_sort(sorted, compare_degrees);
    if (sorted->len == 2 && mpq_sgn(product_at(sorted, 0)->coefficient) < 0 &&
        mpq_sgn(product_at(sorted, 1)->coefficient) > 0) {
        Product first = *product_at(sorted, 0);
        g_array_append_val(sorted, first);
        g_array_remove_index(sorted, 0);
    }
    return written(algebra, sorted);
}

/* Takes out the least power of each base, which also gives a common denominator, and expands the rest. */
static const Expr *written_factored(const Algebra *algebra, const Sum *sum)
{
    Product common = product_new(algebra, ratio(algebra, 1, 1)),
            inverse = product_new(algebra, common.coefficient);
    for (guint i = 0; i < sum->len; i++)
        for (guint k = 0; k < product_at(sum, i)->factors->len; k++) {
            const Factor *factor = factor_at(product_at(sum, i), k);
            const Rational *least = factor->power;
            for (guint other = 0; other < sum->len; other++) {
                const Rational *power = power_in(algebra, product_at(sum, other), factor->base);
                least = mpq_cmp(power, least) < 0 ? power : least;
            }
            if (mpq_sgn(power_in(algebra, &common, factor->base)) != 0 ||
                (factor->base->op == OP_VARIABLE && mpq_sgn(least) > 0))
                continue;
            multiply_by(algebra, &common, factor->base, least);
            multiply_by(algebra, &inverse, factor->base,
                        combined(algebra, mpq_mul, least, ratio(algebra, -1, 1)));
        }
    Algebra expanding = {.arena = algebra->arena, .decimals = algebra->decimals, .expands = true};
    const Sum *rest = sum_of(&expanding, written(algebra, times(&expanding, sum, single(algebra, inverse))));
    if (rest->len > 1)
        rest = atom(algebra, written_in_order(algebra, rest), ratio(algebra, 1, 1));
    return written(algebra, times(algebra, rest, single(algebra, common)));
}

const Expr *expr_simplified(Arena *arena, const Expr *expr, bool decimals)
{
    Algebra keeping = {.arena = arena, .decimals = decimals},
            expanding = {.arena = arena, .decimals = decimals, .expands = true};
    const Sum *kept = sum_of(&keeping, expr), *expanded = sum_of(&expanding, expr);
    const Expr *best = written_in_order(&keeping, expanded);
    const Expr *others[] = {
        written(&keeping, kept), kept->len <= MAX_EXPANDED_TERMS ? written_factored(&keeping, kept) : best,
        expanded->len <= MAX_EXPANDED_TERMS ? written_factored(&keeping, expanded) : best};
    for (size_t k = 0; k < G_N_ELEMENTS(others); k++)
        if (others[k]->size < best->size)
            best = others[k];
    return best;
}
