/* The steps of the nonlinear methods, against calculations by hand. */
#include "runs.h"
#include "solver/families/kkt/record.h"
#include "solver/families/line/record.h"

#include <math.h>

#define BOWL "min x^2/2 + y^2\nstart: (2, 1)"
#define BOX "min (x - 2)^2 + 2(y - 1)^2\nx, y >= 0\nx <= 1\ny <= 3\nstart: (0, 0)"

static const LineStep *line_of(const Trace *trace, int k)
{
    return line_step_of(trace_iterate(trace, k));
}

static void test_steepest_descent(void)
{
    /* ∇f = (2, 2), and φ(t) = 3 − 8t + 6t². */
    g_autoptr(Trace) trace = solved("steepest-descent", BOWL);
    assert_near(line_of(trace, 0)->t, 2.0 / 3);
    assert_vector(trace_iterate(trace, 1)->x, 2.0 / 3, -1.0 / 3);
    assert_vector(trace_iterate(trace, 2)->x, 2.0 / 9, 1.0 / 9);
    assert_reason("steepest-descent", "min 1e-20*(exp(x) - 2x)", REASON_CONVEX);
}

static void test_conjugate_gradient(void)
{
    /* The second gradient is (2/3, −2/3), so β = (8/9)/8. */
    g_autoptr(Trace) trace = solved("conjugate-gradient", BOWL);
    assert_near(line_of(trace, 1)->beta, 1.0 / 9);
    assert_vector(line_of(trace, 1)->direction, -8.0 / 9, 4.0 / 9);
    g_assert_cmpint(trace_iterate_count(trace), ==, 3);
}

static void test_quasi_newton(void)
{
    /* s ∥ (1, 1) and y ∥ (1, 2): B = I + [1 2; 2 4]/3 − [1 1; 1 1]/2. */
    g_autoptr(Trace) trace = solved("quasi-newton", BOWL);
    assert_vector(line_of(trace, 1)->hessian, 5.0 / 6, 1.0 / 6, 1.0 / 6, 11.0 / 6);
    g_assert_cmpint(trace_iterate_count(trace), ==, 3);
}

static void test_newton_raphson(void)
{
    g_autoptr(Trace) trace = solved(NULL, "solve\nx^2 + y^2 = 2\nx = y\nstart: (2, 1)");
    g_assert_true(trace->method == &newton_raphson_method);
    assert_vector(line_of(trace, 0)->residuals, 3, 1);
    assert_vector(line_of(trace, 0)->jacobian, 4, 2, 1, -1);
    assert_vector(trace_iterate(trace, 1)->x, 7.0 / 6, 7.0 / 6);
    assert_reason(NULL, "solve\n1e-14*(x^2 + 1) = 0\nstart: 1", REASON_CONVEX);
    assert_reason(NULL, "solve\nx^3 = 0\nstart: 1", REASON_ZERO_RESIDUAL);
}

static void test_gauss_newton(void)
{
    /* h = (−1, −3) and ∇h = (1, 2), so 5d = 7. */
    g_autoptr(Trace) trace = solved(NULL, "solve\nx = 2\nx^2 = 4\nstart: 1");
    g_assert_true(trace->method == &gauss_newton_method);
    assert_vector(line_of(trace, 0)->hessian, 5);
    assert_vector(trace_iterate(trace, 1)->x, 2.4);
}

static void test_fit_from_far_away(void)
{
    g_autoptr(GString) text = g_string_new("fit y = a*exp(b/(t + c))\nstart: (2, 400000, 25000)\ndata:\nt y");
    for (int t = 50; t <= 125; t += 5)
        g_string_append_printf(text, "\n%d %.9f", t, 0.005 * exp(6000.0 / (t + 350)));
    g_autoptr(Trace) plain = solved(NULL, g_string_prepend(text, "method: gauss-newton\n")->str);
    g_assert_false(outcome_is_minimum(&plain->outcome));
    g_autoptr(Trace) trace = solved(NULL, strchr(text->str, '\n'));
    g_assert_true(trace->is_safeguarded);
    assert_within(1e-6, trace->outcome.x, 0.005, 6000, 350);
}

static void test_frank_wolfe(void)
{
    /* ∇f = (−4, −4) picks (1, 3), and φ(t) = 6 − 16t + 19t². */
    g_autoptr(Trace) trace = solved("frank-wolfe", BOX);
    assert_vector(line_of(trace, 0)->target, 1, 3);
    assert_near(line_of(trace, 0)->t, 8.0 / 19);
    assert_reason("frank-wolfe", "min (x - 1)^2\nx >= 0\nstart: 0", REASON_LP_UNBOUNDED);
}

static void test_gradient_projection(void)
{
    /* u = (−4, −4): the first is released, and x ≤ 1 blocks d = (4, 0). */
    g_autoptr(Trace) trace = solved("gradient-projection", BOX);
    assert_vector(line_of(trace, 0)->multipliers, -4, -4, 0, 0);
    assert_vector(line_of(trace, 0)->direction, 4, 0);
    assert_near(line_of(trace, 0)->t_max, 0.25);
    assert_vector(trace_iterate(trace, 2)->x, 1, 1);
}

static void test_active_set(void)
{
    g_autoptr(Trace) trace = solved(NULL, BOX);
    g_assert_true(trace->method == &active_set_method);
    assert_vector(line_of(trace, 0)->direction, 2, 0);
    g_assert_cmpint(line_of(trace, 0)->blocking, ==, 2);
    g_assert_cmpint(line_of(trace, 1)->released[0], ==, 1);
    assert_vector(line_of(trace, 1)->direction, 0, 1);
    assert_vector(trace->outcome.multipliers, 0, 0, 2, 0);
}

static void test_kkt(void)
{
    g_autoptr(Trace) trace = solved("kkt", "min x + y\nx^2 + y^2 <= 2");
    g_assert_cmpuint(kkt_record(trace)->cases->len, ==, 2);
    g_assert_cmpuint(g_array_index(kkt_record(trace)->cases, KktCase, 0).candidates->len, ==, 0);
    g_assert_cmpuint(g_array_index(kkt_record(trace)->cases, KktCase, 1).candidates->len, ==, 2);
    g_assert_cmpint(trace_iterate_count(trace), ==, 1);
    assert_vector(trace->outcome.x, -1, -1);
    assert_vector(trace->outcome.multipliers, 0.5);
    assert_optimum("kkt", "min x + y\nx^2 + y^2 <= 1e-10", STATUS_OPTIMAL, -G_SQRT2 * 1e-5);
}

static void test_sqp(void)
{
    /* min −2d + d² with 3 + 4d ≤ 0 gives d = −3/4, and −2 + 2d + 4u = 0. */
    g_autoptr(Trace) trace = solved(NULL, "min (x - 3)^2\nx^2 <= 1\nstart: 2");
    g_assert_true(trace->method == &sqp_method);
    assert_vector(line_of(trace, 0)->direction, -0.75);
    assert_vector(line_of(trace, 0)->multipliers, 0.875);
    assert_vector(line_of(trace, 1)->hessian, 3.75);
    /* It does not jump out of a narrow valley that second derivatives cannot see. */
    assert_reason("sqp", "min x^4 - 200x^6\nstart: 0", REASON_UNDECIDED);
}

static void test_cusps(void)
{
    static const char *const texts[] = {
        "min -x\ny <= (1 - x)^3\ny >= 0",
        "min x\ny^2 = x^3",
        "min x\nx^2 <= 0",
        "min x\ny >= x^2\ny <= 0",
        "min y\n(x - 1)^2 + y^2 <= 1\n(x + 1)^2 + y^2 <= 1",
        "min y\n(x - 1)^2 + y^2 = 1\n(x - 2)^2 + y^2 = 4",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(texts); k++) {
        g_autoptr(Trace) trace = solved(NULL, texts[k]);
        g_assert_true(trace->outcome.reason == REASON_NO_MULTIPLIERS ||
                      trace->outcome.reason == REASON_INTERVAL_BOUND);
        g_assert_null(trace->outcome.multipliers);
        assert_reason("kkt", texts[k], REASON_NO_MULTIPLIERS);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/iterates/steepest-descent", test_steepest_descent);
    g_test_add_func("/iterates/conjugate-gradient", test_conjugate_gradient);
    g_test_add_func("/iterates/quasi-newton", test_quasi_newton);
    g_test_add_func("/iterates/newton-raphson", test_newton_raphson);
    g_test_add_func("/iterates/gauss-newton", test_gauss_newton);
    g_test_add_func("/iterates/fit-from-far-away", test_fit_from_far_away);
    g_test_add_func("/iterates/frank-wolfe", test_frank_wolfe);
    g_test_add_func("/iterates/gradient-projection", test_gradient_projection);
    g_test_add_func("/iterates/active-set", test_active_set);
    g_test_add_func("/iterates/kkt", test_kkt);
    g_test_add_func("/iterates/sqp", test_sqp);
    g_test_add_func("/iterates/cusps", test_cusps);
    return g_test_run();
}
