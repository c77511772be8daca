/* Kinks, poles, cusps and global proofs: one problem with a known answer for each kind. */
#include "runs.h"

#include <math.h>

static void assert_proven(const char *method, const char *text, Reason reason, double objective)
{
    assert_reason(method, text, reason);
    assert_optimum(method, text, reason_status(reason), objective);
}

static void test_poles(void)
{
    double sum = sqrt(2) + sqrt(10) + sqrt(12);
    assert_optimum(NULL, "min x + 5y + 3z\n2/x + 2/y + 4/z <= 4\nx, y, z >= 0", STATUS_OPTIMAL,
                   sum * sum / 4);
    assert_reason(NULL, "min ln(1 - x)\n0 <= x <= 1", REASON_POLE);
    assert_reason(NULL, "min ln(x) - y\n4x + y <= 11\nx, y >= 0", REASON_POLE);
}

static void test_infinite_derivatives(void)
{
    g_autoptr(Trace) trace = solved(NULL, "min -sqrt(x)\nx <= 0");
    g_assert_null(trace->outcome.multipliers);
    assert_vector(trace->outcome.x, 0);
    assert_proven(NULL, "min sqrt(x) + 2sqrt(y)\nx + y >= 1\nx, y >= 0", REASON_INTERVAL_BOUND, 1);
    /* The derivatives of √(xy) along both axes are 0 at the origin, which is no maximum. */
    assert_optimum(NULL, "max sqrt(x*y)\nx^2 + y^2 <= 8\nx, y >= 0", STATUS_OPTIMAL, 2);
}

static void test_cusps(void)
{
    const char *text = "min (x + 1)^2 + y^2/2\nx <= 3\ny >= 0\ny <= x^3/8";
    g_autoptr(Trace) by_cases = solved("kkt", text);
    g_assert_cmpint(by_cases->outcome.reason, ==, REASON_NO_MULTIPLIERS);
    g_assert_cmpint(trace_iterate_count(by_cases), ==, 0);
    assert_vector(by_cases->outcome.x, 0, 0);
    assert_proven(NULL, text, REASON_INTERVAL_BOUND, 1);
}

static void test_critical_cone(void)
{
    assert_reason("kkt", "min x^2 - y^2\nx >= 0", REASON_SADDLE);
    assert_reason("kkt", "min -x^2\nx >= 0", REASON_WRONG_EXTREME);
    assert_reason(NULL, "min y^4 - x^2\nstart: (0, 0)", REASON_WRONG_EXTREME);
    /* The Hessian is indefinite, but positive on the first quadrant. */
    assert_reason("zoutendijk", "min x^2 + 4x*y + y^2 - x^3\nx, y >= 0\nstart: (0, 0)", REASON_SECOND_ORDER);
}

static void test_convex_kinks(void)
{
    g_autoptr(Trace) diamond = solved(NULL, "max x + 2y\n|x| + |y| <= 1");
    g_assert_cmpstr(diamond->method->id, ==, "reformulation");
    g_assert_nonnull(diamond->exact_x);
    assert_vector(diamond->outcome.x, 0, 1);
    assert_vector(diamond->outcome.multipliers, 2);
    assert_proven(NULL, "min |x - 1| + |x - 2| + |x - 5|", REASON_SUBGRADIENT, 4);
    assert_proven(NULL, "min (x - 1)^2 + (y - 4)^2 + 3|x| + 2|y|\nstart: (2, 2)", REASON_SUBGRADIENT, 8);
    assert_proven(NULL, "min sqrt(x^2 + y^2) + sqrt((x - 1)^2 + y^2) + 3sqrt(x^2 + (y - 1)^2)",
                  REASON_SUBGRADIENT, 1 + sqrt(2));
    assert_reason(NULL, "min |x| - 2y\ny >= |x - 1|", REASON_RAY);
    assert_reason(NULL, "min x\n|x| + |y| <= 1\nx + y >= 2", REASON_CONFLICT);
}

static void test_other_kinks(void)
{
    assert_proven(NULL, "max |x - 1| + 2|y|\n|x| + |y| <= 2", REASON_BEST_PIECE, 5);
    assert_proven("zoutendijk", "min |x^2 - 1| + x/2\n0 <= x + 3\nstart: 1", REASON_LOCAL_AT_KINK, 0.5);
    g_autoptr(Trace) beside = solved("barrier", "min x^2 + y^2 + min(0, 3x - y)\nx >= 0\nstart: (1, 0)");
    g_assert_false(outcome_is_minimum(&beside->outcome));
    assert_within(1e-7, beside->better.x, 0, 0.5);
}

static void test_convexity(void)
{
    assert_proven(NULL, "min x + 1/x\nx >= 0.1", REASON_CONVEX_ON_REGION, 2);
    assert_proven(NULL, "max x^0.5*y^0.5\nx + y <= 10\nx, y >= 0", REASON_CONVEX_ON_REGION, 5);
    assert_proven(NULL, "min x^2/y + y\nx >= 3\ny >= 1", REASON_CONVEX_ON_REGION, 6);
    assert_proven(NULL, "min ln(exp(x) + exp(-x))", REASON_CONVEX, log(2));
    assert_proven(NULL, "min a + b + c + d\na^2 + b^2 + c^2 + d^2 = 4", REASON_CONVEX_LAGRANGIAN, -4);
    assert_proven(NULL, "min 2x^2 + 4x*y\nx^2*y = 8\nx, y >= 0\nstart: (1, 1)", REASON_GEOMETRIC, 24);
    assert_proven(NULL, "min 100(y - x^2)^2 + (1 - x)^2\nstart: (-1.2, 1)", REASON_LEAST_VALUE, 0);
}

static void test_search(void)
{
    assert_proven(NULL, "min x^4 - 3x^2 + x + y^4 - 2y^2 + x*y", REASON_INTERVAL_BOUND, -5.95015708);
    assert_reason(NULL, "min x\nx*y >= 4\nx + y <= 3\nx, y >= 0", REASON_INTERVAL_CONFLICT);
    assert_proven(NULL, "max x*exp(-x^2 - y^2)", REASON_INTERVAL_BOUND, exp(-0.5) / sqrt(2));
    assert_optimum(NULL, "max x^2 + y^2\nx^2 + y^2 <= 1", STATUS_OPTIMAL, 1);
    g_autoptr(Trace) asymptote = solved(NULL, "min 1/x\nx >= 1");
    g_assert_null(asymptote->better.x);
    /* Neither a tiny factor nor a large constant may hide the better minimum. */
    const char *const texts[] = {"min x^4 - 3x^2 + x\nstart: 2", "min 1e-12(x^4 - 3x^2 + x)\nstart: 2",
                                 "min 1e9 + x^4 - 3x^2 + x\nstart: 2"};
    for (size_t k = 0; k < G_N_ELEMENTS(texts); k++) {
        g_autoptr(Trace) trace = solved(NULL, texts[k]);
        g_assert_cmpint(trace->outcome.reason, ==, REASON_SECOND_ORDER);
        assert_within(1e-6, trace->outcome.x, 1.13090112);
        assert_within(1e-6, trace->better.x, -1.30083957);
        g_auto(Diagnostic) error = {0};
        g_autoptr(Trace) quick = solve_without_search(trace->problem, &error);
        g_assert_null(quick->better.x);
    }
}

static void test_rays(void)
{
    g_autoptr(Trace) trace = solved(NULL, "min -3x - y\nx^2 <= y");
    assert_vector(trace->outcome.ray, 0, 1);
    g_assert_cmpfloat(vector_max_norm(trace->outcome.x, 2), <, 1000);
    assert_reason(NULL, "min exp(x) - y\nx, y >= 0", REASON_RAY);
    assert_reason(NULL, "max ln(x)\nx >= 1", REASON_RAY);
    g_autoptr(Trace) cubic = solved(NULL, "min x^3 - 3x\nstart: 2");
    g_assert_cmpint(cubic->outcome.reason, ==, REASON_SECOND_ORDER);
    assert_vector(cubic->better.ray, -1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/global/poles", test_poles);
    g_test_add_func("/global/infinite-derivatives", test_infinite_derivatives);
    g_test_add_func("/global/cusps", test_cusps);
    g_test_add_func("/global/critical-cone", test_critical_cone);
    g_test_add_func("/global/convex-kinks", test_convex_kinks);
    g_test_add_func("/global/other-kinks", test_other_kinks);
    g_test_add_func("/global/convexity", test_convexity);
    g_test_add_func("/global/search", test_search);
    g_test_add_func("/global/rays", test_rays);
    return g_test_run();
}
