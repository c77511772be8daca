/* The bounded variables go into the coefficients, and each unbounded one is z = |x| ≥ R. A negative term in
 * several of them is shared out by the inequality of the means, Πzⱼ^pⱼ ≤ Σ(pⱼ/d)(wⱼzⱼ)^d / Πwⱼ^pⱼ with d =
 * Σpⱼ, for a few choices of the weights w. That leaves a polynomial in each z, which Horner's rule bounds.
 * In a term zᵖ·exp(q), the power moves into the exponent by the tangent ln z ≤ ln R + z/R − 1. */
#include "math/polynomial_bound.h"

enum { MAX_DEGREE = 12, MAX_MONOMIALS = 120 };

typedef struct {
    Interval coefficient;
    int powers[MAX_BOX_VARIABLES];
    const Expr *factor;     /* This is a further factor that is no polynomial, or NULL. */
    const GArray *exponent; /* If that factor is exp(q), these are the monomials of q. */
} Monomial;

struct PolynomialBound {
    const GArray *monomials;
};

static int degree_of(const int *powers)
{
    int degree = 0;
    for (int j = 0; j < MAX_BOX_VARIABLES; j++)
        degree += powers[j];
    return degree;
}

static void add_monomial(GArray *sum, Monomial monomial)
{
    for (guint k = 0; k < sum->len; k++) {
        Monomial *like = &g_array_index(sum, Monomial, k);
        if (like->factor == monomial.factor &&
            memcmp(like->powers, monomial.powers, sizeof like->powers) == 0) {
            like->coefficient = enclose_sum(like->coefficient, monomial.coefficient);
            return;
        }
    }
    g_array_append_val(sum, monomial);
}

static GArray *single(Arena *arena, Monomial monomial)
{
    GArray *sum = arena_list(arena, sizeof(Monomial));
    return g_array_append_val(sum, monomial);
}

/* Returns NULL if the product is too large, or has a term with two factors that are no polynomials. */
static GArray *multiplied(Arena *arena, const GArray *a, const GArray *b)
{
    GArray *sum = arena_list(arena, sizeof(Monomial));
    for (guint k = 0; k < a->len * b->len; k++) {
        Monomial product = g_array_index(a, Monomial, k / b->len),
                 other = g_array_index(b, Monomial, k % b->len);
        product.coefficient = enclose_product(product.coefficient, other.coefficient);
        for (int j = 0; j < MAX_BOX_VARIABLES; j++)
            product.powers[j] += other.powers[j];
        if ((product.factor && other.factor) || degree_of(product.powers) > MAX_DEGREE ||
            sum->len > MAX_MONOMIALS)
            return NULL;
        if (other.factor) {
            product.factor = other.factor;
            product.exponent = other.exponent;
        }
        add_monomial(sum, product);
    }
    return sum;
}

static GArray *expanded(Arena *arena, const Expr *expr)
{
    Monomial unit = {.coefficient = interval_at(1)};
    GArray *sum = NULL;
    if (expr->constant) {
        sum = single(arena, (Monomial){.coefficient = enclose(expr, NULL)});
    } else if (expr->op == OP_VARIABLE) {
        unit.powers[expr->variable] = 1;
        sum = single(arena, unit);
    } else if (expr->op == OP_ADD) {
        sum = expanded(arena, expr->a);
        const GArray *more = expanded(arena, expr->b);
        for (guint k = 0; k < more->len; k++)
            add_monomial(sum, g_array_index(more, Monomial, k));
    } else if (expr->op == OP_MULTIPLY) {
        sum = multiplied(arena, expanded(arena, expr->a), expanded(arena, expr->b));
    } else if (expr->op == OP_NEGATE || (expr->op == OP_DIVIDE && expr->b->constant)) {
        Monomial factor = {.coefficient =
                               expr->b ? enclose_power(enclose(expr->b, NULL), -1) : interval_at(-1)};
        sum = multiplied(arena, expanded(arena, expr->a), single(arena, factor));
    } else if (expr->op == OP_POWER && expr->b->constant && expr->b->value == floor(expr->b->value) &&
               expr->b->value >= 1 && expr->b->value <= MAX_DEGREE) {
        GArray *base = expanded(arena, expr->a);
        sum = base;
        for (int power = 1; sum && power < (int)expr->b->value; power++)
            sum = multiplied(arena, sum, base);
    }
    if (sum)
        return sum;
    return single(arena, (Monomial){.coefficient = interval_at(1),
                                    .factor = expr,
                                    .exponent = expr->op == OP_EXP ? expanded(arena, expr->a) : NULL});
}

const PolynomialBound *polynomial_bound_of(Arena *arena, const Expr *expr)
{
    PolynomialBound *bound = arena_item(arena, PolynomialBound);
    bound->monomials = expanded(arena, expr);
    return bound;
}

static double least_sum(const GArray *sum, int sign, const Interval *box, int n);

/* Returns an upper bound on exp(q)·Πzⱼ^pⱼ, for the unbounded variables' z. */
static double greatest_decay(const Monomial *monomial, const Interval *box, int n)
{
    g_autoptr(GArray) sum = g_array_copy((GArray *)monomial->exponent);
    Interval scale = interval_at(1);
    for (int j = 0; j < n; j++) {
        if (interval_is_finite(box[j]) || monomial->powers[j] == 0)
            continue;
        Interval reach = interval_at(fmax(1, fmax(box[j].low, -box[j].high)));
        Monomial tangent = {.coefficient =
                                enclose_product(interval_at(monomial->powers[j] * (box[j].low >= 0 ? 1 : -1)),
                                                enclose_power(reach, -1))};
        tangent.powers[j] = 1;
        add_monomial(sum, tangent);
        add_monomial(sum, (Monomial){.coefficient = interval_at(-monomial->powers[j])});
        scale = enclose_product(scale, enclose_power(reach, monomial->powers[j]));
    }
    Interval exponent = interval_between(-INFINITY, -least_sum(sum, -1, box, n));
    return enclose_product(scale, enclose_operator(OP_EXP, exponent, 0).value).high;
}

/* Returns the monomial in the unbounded variables' z alone, with its least coefficient. */
static Monomial reduced(Monomial monomial, int sign, const Interval *box, int n)
{
    Interval c = enclose_product(interval_at(sign), monomial.coefficient);
    double decay = monomial.exponent ? greatest_decay(&monomial, box, n) : INFINITY;
    if (monomial.factor)
        c = enclose_product(c, isfinite(decay) ? interval_between(0, decay) : enclose(monomial.factor, box));
    for (int j = 0; j < n; j++) {
        bool is_bounded = interval_is_finite(box[j]);
        Interval value = is_bounded ? box[j] : interval_at(box[j].low >= 0 ? 1 : -1);
        if (monomial.powers[j] > 0 && (is_bounded || monomial.powers[j] % 2))
            c = enclose_product(c, is_bounded ? enclose_power(value, monomial.powers[j]) : value);
        monomial.powers[j] *= !is_bounded && !isfinite(decay);
    }
    monomial.coefficient = interval_at(c.low);
    return monomial;
}

static double bound_with_weights(const GArray *monomials, const Interval *z, const double *weights, int n)
{
    Interval own[MAX_BOX_VARIABLES][MAX_DEGREE + 1] = {0}, total = interval_at(0);
    for (guint k = 0; k < monomials->len; k++) {
        const Monomial *it = &g_array_index(monomials, Monomial, k);
        int degree = degree_of(it->powers), variables = 0;
        for (int j = 0; j < n; j++)
            variables += it->powers[j] > 0;
        bool is_kept_whole = variables == 0 || (variables > 1 && it->coefficient.low >= 0);
        Interval c = it->coefficient;
        for (int j = 0; variables > 1 && j < n; j++)
            c = enclose_product(c, is_kept_whole ? enclose_power(z[j], it->powers[j])
                                                 : enclose_power(interval_at(weights[j]), -it->powers[j]));
        if (is_kept_whole)
            total = enclose_sum(total, c);
        for (int j = 0; !is_kept_whole && j < n; j++) {
            Interval share = interval_at(it->powers[j] > 0);
            if (variables > 1)
                share = enclose_product(
                    enclose_product(interval_at(it->powers[j]), enclose_power(interval_at(degree), -1)),
                    enclose_power(interval_at(weights[j]), degree));
            own[j][degree] = enclose_sum(own[j][degree], enclose_product(c, share));
        }
    }
    for (int j = 0; j < n; j++) {
        Interval value = interval_at(0);
        for (int power = MAX_DEGREE; power > 0; power--)
            value = enclose_product(enclose_sum(value, own[j][power]), z[j]);
        total = enclose_sum(total, value);
    }
    return total.low;
}

static double least_sum(const GArray *sum, int sign, const Interval *box, int n)
{
    static const double ratios[] = {1.25, 1.6, 2.2, 3.5, 8, 64};
    Interval z[MAX_BOX_VARIABLES] = {0};
    int unbounded = 0;
    for (int j = 0; j < n; j++) {
        if (!interval_is_finite(box[j]) && box[j].low < 0 && box[j].high > 0)
            return -INFINITY;
        unbounded += !interval_is_finite(box[j]);
        z[j] = interval_apply(OP_ABS, box[j], box[j]);
    }
    g_autoptr(GArray) monomials = g_array_new(FALSE, FALSE, sizeof(Monomial));
    for (guint k = 0; k < sum->len; k++) {
        Monomial monomial = reduced(g_array_index(sum, Monomial, k), sign, box, n);
        if (!isfinite(monomial.coefficient.low))
            return -INFINITY;
        g_array_append_val(monomials, monomial);
    }
    double weights[MAX_BOX_VARIABLES] = {1, 1, 1}, best = bound_with_weights(monomials, z, weights, n);
    for (int j = 0; unbounded > 1 && j < n; j++) {
        for (size_t k = 0; best == -INFINITY && !interval_is_finite(box[j]) && k < G_N_ELEMENTS(ratios);
             k++) {
            weights[j] = ratios[k];
            best = bound_with_weights(monomials, z, weights, n);
        }
        weights[j] = 1;
    }
    return best;
}

double polynomial_bound_in(const PolynomialBound *bound, int sign, const Interval *box, int n)
{
    return least_sum(bound->monomials, sign, box, n);
}
