/* Newton's and Zoutendijk's methods. */
#include "runs.h"
#include "solver/families/line/record.h"

#include <math.h>

static const LineStep *line_of(const Trace *trace, int k)
{
    return line_step_of(trace_iterate(trace, k));
}

static void test_newton_on_a_quadratic(void)
{
    g_autoptr(Trace) trace = solved(NULL, "min x^2 + x*y + y^2 - 3x\nstart: (0, 0)");
    g_assert_cmpint(trace_iterate_count(trace), ==, 2);
    assert_vector(line_of(trace, 0)->gradient, -3, 0);
    assert_vector(line_of(trace, 0)->hessian, 2, 1, 1, 2);
    assert_vector(line_of(trace, 0)->direction, 2, -1);
    assert_vector(trace->outcome.curvatures, 1, 3);
}

static void test_newton_halves(void)
{
    /* d = −x(1 + x²) = −10, and only t = 1/4 gives |x| < 2. */
    g_autoptr(Trace) trace = solved(NULL, "min sqrt(1 + x^2)\nstart: 2");
    g_assert_cmpint(line_of(trace, 0)->halvings, ==, 2);
    assert_vector(trace_iterate(trace, 1)->x, -0.5);
    /* d = −6 leads out of the domain, and t = 1/2 to its edge. */
    g_autoptr(Trace) undefined = solved(NULL, "min x - ln(x)\nstart: 3");
    assert_vector(trace_iterate(undefined, 1)->x, 1.5);
}

static void test_newton_shifts(void)
{
    g_autoptr(Trace) trace = solved(NULL, "min x^4 - 8x^2\nstart: 1");
    assert_near(line_of(trace, 0)->least_eigenvalue, -4);
    assert_near(line_of(trace, 0)->shift, 4.4);
    assert_vector(line_of(trace, 0)->direction, 30);
}

static void test_newton_stays_near_without_curvature(void)
{
    g_autoptr(Trace) trace = solved(NULL, "min sin(x)\nstart: 0");
    assert_within(1e-7, trace->outcome.x, -G_PI / 2);
}

static void test_newton_below_the_rounding_of_f(void)
{
    g_autoptr(Trace) trace = solved(NULL, "min (x - 1)^4 + (y - 2)^6 + 5");
    g_assert_cmpint(trace->outcome.reason, ==, REASON_CONVEX);
    assert_within(1e-6, trace->outcome.x, 1, 2);
}

static void test_zoutendijk_steps(void)
{
    g_autoptr(Trace) trace =
        solved("zoutendijk", "min (x - 4)^2 + (y - 2)^2\nx + y <= 4\nx, y >= 0\nstart: (0, 0)");
    const LineStep *first = line_of(trace, 0), *second = line_of(trace, 1);
    g_assert_cmpmem(first->active, first->active_count * sizeof(int), ((int[]){1, 2}), 2 * sizeof(int));
    assert_vector(first->direction, 1, 1);
    g_assert_cmpint(first->blocking, ==, 0);
    assert_near(first->t, 2);
    assert_vector(second->direction, 1, -1);
    assert_near(second->t_max, 2);
    assert_near(second->t, 1);
    assert_vector(trace->outcome.x, 3, 1);
    assert_vector(trace->outcome.multipliers, 2, 0, 0);
}

static void test_zoutendijk_takes_the_shortest_direction(void)
{
    g_autoptr(Trace) trace = solved("zoutendijk", "min (x - 1)^2 + y^2\nx >= -5\nstart: (0, 0)");
    g_assert_true(line_of(trace, 0)->tied);
    assert_vector(line_of(trace, 0)->direction, 1, 0);
    g_assert_true(isinf(line_of(trace, 0)->t_max));
}

static void test_zoutendijk_keeps_equalities(void)
{
    g_autoptr(Trace) trace = solved("zoutendijk", "max ln(x) + 2ln(y)\nx + y = 3\nstart: (2, 1)");
    assert_vector(line_of(trace, 0)->direction, -1, 1);
    assert_vector(trace->outcome.x, 1, 2);
    assert_vector(trace->outcome.multipliers, 1);
}

static void test_iterates_stay_in_the_domain(void)
{
    g_autoptr(Trace) trace = solved("zoutendijk", "min ln(x)\nstart: 1");
    g_assert_true(isfinite(last_iterate(trace)->objective));
}

static void test_starts(void)
{
    const char *outside = "min x^2 + 2y^2\nx + y >= 2\nstart: (0, 0)";
    assert_not_run("zoutendijk", outside, "3:8: violates constraint (1)");
    g_autoptr(Trace) repaired = solved(NULL, outside);
    assert_vector(repaired->start, 1, 1);
    assert_not_run(NULL, "min ln(x)\nstart: -1", "2:8: not defined at the start");
}

static void test_default_start_is_not_stationary(void)
{
    assert_optimum(NULL, "max x*y\nx + y <= 4\nx, y >= 0", STATUS_OPTIMAL, 4);
    assert_optimum(NULL, "min -x^2\n-1 <= x <= 2", STATUS_OPTIMAL, -4);
    /* From (1, 1) the iterates keep to x = y, and end at a saddle. */
    assert_reason(NULL, "solve x^2 + y^2 = 4\nx*y = 1\nstart: (1, 1)", REASON_SADDLE);
    assert_reason(NULL, "solve x^2 + y^2 = 4\nx*y = 1", REASON_ZERO_RESIDUAL);
}

static void test_limit(void)
{
    g_autoptr(Trace) trace = solved(NULL, "min x^4\nstart: 9\niterations: 2");
    g_assert_cmpint(trace->outcome.reason, ==, REASON_LIMIT);
    assert_vector(trace->outcome.x, 4);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/descent/newton-on-a-quadratic", test_newton_on_a_quadratic);
    g_test_add_func("/descent/newton-halves", test_newton_halves);
    g_test_add_func("/descent/newton-shifts", test_newton_shifts);
    g_test_add_func("/descent/newton-stays-near-without-curvature", test_newton_stays_near_without_curvature);
    g_test_add_func("/descent/newton-below-the-rounding-of-f", test_newton_below_the_rounding_of_f);
    g_test_add_func("/descent/zoutendijk-steps", test_zoutendijk_steps);
    g_test_add_func("/descent/zoutendijk-takes-the-shortest-direction",
                    test_zoutendijk_takes_the_shortest_direction);
    g_test_add_func("/descent/zoutendijk-keeps-equalities", test_zoutendijk_keeps_equalities);
    g_test_add_func("/descent/iterates-stay-in-the-domain", test_iterates_stay_in_the_domain);
    g_test_add_func("/descent/starts", test_starts);
    g_test_add_func("/descent/default-start-is-not-stationary", test_default_start_is_not_stationary);
    g_test_add_func("/descent/limit", test_limit);
    return g_test_run();
}
