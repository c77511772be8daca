/* The ratio tests that the methods, the worked steps and the figures share. */
#include "runs.h"
#include "solver/lp/pivoting.h"
#include "solver/ratio_test.h"

#include <math.h>

static void test_constraints(void)
{
    g_autoptr(Trace) trace = solved(NULL, "max x + y\nx + y <= 4\nx <= 2\n2x <= 4\ny >= 0");
    const double x[] = {1, 0};
    RatioTest test = ratio_test(trace->arena, &trace->program, x, (double[]){2, 0}, NULL, 0);
    g_assert_cmpint(test.count, ==, 3);
    assert_near(test.ratios[0].slack, 3);
    assert_near(test.ratios[0].rate, 2);
    assert_near(test.t_max, 0.5);
    g_assert_cmpint(test.blocking, ==, 1); /* The first of a tie blocks. */

    test = ratio_test(trace->arena, &trace->program, x, (double[]){2, 0}, (int[]){1, 2}, 2);
    assert_near(test.t_max, 1.5);
    g_assert_cmpint(test.blocking, ==, 0);

    test = ratio_test(trace->arena, &trace->program, x, (double[]){-1, -1e-17}, NULL, 0);
    g_assert_true(isinf(test.t_max));
    g_assert_cmpint(test.blocking, ==, -1);
}

static void test_pivot(void)
{
    g_autoptr(Arena) arena = arena_new();
    Rational *values = rationals_new(arena, 3), *column = rationals_new(arena, 3),
             *ratio = rationals_new(arena, 1);
    for (int row = 0; row < 3; row++) {
        mpq_set_si(&values[row], 3, 1);
        mpq_set_si(&column[row], 2 - 2 * row, 1);
    }
    Pivot pivot = {.values = values, .column = column};
    g_assert_true(pivot_ratio(&pivot, 0, ratio));
    g_assert_cmpstr(rational_to_fraction(arena, ratio), ==, "3/2");
    g_assert_false(pivot_ratio(&pivot, 1, ratio));
    g_assert_false(pivot_ratio(&pivot, 2, ratio));
    g_assert_cmpstr(rational_to_fraction(arena, ratio), ==, "-3/2");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ratio-test/constraints", test_constraints);
    g_test_add_func("/ratio-test/pivot", test_pivot);
    return g_test_run();
}
