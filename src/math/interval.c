/* Each operator is bounded by its values at the ends of its operands' ranges, and by any extreme or pole that
 * lies between them. The ends are not rounded outwards. */
#include "math/interval.h"

#include <glib.h>
#include <math.h>

static const Interval EVERYTHING = {.low = -INFINITY, .high = INFINITY};
static const Interval NOTHING = {.low = NAN, .high = NAN, .has_edge = true};

static Interval between(double a, double b)
{
    return isnan(a) || isnan(b) ? EVERYTHING : (Interval){.low = fmin(a, b), .high = fmax(a, b)};
}

static Interval joined(Interval a, Interval b)
{
    return (Interval){.low = fmin(a.low, b.low), .high = fmax(a.high, b.high)};
}

/* 0·∞ is 0 here, since an infinite end is only approached. */
static double times(double a, double b)
{
    return a == 0 || b == 0 ? 0 : a * b;
}

static Interval product(Interval a, Interval b)
{
    return joined(between(times(a.low, b.low), times(a.low, b.high)),
                  between(times(a.high, b.low), times(a.high, b.high)));
}

static Interval reciprocal(Interval a)
{
    if (a.low > 0 || a.high < 0)
        return between(1 / a.low, 1 / a.high);
    return a.low == 0 && a.high > 0 ? (Interval){.low = 1 / a.high, .high = INFINITY} : EVERYTHING;
}

static Interval magnitude(Interval a)
{
    return (Interval){.low = fmax(0, fmax(a.low, -a.high)), .high = fmax(-a.low, a.high)};
}

/* Bounds a monotone function that is defined from 0 up. */
static Interval from_zero(Operator op, Interval a, double b)
{
    if (a.high < 0)
        return NOTHING;
    Interval result = between(operator_value(op, a.low > 0 ? a.low : 0, b), operator_value(op, a.high, b));
    result.has_edge = a.low < 0;
    return result;
}

/* Bounds a monotone function that is defined from `low` to `high`. */
static Interval within(Operator op, Interval a, double low, double high)
{
    if (a.high < low || a.low > high)
        return NOTHING;
    Interval result =
        between(operator_value(op, fmax(a.low, low), 0), operator_value(op, fmin(a.high, high), 0));
    result.has_edge = a.low < low || a.high > high;
    return result;
}

static Interval power(Interval a, Interval b)
{
    if (b.low != b.high) {
        Interval result =
            a.low > 0 ? joined(from_zero(OP_POWER, a, b.low), from_zero(OP_POWER, a, b.high)) : EVERYTHING;
        result.has_edge = a.low < 0;
        return result;
    }
    if (b.low != floor(b.low))
        return from_zero(OP_POWER, a, b.low);
    Interval base = fmod(b.low, 2) == 0 ? magnitude(a) : a,
             whole = between(operator_value(OP_POWER, base.low, fabs(b.low)),
                             operator_value(OP_POWER, base.high, fabs(b.low)));
    return b.low < 0 ? reciprocal(whole) : whole;
}

static bool contains_periodic(Interval a, double point, double period)
{
    return !(ceil((a.low - point) / period) > (a.high - point) / period);
}

static Interval sinusoid(Operator op, Interval a)
{
    double peak = op == OP_SIN ? G_PI / 2 : 0;
    Interval ends = between(operator_value(op, a.low, 0), operator_value(op, a.high, 0));
    return (Interval){.low = contains_periodic(a, peak + G_PI, 2 * G_PI) ? -1 : ends.low,
                      .high = contains_periodic(a, peak, 2 * G_PI) ? 1 : ends.high};
}

static Interval bounds_of(Operator op, Interval a, Interval b)
{
    switch (op) {
    case OP_MULTIPLY:
        return product(a, b);
    case OP_DIVIDE:
        return product(a, reciprocal(b));
    case OP_POWER:
        return power(a, b);
    case OP_SQRT:
    case OP_LN:
    case OP_LOG10:
    case OP_LOG2:
        return from_zero(op, a, 0);
    case OP_SIN:
    case OP_COS:
        return sinusoid(op, a);
    case OP_TAN:
        return contains_periodic(a, G_PI / 2, G_PI) ? EVERYTHING : between(tan(a.low), tan(a.high));
    case OP_COT:
        return contains_periodic(a, 0, G_PI) ? EVERYTHING : between(1 / tan(a.low), 1 / tan(a.high));
    case OP_ASIN:
    case OP_ACOS:
    case OP_ATANH:
        return within(op, a, -1, 1);
    case OP_ACOSH:
        return within(op, a, 1, INFINITY);
    case OP_COSH:
        return within(op, magnitude(a), 0, INFINITY);
    case OP_ABS:
        return magnitude(a);
    default: /* The rest are monotone in each operand, and the same way in both. */
        return between(operator_value(op, a.low, b.low), operator_value(op, a.high, b.high));
    }
}

Interval interval_apply(Operator op, Interval a, Interval b)
{
    Interval result = isnan(a.low) || isnan(b.low) ? NOTHING : bounds_of(op, a, b);
    result.has_edge = result.has_edge || a.has_edge || b.has_edge;
    return result;
}
