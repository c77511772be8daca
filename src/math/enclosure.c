/* A sum or a product is widened by a rounding unit only on the side where its exact error lies, so that what
 * is exact, as 1 − x at 1, stays so. Other operators are widened by the library's error. Derivatives are
 * carried forwards by the chain rule. */
#include "math/enclosure.h"

#include <float.h>

/* This bounds the relative error of a library function, of a rounded exponent, and of an irrational constant.
 */
static const double FUNCTION_ERROR = 1e-13;

static const Interval UNBOUNDED = {.low = -INFINITY, .high = INFINITY};
static const Interval UNDEFINED = {.low = NAN, .high = NAN, .has_edge = true};

/* Returns a lower bound on value + error, where the error is less than a rounding unit. */
static double rounded_down(double value, double error)
{
    if (isinf(value))
        return value > 0 ? DBL_MAX : value;
    return error >= 0 ? value : value - fabs(value) * DBL_EPSILON;
}

/* The error of the sum is found exactly, by Knuth's method. */
static double sum_below(double a, double b)
{
    double sum = a + b, part = sum - a;
    return rounded_down(sum, (a - (sum - part)) + (b - part));
}

/* 0·∞ is 0 here, since an infinite end is only approached. */
static double product_below(double a, double b)
{
    if (a == 0 || b == 0)
        return 0;
    double product = a * b;
    if (fabs(product) < DBL_MIN)
        return (a > 0) == (b > 0) ? 0 : -DBL_MIN;
    return rounded_down(product, fma(a, b, -product));
}

static Interval negated(Interval a)
{
    return (Interval){.low = -a.high, .high = -a.low, .has_edge = a.has_edge};
}

Interval enclose_sum(Interval a, Interval b)
{
    if (isnan(a.low) || isnan(b.low))
        return UNDEFINED;
    return (Interval){.low = sum_below(a.low, b.low),
                      .high = -sum_below(-a.high, -b.high),
                      .has_edge = a.has_edge || b.has_edge};
}

static double least_product(Interval a, Interval b)
{
    if (a.low >= 0)
        return product_below(b.low >= 0 ? a.low : a.high, b.low);
    if (a.high <= 0)
        return product_below(b.high >= 0 ? a.low : a.high, b.high);
    double first = product_below(a.low, b.high), second = product_below(a.high, b.low);
    return MIN(first, second);
}

Interval enclose_product(Interval a, Interval b)
{
    if (isnan(a.low) || isnan(b.low))
        return UNDEFINED;
    return (Interval){.low = least_product(a, b),
                      .high = -least_product(a, negated(b)),
                      .has_edge = a.has_edge || b.has_edge};
}

static double widened_down(double value)
{
    return value == INFINITY ? DBL_MAX : value - fabs(value) * FUNCTION_ERROR;
}

static Interval widened(Interval a)
{
    return (Interval){.low = widened_down(a.low), .high = -widened_down(-a.high), .has_edge = a.has_edge};
}

Interval enclose_power(Interval a, double exponent)
{
    if (exponent == 1)
        return a;
    if (exponent == 2) {
        Interval size = interval_apply(OP_ABS, a, a);
        return enclose_product(size, size);
    }
    if (exponent < 0 && a.high == 0 && a.low < 0 && exponent == floor(exponent)) {
        Interval mirrored = enclose_power(negated(a), exponent);
        return fmod(exponent, 2) == 0 ? mirrored : negated(mirrored);
    }
    Interval result = interval_apply(OP_POWER, a, interval_at(exponent));
    if (result.high == 0 && (a.high > 0 || (a.low < 0 && fmod(exponent, 2) == 0)))
        result.high = DBL_MIN; /* It has underflowed. */
    return exponent == 0 ? result : widened(result);
}

static Interval enclose_operation(Operator op, Interval a, Interval b)
{
    switch (op) {
    case OP_ADD:
        return enclose_sum(a, b);
    case OP_MULTIPLY:
        return enclose_product(a, b);
    case OP_DIVIDE:
        return enclose_product(a, enclose_power(b, -1));
    case OP_NEGATE:
        return negated(a);
    case OP_EXP: /* An upper end that underflowed to 0 would cancel an infinite factor. */
        a.high = isnan(a.high) ? a.high : fmax(a.high, log(DBL_MIN));
        return widened(interval_apply(op, a, a));
    case OP_ABS:
    case OP_MIN:
    case OP_MAX:
        return interval_apply(op, a, b);
    case OP_SIN:
    case OP_COS:
    case OP_COT:
    case OP_TAN: /* The operand is widened too, since the peaks and poles are at rounded multiples of π. */
        return widened(interval_apply(op, widened(a), b));
    default:
        return widened(interval_apply(op, a, b));
    }
}

static Interval enclose_constant(const Expr *expr)
{
    const Rational *exact = expr->exact;
    bool is_double =
        exact && mpz_popcount(mpq_denref(exact)) == 1 && mpz_sizeinbase(mpq_numref(exact), 2) <= DBL_MANT_DIG;
    return is_double ? interval_at(expr->value) : widened(interval_at(expr->value));
}

static bool is_constant_power(const Expr *expr)
{
    return expr->op == OP_POWER && expr->b->constant;
}

Interval enclose(const Expr *expr, const Interval *box)
{
    if (expr->constant)
        return enclose_constant(expr);
    if (expr->op == OP_VARIABLE)
        return box ? box[expr->variable] : UNBOUNDED;
    Interval a = enclose(expr->a, box);
    if (is_constant_power(expr))
        return enclose_power(a, expr->b->value);
    return enclose_operation(expr->op, a, expr->b ? enclose(expr->b, box) : a);
}

static Interval times(double factor, Interval a)
{
    return enclose_product(interval_at(factor), a);
}

static Jet power_jet(Interval a, double p)
{
    Jet jet = {.value = enclose_power(a, p), .first = UNBOUNDED, .second = UNBOUNDED};
    if (p != floor(p))
        a.low = fmax(a.low, 0);
    if (p < 0 && a.low < 0 && a.high > 0)
        return jet;
    Interval factor = p == floor(p) ? interval_at(p) : widened(interval_at(p));
    jet.first = enclose_product(factor, enclose_power(a, p - 1));
    jet.second = enclose_product(times(p - 1, factor), enclose_power(a, p - 2));
    return jet;
}

static Jet logarithm_jet(Interval value, Interval a, Interval factor)
{
    Jet slope = power_jet(interval_between(fmax(a.low, 0), a.high), -1);
    return (Jet){.value = value,
                 .first = enclose_product(factor, slope.value),
                 .second = enclose_product(factor, slope.first)};
}

/* The slope of each inverse function is sign·(c + s·a²)^p, with signs c and s. */
static Jet inverse_jet(Interval value, Interval a, double sign, double c, double s, double p)
{
    Interval base = enclose_sum(interval_at(c), times(s, enclose_power(a, 2)));
    base.low = fmax(base.low, 0);
    Jet slope = power_jet(base, p);
    return (Jet){.value = value,
                 .first = times(sign, slope.value),
                 .second = enclose_product(times(2 * s * sign, a), slope.first)};
}

/* The slope of tan, cot and tanh is sign·(1 + s·y²). */
static Jet tangent_jet(Interval y, double sign, double s)
{
    Interval slope = enclose_sum(interval_at(1), times(s, enclose_power(y, 2)));
    slope.low = fmax(slope.low, 0);
    return (Jet){.value = y,
                 .first = interval_is_finite(y) ? times(sign, slope) : UNBOUNDED,
                 .second = enclose_product(times(2 * s, y), slope)};
}

Jet enclose_operator(Operator op, Interval a, double exponent)
{
    if (op == OP_POWER || op == OP_SQRT)
        return power_jet(a, op == OP_SQRT ? 0.5 : exponent);
    Interval y = enclose_operation(op, a, a), one = interval_at(1);
    switch (op) {
    case OP_NEGATE:
        return (Jet){.value = y, .first = interval_at(-1)};
    case OP_EXP:
        return (Jet){.value = y, .first = y, .second = y};
    case OP_LN:
        return logarithm_jet(y, a, one);
    case OP_LOG10:
        return logarithm_jet(y, a, widened(interval_at(1 / G_LN10)));
    case OP_SIN:
        return (Jet){.value = y, .first = enclose_operation(OP_COS, a, a), .second = negated(y)};
    case OP_COS:
        return (Jet){.value = y, .first = negated(enclose_operation(OP_SIN, a, a)), .second = negated(y)};
    case OP_LOG2:
        return logarithm_jet(y, a, widened(interval_at(1 / G_LN2)));
    case OP_SINH:
    case OP_COSH:
        return (Jet){
            .value = y, .first = enclose_operation(op == OP_SINH ? OP_COSH : OP_SINH, a, a), .second = y};
    case OP_TAN:
    case OP_COT:
    case OP_TANH:
        return tangent_jet(y, op == OP_COT ? -1 : 1, op == OP_TANH ? -1 : 1);
    case OP_ATAN:
    case OP_ATANH:
        return inverse_jet(y, a, 1, 1, op == OP_ATAN ? 1 : -1, -1);
    case OP_ASIN:
    case OP_ACOS:
        return inverse_jet(y, a, op == OP_ASIN ? 1 : -1, 1, -1, -0.5);
    case OP_ASINH:
        return inverse_jet(y, a, 1, 1, 1, -0.5);
    case OP_ACOSH:
        return inverse_jet(y, interval_between(fmax(a.low, 1), a.high), 1, -1, 1, -0.5);
    case OP_ABS:
        return (Jet){.value = y,
                     .first = interval_between(a.low >= 0 ? 1 : -1, a.high > 0 || a.low >= 0 ? 1 : -1),
                     .second = a.low > 0 || a.high < 0 ? interval_at(0) : UNBOUNDED};
    default:
        return (Jet){.value = y, .first = UNBOUNDED, .second = UNBOUNDED};
    }
}

static Interval hull(Interval a, Interval b)
{
    return interval_between(fmin(a.low, b.low), fmax(a.high, b.high));
}

static Jet composed(Operator op, Jet a, double exponent)
{
    Jet h = enclose_operator(op, a.value, exponent);
    return (Jet){.value = h.value,
                 .first = enclose_product(h.first, a.first),
                 .second = enclose_sum(enclose_product(h.second, enclose_power(a.first, 2)),
                                       enclose_product(h.first, a.second))};
}

static Jet jet_product(Jet a, Jet b)
{
    Interval outer = enclose_sum(enclose_product(a.second, b.value), enclose_product(a.value, b.second));
    return (Jet){.value = enclose_product(a.value, b.value),
                 .first = enclose_sum(enclose_product(a.first, b.value), enclose_product(a.value, b.first)),
                 .second = enclose_sum(outer, times(2, enclose_product(a.first, b.first)))};
}

/* Returns 1 if a min or a max takes its first operand throughout, 2 if its second, and else 0. */
static int operand_taken(Operator op, Interval a, Interval b)
{
    if (a.low > b.high)
        return op == OP_MAX ? 1 : 2;
    if (a.high < b.low)
        return op == OP_MAX ? 2 : 1;
    return 0;
}

static Jet jet_extreme(Operator op, Jet a, Jet b)
{
    const Jet choices[] = {{.first = hull(a.first, b.first), .second = UNBOUNDED}, a, b};
    Jet jet = choices[operand_taken(op, a.value, b.value)];
    jet.value = enclose_operation(op, a.value, b.value);
    return jet;
}

Jet enclose_jet(const Expr *expr, Interval range)
{
    if (expr->constant)
        return (Jet){.value = enclose_constant(expr)};
    if (expr->op == OP_VARIABLE)
        return (Jet){.value = range, .first = interval_at(1)};
    Jet a = enclose_jet(expr->a, range);
    if (!expr->b || is_constant_power(expr))
        return composed(expr->op, a, expr->b ? expr->b->value : 0);
    Jet b = enclose_jet(expr->b, range);
    switch (expr->op) {
    case OP_ADD:
        return (Jet){.value = enclose_sum(a.value, b.value),
                     .first = enclose_sum(a.first, b.first),
                     .second = enclose_sum(a.second, b.second)};
    case OP_MULTIPLY:
        return jet_product(a, b);
    case OP_DIVIDE:
        return jet_product(a, composed(OP_POWER, b, -1));
    case OP_POWER:
        if (a.value.low > 0)
            return composed(OP_EXP, jet_product(b, composed(OP_LN, a, 0)), 0);
        return (Jet){
            .value = enclose_operation(OP_POWER, a.value, b.value), .first = UNBOUNDED, .second = UNBOUNDED};
    default:
        return jet_extreme(expr->op, a, b);
    }
}

/* Writes bounds on ∂y/∂a and ∂y/∂b, for y = op(a, b). */
static void enclose_partials(Operator op, Interval a, Interval b, Interval y, Interval *partials)
{
    if (op == OP_MULTIPLY) {
        partials[0] = b;
        partials[1] = a;
    } else if (op == OP_DIVIDE) {
        partials[0] = enclose_power(b, -1);
        partials[1] = negated(enclose_product(y, partials[0]));
    } else if (a.low > 0) {
        partials[0] = enclose_product(enclose_product(y, b), enclose_power(a, -1));
        partials[1] = enclose_product(y, enclose_operation(OP_LN, a, a));
    } else {
        partials[0] = partials[1] = UNBOUNDED;
    }
}

GradientEnclosure enclose_gradient(const Expr *expr, const Interval *box, int n)
{
    if (expr->constant)
        return (GradientEnclosure){.value = enclose_constant(expr)};
    if (expr->op == OP_VARIABLE) {
        GradientEnclosure variable = {.value = box[expr->variable]};
        variable.slopes[expr->variable] = interval_at(1);
        return variable;
    }
    GradientEnclosure a = enclose_gradient(expr->a, box, n), y = {0};
    if (!expr->b || is_constant_power(expr)) {
        Jet h = enclose_operator(expr->op, a.value, expr->b ? expr->b->value : 0);
        y.value = h.value;
        for (int j = 0; j < n; j++)
            y.slopes[j] = enclose_product(h.first, a.slopes[j]);
        return y;
    }
    GradientEnclosure b = enclose_gradient(expr->b, box, n);
    y.value = enclose_operation(expr->op, a.value, b.value);
    if (expr->op == OP_ADD) {
        for (int j = 0; j < n; j++)
            y.slopes[j] = enclose_sum(a.slopes[j], b.slopes[j]);
    } else if (expr->op == OP_MIN || expr->op == OP_MAX) {
        int taken = operand_taken(expr->op, a.value, b.value);
        for (int j = 0; j < n; j++)
            y.slopes[j] = (Interval[]){hull(a.slopes[j], b.slopes[j]), a.slopes[j], b.slopes[j]}[taken];
    } else {
        Interval partials[2];
        enclose_partials(expr->op, a.value, b.value, y.value, partials);
        for (int j = 0; j < n; j++)
            y.slopes[j] = enclose_sum(enclose_product(partials[0], a.slopes[j]),
                                      enclose_product(partials[1], b.slopes[j]));
    }
    return y;
}

double interval_split_point(Interval range)
{
    if (interval_is_finite(range))
        return range.low / 2 + range.high / 2;
    if (range.low < 0 && range.high > 0)
        return 0;
    return range.low >= 0 ? 2 * range.low + 1 : 2 * range.high - 1;
}
