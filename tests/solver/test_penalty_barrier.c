/* The penalty and barrier methods. */
#include "analysis/reference_optimum.h"
#include "runs.h"
#include "solver/families/penalty/record.h"

#include <math.h>

static void assert_minimiser(const char *method, const char *text, double x)
{
    g_autoptr(Trace) trace = solved(method, text);
    assert_all_near(text, last_iterate(trace)->x, &x, 1, 1e-8);
}

/* x(μ) = μ/(1 + μ) */
static void test_penalty_list(void)
{
    g_autoptr(Trace) trace = solved("penalty", "min x^2\nx >= 1\nmu: 0, 1, 9");
    g_assert_cmpint(trace_iterate_count(trace), ==, 3);
    assert_vector(trace_iterate(trace, 0)->x, 0);
    assert_vector(trace_iterate(trace, 1)->x, 0.5);
    assert_near(landscape_step_of(last_iterate(trace))->value, 0.9);
    g_assert_cmpint(trace->outcome.reason, ==, REASON_LAST_MU);
}

static void test_penalty_exponents(void)
{
    assert_minimiser("penalty", "min x^2\nx >= 1\np: 1\nmu: 1", 0.5);
    assert_optimum("penalty", "min x^2\nx >= 1\np: 1\nmu: 3", STATUS_OPTIMAL, 1);
    assert_minimiser("penalty", "min x\nx >= 0\np: 3\nmu: 3", -1.0 / 3);
    assert_minimiser("penalty", "min x\nx = 0\np: 1.5\nmu: 2", -1.0 / 9);
}

static void test_penalty_too_weak(void)
{
    assert_reason("penalty", "min 2x\nx >= 0\np: 1\nmu: 1", REASON_NO_MINIMUM);
    assert_optimum("penalty", "min 2x\nx >= 0\np: 1", STATUS_OPTIMAL, 0);
}

static void test_barriers(void)
{
    assert_minimiser("barrier", "min x\nx >= 1\nmu: 4", 3);
    assert_minimiser("barrier", "min x\nx >= 1\nmu: 4\nbarrier: log", 5);
    assert_minimiser("barrier", "max x\nx <= 1\nmu: 0.25", 0.5);
    /* On x + y = 1, x − ln x − ln y is least where x² − 3x + 1 = 0. */
    assert_minimiser("barrier", "min x\nx + y = 1\nx, y >= 0\nmu: 1\nbarrier: log", (3 - sqrt(5)) / 2);
}

static void test_convergence(void)
{
    for (int barrier = 0; barrier < 2; barrier++) {
        g_autoptr(Trace) trace = solved(barrier ? "barrier" : "penalty", "max x + y\nx^2 + y^2 <= 2\nx <= 3");
        g_assert_cmpint(trace->outcome.reason, ==, REASON_CONVEX);
        assert_within(1e-6, trace->outcome.x, 1, 1);
        assert_within(1e-6, trace->outcome.multipliers, 0.5, 0);
    }
}

static void test_barrier_refusals(void)
{
    assert_not_run("barrier", "min x\nx >= 1\nstart: 1", "3:8: strictly inside");
    assert_not_run("barrier", "min x\nx >= 1\ny = 2\nstart: (2, 1)", "4:8: violates constraint (2)");
    assert_not_run("barrier", "min x\nx >= 1\nx <= 1", "4:9: no start point strictly inside");
    assert_not_run("barrier", "min x\nx >= 1\nmu: 0", "3:5: μ > 0");
    assert_not_run("barrier", "min x\nx^2 = 1\nx >= 0", "4:9: nonlinear equality; try “sqp”");
}

static void test_reference_optimum(void)
{
    g_autoptr(Trace) trace = solved("penalty", "min x^2\nx >= 1\nmu: 1");
    g_autoptr(Arena) arena = arena_new();
    ReferenceOptimum reference = reference_optimum_of(arena, trace);
    g_assert_true(reference.global);
    assert_vector(reference.optimum, 1);
    assert_near(reference.path[reference.path_count / 2], 0.5);
    for (int k = 1; k < reference.path_count; k++)
        g_assert_cmpfloat(reference.path[k - 1], <, reference.path[k]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sequential/penalty-list", test_penalty_list);
    g_test_add_func("/sequential/penalty-exponents", test_penalty_exponents);
    g_test_add_func("/sequential/penalty-too-weak", test_penalty_too_weak);
    g_test_add_func("/sequential/barriers", test_barriers);
    g_test_add_func("/sequential/convergence", test_convergence);
    g_test_add_func("/sequential/barrier-refusals", test_barrier_refusals);
    g_test_add_func("/sequential/survey", test_reference_optimum);
    return g_test_run();
}
