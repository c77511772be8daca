/* The leading term of a sum is that of its fastest growing part, and those of products and powers multiply.
 * Where two leading terms cancel, only a bound on the order is left. */
#include "math/asymptotics.h"

#include <math.h>

enum { MAX_DEGREE = 16 };

/* These stand for ln s, which is below every power, and for eˢ, which is above. A true power lies between
 * LEAST_POWER and its reciprocal. */
static const double LOGARITHMIC = 1e-8, EXPONENTIAL = 1e6, LEAST_POWER = 1e-3;
/* Orders, or coefficients, that differ by less than this may differ by rounding only. */
static const double SAME_WITHIN = 1e-11;

static const LeadingTerm UNKNOWN = {.coefficient = NAN, .order = INFINITY};
static const LeadingTerm BOUNDED = {.coefficient = NAN, .order = 0};

/* This is a polynomial in t with exact coefficients, or else an expression. */
typedef struct {
    Rational *coefficients;
    int degree;
    const Expr *expr;
} Along;

static Along polynomial_new(Arena *arena, int degree)
{
    return (Along){.coefficients = rationals_new(arena, degree + 1), .degree = degree};
}

static Along trimmed(Along a)
{
    while (a.degree > 0 && mpq_sgn(&a.coefficients[a.degree]) == 0)
        a.degree--;
    return a;
}

static Along polynomial_product(Arena *arena, Along a, Along b)
{
    Along product = polynomial_new(arena, a.degree + b.degree);
    for (int i = 0; i <= a.degree; i++)
        for (int k = 0; k <= b.degree; k++)
            rational_add_product(&product.coefficients[i + k], 1, &a.coefficients[i], &b.coefficients[k]);
    return trimmed(product);
}

/* Returns a polynomial without coefficients if the result is none, or has too high a degree. */
static Along polynomial_operation(Arena *arena, Operator op, Along a, Along b)
{
    Along result = {0};
    double number = b.degree == 0 ? rational_to_double(b.coefficients) : NAN;
    if (op == OP_ADD || op == OP_NEGATE) {
        result = polynomial_new(arena, MAX(a.degree, b.degree));
        for (int k = 0; k <= a.degree; k++)
            rational_set_signed(&result.coefficients[k], op == OP_ADD ? 1 : -1, &a.coefficients[k]);
        for (int k = 0; op == OP_ADD && k <= b.degree; k++)
            rational_add_signed(&result.coefficients[k], 1, &b.coefficients[k]);
        result = trimmed(result);
    } else if (op == OP_MULTIPLY && a.degree + b.degree <= MAX_DEGREE) {
        result = polynomial_product(arena, a, b);
    } else if (op == OP_DIVIDE && fabs(number) > 0) {
        Along reciprocal = polynomial_new(arena, 0);
        mpq_inv(reciprocal.coefficients, b.coefficients);
        result = polynomial_product(arena, a, reciprocal);
    } else if (op == OP_POWER && number >= 1 && rational_is_whole(b.coefficients) &&
               number * MAX(a.degree, 1) <= MAX_DEGREE) {
        result = a;
        for (int power = 1; power < (int)number; power++)
            result = polynomial_product(arena, result, a);
    }
    return result;
}

static const Expr *as_expr(Arena *arena, Along a)
{
    if (!a.coefficients)
        return a.expr;
    const Expr *t = expr_variable(arena, "t", 0), *sum = expr_rational(arena, &a.coefficients[a.degree]);
    for (int k = a.degree - 1; k >= 0; k--)
        sum = expr_binary(arena, OP_ADD, expr_binary(arena, OP_MULTIPLY, sum, t),
                          expr_rational(arena, &a.coefficients[k]));
    return sum;
}

static Along from_expr(Arena *arena, const Expr *expr)
{
    return expr->exact ? (Along){.coefficients = rationals_copy(arena, expr->exact, 1)}
                       : (Along){.expr = expr};
}

static Along substituted(Arena *arena, const Expr *expr, Path path)
{
    if (expr->constant)
        return from_expr(arena, expr);
    if (expr->op == OP_VARIABLE) {
        Along x = polynomial_new(arena, 2);
        mpq_set(&x.coefficients[0], &path.origin[expr->variable]);
        mpq_set(&x.coefficients[1], &path.velocity[expr->variable]);
        if (path.bend)
            mpq_set(&x.coefficients[2], &path.bend[expr->variable]);
        return trimmed(x);
    }
    Along a = substituted(arena, expr->a, path), b = expr->b ? substituted(arena, expr->b, path) : a;
    Along result =
        a.coefficients && b.coefficients ? polynomial_operation(arena, expr->op, a, b) : (Along){0};
    if (result.coefficients)
        return result;
    return from_expr(arena,
                     expr_binary(arena, expr->op, as_expr(arena, a), expr->b ? as_expr(arena, b) : NULL));
}

const Expr *expr_along(Arena *arena, const Expr *expr, Path path)
{
    return as_expr(arena, substituted(arena, expr, path));
}

static bool is_exponential(LeadingTerm a)
{
    return isfinite(a.order) && fabs(a.order) > 1 / LEAST_POWER;
}

static LeadingTerm constant_term(double value)
{
    if (!isfinite(value))
        return UNKNOWN;
    return (LeadingTerm){.coefficient = value, .order = value == 0 ? -INFINITY : 0};
}

/* Of an exponential only the sign is known, so two of them cannot be compared. */
static LeadingTerm sum_term(LeadingTerm a, LeadingTerm b)
{
    if (is_exponential(a) && is_exponential(b) && a.order * b.order > 0)
        return (LeadingTerm){.coefficient = a.coefficient * b.coefficient > 0 ? a.coefficient : NAN,
                             .order = a.order};
    if (!(fabs(a.order - b.order) < SAME_WITHIN))
        return a.order > b.order ? a : b;
    double sum = a.coefficient + b.coefficient;
    return (LeadingTerm){.coefficient = fabs(sum) > SAME_WITHIN * fabs(a.coefficient) ? sum : NAN,
                         .order = a.order};
}

static LeadingTerm product_term(LeadingTerm a, LeadingTerm b)
{
    if (a.order == INFINITY || b.order == INFINITY ||
        (is_exponential(a) && is_exponential(b) && a.order * b.order < 0))
        return UNKNOWN;
    double order = a.order + b.order;
    return (LeadingTerm){.coefficient = a.coefficient * b.coefficient,
                         .order = fabs(order) < SAME_WITHIN ? 0 : order};
}

static LeadingTerm power_term(LeadingTerm a, double p)
{
    if (isnan(a.coefficient))
        return p > 0 && p == floor(p) ? (LeadingTerm){.coefficient = NAN, .order = a.order * p} : UNKNOWN;
    LeadingTerm power = {.coefficient = pow(a.coefficient, p), .order = a.order * p};
    bool is_in_range = fabs(p) > 10 * LEAST_POWER && is_exponential(a) == is_exponential(power);
    return isfinite(power.coefficient) && is_in_range ? power : UNKNOWN;
}

static LeadingTerm exponential_term(LeadingTerm a)
{
    if (a.order < 0)
        return constant_term(1);
    if (a.order == 0)
        return fabs(a.coefficient) < -log(SAME_WITHIN) ? constant_term(exp(a.coefficient)) : BOUNDED;
    if (isnan(a.coefficient) || a.order < LEAST_POWER)
        return UNKNOWN;
    return (LeadingTerm){.coefficient = 1, .order = copysign(EXPONENTIAL, a.coefficient)};
}

static LeadingTerm logarithm_term(LeadingTerm a)
{
    if (!(a.coefficient > 0) || is_exponential(a))
        return UNKNOWN;
    if (a.order == 0)
        return fabs(a.coefficient - 1) > SAME_WITHIN ? constant_term(log(a.coefficient)) : BOUNDED;
    return fabs(a.order) < LEAST_POWER ? UNKNOWN
                                       : (LeadingTerm){.coefficient = a.order, .order = LOGARITHMIC};
}

static LeadingTerm extreme_term(Operator op, LeadingTerm a, LeadingTerm b)
{
    LeadingTerm difference = sum_term(a, product_term(constant_term(-1), b));
    if (isnan(difference.coefficient))
        return (LeadingTerm){.coefficient = NAN, .order = fmax(a.order, b.order)};
    return (difference.coefficient > 0) == (op == OP_MAX) ? a : b;
}

LeadingTerm leading_term(const Expr *along, bool towards_zero)
{
    if (along->constant)
        return constant_term(along->value);
    if (along->op == OP_VARIABLE)
        return (LeadingTerm){.coefficient = 1, .order = towards_zero ? -1 : 1};
    LeadingTerm a = leading_term(along->a, towards_zero),
                b = along->b ? leading_term(along->b, towards_zero) : a;
    if (a.order == INFINITY || b.order == INFINITY)
        return UNKNOWN;
    switch (along->op) {
    case OP_ADD:
        return sum_term(a, b);
    case OP_NEGATE:
        return product_term(constant_term(-1), a);
    case OP_MULTIPLY:
        return product_term(a, b);
    case OP_DIVIDE:
        return product_term(a, power_term(b, -1));
    case OP_POWER:
        return along->b && along->b->constant ? power_term(a, along->b->value)
                                              : exponential_term(product_term(b, logarithm_term(a)));
    case OP_SQRT:
        return power_term(a, 0.5);
    case OP_EXP:
        return exponential_term(a);
    case OP_LN:
        return logarithm_term(a);
    case OP_LOG10:
    case OP_LOG2:
        return product_term(constant_term(1 / (along->op == OP_LOG2 ? G_LN2 : G_LN10)), logarithm_term(a));
    case OP_ABS:
        return (LeadingTerm){.coefficient = fabs(a.coefficient), .order = a.order};
    case OP_MIN:
    case OP_MAX:
        return extreme_term(along->op, a, b);
    case OP_SIN:
    case OP_COS:
    case OP_ATAN:
    case OP_TANH:
        return BOUNDED;
    default:
        return UNKNOWN;
    }
}
