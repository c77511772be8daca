#include "math/expr.h"

#include <math.h>

static Rational *fraction(Arena *arena, const char *text)
{
    Rational *value = rationals_new(arena, 1);
    g_assert_cmpint(mpq_set_str(value, text, 10), ==, 0);
    return value;
}

static void test_decimals(void)
{
    static const char *const cases[][3] = {
        {"0.1", "1/10", "0.1"}, {"-1.5e3", "-1500", "-1500"},  {"+.25", "1/4", "0.25"},
        {"12.", "12", "12"},    {"-5E-3", "-1/200", "-0.005"}, {"010e+01", "100", "100"},
        {"-0.0", "0", "0"},
    };
    static const char *const refused[] = {"",    ".",   "-",   "1e",  "e5",      "1.2.3",
                                          "0x1", "inf", "nan", "1/2", "1e99999", "1 "};
    g_autoptr(Arena) arena = arena_new();
    Rational *value = rationals_new(arena, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_true(rational_from_decimal(value, cases[i][0]));
        g_assert_cmpstr(rational_to_fraction(arena, value), ==, cases[i][1]);
        g_assert_cmpstr(rational_to_decimal(arena, value), ==, cases[i][2]);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(refused); i++)
        g_assert_false(rational_from_decimal(value, refused[i]));
    g_assert_null(rational_to_decimal(arena, fraction(arena, "1/30")));
}

static void test_nearest_double(void)
{
    g_autoptr(Arena) arena = arena_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    Rational *value = rationals_new(arena, 1);
    for (int trial = 0; trial < 5000; trial++) {
        int exponent = g_rand_int_range(random, -280, 280);
        guint32 whole = g_rand_int(random);
        const char *text = arena_printf(arena, "%u.%ue%d", whole, g_rand_int(random), exponent);
        g_assert_true(rational_from_decimal(value, text));
        g_assert_cmpfloat(rational_to_double(value), ==, g_ascii_strtod(text, NULL));
    }
    rational_from_decimal(value, "-1e400");
    g_assert_cmpfloat(rational_to_double(value), ==, -INFINITY);
}

static void test_from_double(void)
{
    static const struct {
        double value;
        const char *fraction;
    } cases[] = {{0.1 + 0.2, "3/10"},    {-2.0 / 3, "-2/3"}, {0, "0"},       {1e12, "1000000000000"},
                 {0x1p-20, "1/1048576"}, {NAN, "0"},         {INFINITY, "0"}};
    g_autoptr(Arena) arena = arena_new();
    Rational *value = rationals_new(arena, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        rational_from_double(value, cases[i].value);
        g_assert_cmpstr(rational_to_fraction(arena, value), ==, cases[i].fraction);
    }
    long numerator = 0, denominator = 0;
    g_assert_false(simple_fraction(G_PI, 10000, &numerator, &denominator));
}

static void test_powers(void)
{
    static const char *const cases[][3] = {
        {"-2/3", "3", "-8/27"}, {"-2", "-3", "-1/8"},     {"4/9", "-3/2", "27/8"},
        {"5", "0", "1"},        {"2", "1/2", NULL},       {"-8", "1/3", NULL},
        {"0", "-1", NULL},      {"9", "387420489", NULL}, {"99", "9999", NULL},
    };
    g_autoptr(Arena) arena = arena_new();
    Rational *power = rationals_new(arena, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        bool exact = rational_power(power, fraction(arena, cases[i][0]), fraction(arena, cases[i][1]));
        g_assert_cmpstr(exact ? rational_to_fraction(arena, power) : NULL, ==, cases[i][2]);
    }
}

static void test_constant_expressions(void)
{
    g_autoptr(Arena) arena = arena_new();
    const Expr *a = expr_rational(arena, fraction(arena, "1/10")),
               *b = expr_rational(arena, fraction(arena, "1/5"));
    g_assert_cmpfloat(expr_binary(arena, OP_ADD, a, b)->value, ==, 0.3);
    g_assert_cmpstr(rational_to_fraction(arena, expr_subtract(arena, a, b)->exact), ==, "-1/10");
    g_assert_cmpstr(rational_to_fraction(arena, expr_binary(arena, OP_MIN, a, b)->exact), ==, "1/10");
    g_assert_cmpstr(rational_to_fraction(arena, expr_binary(arena, OP_MAX, a, b)->exact), ==, "1/5");
    g_assert_cmpstr(
        rational_to_fraction(arena, expr_unary(arena, OP_SQRT, expr_binary(arena, OP_MULTIPLY, b, b))->exact),
        ==, "1/5");
    g_assert_null(expr_unary(arena, OP_SQRT, a)->exact);
    g_assert_null(expr_binary(arena, OP_DIVIDE, a, expr_whole(arena, 0))->exact);
}

static void test_long_sums_are_shallow(void)
{
    g_autoptr(Arena) arena = arena_new();
    GPtrArray *terms = arena_pointers(arena);
    g_assert_true(expr_is_literal(expr_sum(arena, terms), 0));
    for (int i = 1; i <= 1000; i++)
        g_ptr_array_add(terms, (void *)expr_whole(arena, i));
    g_assert_cmpfloat(expr_sum(arena, terms)->value, ==, 500500);
    g_assert_cmpint(expr_sum(arena, terms)->depth, ==, 11);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/rational/decimals", test_decimals);
    g_test_add_func("/rational/nearest-double", test_nearest_double);
    g_test_add_func("/rational/from-double", test_from_double);
    g_test_add_func("/rational/powers", test_powers);
    g_test_add_func("/expr/constants", test_constant_expressions);
    g_test_add_func("/expr/long-sums", test_long_sums_are_shallow);
    return g_test_run();
}
