/* What interval arithmetic and the rules of convexity claim of random expressions must hold at sampled
 * points. */
#include "math/function.h"
#include "math/polynomial_bound.h"
#include "random_expr.h"

enum { N = 3, TRIALS = 3000, SAMPLES = 8 };

static Function random_function(Arena *arena, GRand *random)
{
    const Expr *variables[N];
    for (int j = 0; j < N; j++)
        variables[j] = expr_variable(arena, "x", j);
    return function_compiled(arena, random_expr(arena, random, variables, N, 3));
}

static void random_box(GRand *random, Interval *box)
{
    for (int j = 0; j < N; j++) {
        double low = g_rand_int_range(random, -2, 3);
        box[j] = interval_between(low, low + ldexp(1, g_rand_int_range(random, -4, 3)));
    }
}

static void random_point(GRand *random, const Interval *box, double *x)
{
    for (int j = 0; j < N; j++)
        x[j] = g_rand_double_range(random, box[j].low, box[j].high);
}

static void assert_inside(double value, Interval range)
{
    double slack = 1e-9 * (1 + fabs(value));
    g_assert_true(!isfinite(value) || (range.low <= value + slack && value - slack <= range.high));
}

static void test_ranges(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < TRIALS; trial++) {
        g_autoptr(Arena) arena = arena_new();
        Function f = random_function(arena, random);
        Interval box[N], far[N];
        random_box(random, box);
        for (int j = 0; j < N; j++)
            far[j] = interval_between(box[j].low, box[j].low >= 0 ? INFINITY : box[j].high);
        GradientEnclosure range = enclose_gradient(f.expr, box, N);
        double bound = polynomial_bound_in(polynomial_bound_of(arena, f.expr), 1, far, N);
        for (int sample = 0; sample < SAMPLES; sample++) {
            double x[N], gradient[N];
            random_point(random, box, x);
            double value = tape_gradient(f.tape, x, N, gradient);
            assert_inside(value, range.value);
            assert_inside(value, interval_between(bound, INFINITY));
            for (int j = 0; j < N && interval_is_finite(range.value) && !range.value.has_edge; j++)
                assert_inside(gradient[j], range.slopes[j]);
        }
    }
}

static void test_curvature(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    int proven = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        g_autoptr(Arena) arena = arena_new();
        Function f = random_function(arena, random);
        Interval box[N];
        random_box(random, box);
        Curvature curvature = curvature_within(f.expr, box);
        proven += curvature == CURVATURE_CONVEX || curvature == CURVATURE_CONCAVE;
        for (int sample = 0; curvature && sample < SAMPLES; sample++) {
            double a[N], b[N], middle[N];
            random_point(random, box, a);
            random_point(random, box, b);
            for (int j = 0; j < N; j++)
                middle[j] = (a[j] + b[j]) / 2;
            double chord = (function_value(&f, a) + function_value(&f, b)) / 2;
            if (isfinite(chord))
                assert_inside(function_value(&f, middle),
                              interval_between(curvature & CURVATURE_CONCAVE ? chord : -INFINITY,
                                               curvature & CURVATURE_CONVEX ? chord : INFINITY));
        }
    }
    g_assert_cmpint(proven, >, TRIALS / 20);
}

static void test_rounding(void)
{
    Interval sum = enclose_sum(interval_at(1), interval_at(1e-20)),
             exact = enclose_sum(interval_at(1), interval_at(-1));
    g_assert_true(sum.low == 1 && sum.high > 1);
    g_assert_true(exact.low == 0 && exact.high == 0);
    g_assert_true(enclose_operator(OP_EXP, interval_at(-1000), 0).value.high > 0);
    Interval square = enclose_power(interval_at(0.1), 2);
    g_assert_true(square.low < square.high);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/enclosure/ranges", test_ranges);
    g_test_add_func("/enclosure/curvature", test_curvature);
    g_test_add_func("/enclosure/rounding", test_rounding);
    return g_test_run();
}
