#include "math/operator.h"

#include <glib.h>
#include <math.h>

static const struct {
    int operands;
    const char *name; /* Only a function has one. */
} operators[OP_COUNT] = {
    [OP_NUMBER] = {.operands = 0},
    [OP_VARIABLE] = {.operands = 0},
    [OP_ADD] = {.operands = 2},
    [OP_MULTIPLY] = {.operands = 2},
    [OP_DIVIDE] = {.operands = 2},
    [OP_POWER] = {.operands = 2},
    [OP_MIN] = {.operands = 2, .name = "min"},
    [OP_MAX] = {.operands = 2, .name = "max"},
    [OP_NEGATE] = {.operands = 1},
    [OP_SQRT] = {.operands = 1, .name = "sqrt"},
    [OP_EXP] = {.operands = 1, .name = "exp"},
    [OP_LN] = {.operands = 1, .name = "ln"},
    [OP_LOG10] = {.operands = 1, .name = "log10"},
    [OP_SIN] = {.operands = 1, .name = "sin"},
    [OP_COS] = {.operands = 1, .name = "cos"},
    [OP_TAN] = {.operands = 1, .name = "tan"},
    [OP_ATAN] = {.operands = 1, .name = "atan"},
    [OP_LOG2] = {.operands = 1, .name = "log2"},
    [OP_COT] = {.operands = 1, .name = "cot"},
    [OP_ASIN] = {.operands = 1, .name = "asin"},
    [OP_ACOS] = {.operands = 1, .name = "acos"},
    [OP_SINH] = {.operands = 1, .name = "sinh"},
    [OP_COSH] = {.operands = 1, .name = "cosh"},
    [OP_TANH] = {.operands = 1, .name = "tanh"},
    [OP_ASINH] = {.operands = 1, .name = "asinh"},
    [OP_ACOSH] = {.operands = 1, .name = "acosh"},
    [OP_ATANH] = {.operands = 1, .name = "atanh"},
    [OP_ABS] = {.operands = 1, .name = "abs"},
};

bool operator_is_binary(Operator op)
{
    return operators[op].operands == 2;
}

static double power(double base, double exponent)
{
    if (exponent == 2)
        return base * base;
    return isnan(base) || isnan(exponent) ? NAN : pow(base, exponent); /* pow(NaN, 0) would be 1. */
}

double operator_value(Operator op, double a, double b)
{
    switch (op) {
    case OP_ADD:
        return a + b;
    case OP_MULTIPLY:
        return a * b;
    case OP_DIVIDE:
        return a / b;
    case OP_POWER:
        return power(a, b);
    case OP_MIN:
        return a <= b || isnan(a) ? a : b;
    case OP_MAX:
        return a >= b || isnan(a) ? a : b;
    case OP_NEGATE:
        return -a;
    case OP_SQRT:
        return sqrt(a);
    case OP_EXP:
        return exp(a);
    case OP_LN:
        return log(a);
    case OP_LOG10:
        return log10(a);
    case OP_SIN:
        return sin(a);
    case OP_COS:
        return cos(a);
    case OP_TAN:
        return tan(a);
    case OP_ATAN:
        return atan(a);
    case OP_LOG2:
        return log2(a);
    case OP_COT:
        return 1 / tan(a);
    case OP_ASIN:
        return asin(a);
    case OP_ACOS:
        return acos(a);
    case OP_SINH:
        return sinh(a);
    case OP_COSH:
        return cosh(a);
    case OP_TANH:
        return tanh(a);
    case OP_ASINH:
        return asinh(a);
    case OP_ACOSH:
        return acosh(a);
    case OP_ATANH:
        return atanh(a);
    case OP_ABS:
        return fabs(a);
    default:
        return NAN;
    }
}

static Partials power_partials(double a, double b, double y)
{
    if (b == 2 && a <= 0)
        return (Partials){.a = 2 * a, .aa = 2, .b = a == 0 ? 0 : NAN};
    double lowered = power(a, b - 1), ln = log(a);
    return (Partials){.a = b == 0 ? 0 : b * lowered,
                      .aa = b == 0 || b == 1 ? 0 : b * (b - 1) * power(a, b - 2),
                      .b = y == 0 ? 0 : y * ln,
                      .ab = lowered * (1 + b * ln),
                      .bb = y == 0 ? 0 : y * ln * ln};
}

Partials operator_partials(Operator op, double a, double b, double y)
{
    switch (op) {
    case OP_ADD:
        return (Partials){.a = 1, .b = 1};
    case OP_MULTIPLY:
        return (Partials){.a = b, .b = a, .ab = 1};
    case OP_DIVIDE:
        return (Partials){.a = 1 / b, .b = -y / b, .ab = -1 / (b * b), .bb = 2 * y / (b * b)};
    case OP_POWER:
        return power_partials(a, b, y);
    case OP_MIN:
    case OP_MAX:
        return (Partials){.a = y == a, .b = y != a};
    case OP_NEGATE:
        return (Partials){.a = -1};
    case OP_SQRT:
        return (Partials){.a = 0.5 / y, .aa = -0.25 / (y * a)};
    case OP_EXP:
        return (Partials){.a = y, .aa = y};
    case OP_LN:
        return (Partials){.a = 1 / a, .aa = -1 / (a * a)};
    case OP_LOG10:
        return (Partials){.a = 1 / (a * G_LN10), .aa = -1 / (a * a * G_LN10)};
    case OP_SIN:
        return (Partials){.a = cos(a), .aa = -y};
    case OP_COS:
        return (Partials){.a = -sin(a), .aa = -y};
    case OP_TAN:
        return (Partials){.a = 1 + y * y, .aa = 2 * y * (1 + y * y)};
    case OP_ATAN:
        return (Partials){.a = 1 / (1 + a * a), .aa = -2 * a / ((1 + a * a) * (1 + a * a))};
    case OP_LOG2:
        return (Partials){.a = 1 / (a * G_LN2), .aa = -1 / (a * a * G_LN2)};
    case OP_COT:
        return (Partials){.a = -(1 + y * y), .aa = 2 * y * (1 + y * y)};
    case OP_ASIN:
        return (Partials){.a = 1 / sqrt(1 - a * a), .aa = a / pow(1 - a * a, 1.5)};
    case OP_ACOS:
        return (Partials){.a = -1 / sqrt(1 - a * a), .aa = -a / pow(1 - a * a, 1.5)};
    case OP_SINH:
        return (Partials){.a = cosh(a), .aa = y};
    case OP_COSH:
        return (Partials){.a = sinh(a), .aa = y};
    case OP_TANH:
        return (Partials){.a = 1 / (cosh(a) * cosh(a)), .aa = -2 * y / (cosh(a) * cosh(a))};
    case OP_ASINH:
        return (Partials){.a = 1 / hypot(1, a), .aa = -a / pow(1 + a * a, 1.5)};
    case OP_ACOSH:
        return (Partials){.a = 1 / sqrt(a * a - 1), .aa = -a / pow(a * a - 1, 1.5)};
    case OP_ATANH:
        return (Partials){.a = 1 / (1 - a * a), .aa = 2 * a / ((1 - a * a) * (1 - a * a))};
    case OP_ABS:
        return (Partials){.a = (a > 0) - (a < 0)};
    default:
        return (Partials){0};
    }
}

double operator_distance_to_kink(Operator op, double a, double b)
{
    if (op == OP_MIN || op == OP_MAX)
        return fabs(a - b);
    if ((op == OP_DIVIDE && b == 0) ||
        (op == OP_POWER && a == 0 && b < 0)) /* The value may hide this pole. */
        return 0;
    if (op == OP_ASIN || op == OP_ACOS || op == OP_ACOSH) /* The slope is infinite where the domain ends. */
        return fabs(fabs(a) - 1);
    bool root = op == OP_SQRT || (op == OP_POWER && b < 2 && b != floor(b));
    return op == OP_ABS || root ? fabs(a) : INFINITY;
}

const char *operator_name(Operator op)
{
    return operators[op].name;
}

Operator operator_named(const char *name)
{
    static const struct {
        const char *name;
        Operator op;
    } aliases[] = {{"log", OP_LN},        {"lg", OP_LOG10},     {"arctan", OP_ATAN},   {"arcsin", OP_ASIN},
                   {"arccos", OP_ACOS},   {"arsinh", OP_ASINH}, {"arcsinh", OP_ASINH}, {"arcosh", OP_ACOSH},
                   {"arccosh", OP_ACOSH}, {"artanh", OP_ATANH}, {"arctanh", OP_ATANH}, {"fabs", OP_ABS}};
    for (size_t i = 0; i < G_N_ELEMENTS(aliases); i++)
        if (g_ascii_strcasecmp(name, aliases[i].name) == 0)
            return aliases[i].op;
    for (Operator op = 0; op < OP_COUNT; op++)
        if (operator_name(op) && g_ascii_strcasecmp(name, operator_name(op)) == 0)
            return op;
    return OP_NUMBER;
}
