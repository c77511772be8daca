/* What is claimed, whichever method runs. */
#include "../problem/support.h"
#include "runs.h"
#include "solver/families/equality/record.h"
#include "solver/families/kkt/record.h"
#include "solver/families/line/descent.h"

static const char *const CONSTRAINED[] = {"zoutendijk", "penalty", "barrier", "subgradient"};

static void assert_no_claim(const char *method, const char *text)
{
    g_autoptr(Trace) trace = solved(method, text);
    if (reason_status(trace->outcome.reason) != STATUS_STOPPED)
        g_error("%s\nends for reason %d", text, trace->outcome.reason);
}

static void test_stationary_points(void)
{
    assert_reason(NULL, "min x^4\nstart: 0", REASON_CONVEX);
    assert_reason(NULL, "min x^4 - 2x^2 + x\nstart: 2", REASON_SECOND_ORDER);
    assert_reason(NULL, "min x^2 - y^2\nstart: (0, 0)", REASON_SADDLE);
    assert_reason(NULL, "max x^2\nstart: 0", REASON_WRONG_EXTREME);
    assert_reason(NULL, "min x^3\nstart: 1", REASON_UNDECIDED);
    assert_reason(NULL, "min (y - x^2)(y - 3x^2)\nstart: (0, 0)", REASON_UNDECIDED);
    assert_reason("penalty", "min x^3\nx >= 0\nstart: 1", REASON_CONVEX_ON_REGION);
}

static void test_asymptotes(void)
{
    assert_no_claim(NULL, "min exp(-x)");
    assert_no_claim(NULL, "min exp(-x) + 5");
    assert_no_claim(NULL, "min exp(-x)\nstart: 800");
    assert_no_claim(NULL, "max exp(-x^2)\nstart: 30");
    assert_no_claim(NULL, "solve exp(x) = 0");
    assert_no_claim(NULL, "min 1/x\nx >= 1");
}

static void test_kinks(void)
{
    assert_reason("zoutendijk", "min |x - 1|\nstart: 3", REASON_SUBGRADIENT);
    assert_reason("zoutendijk", "min x^2 - |x|\nstart: 0", REASON_KINK);
    assert_reason("zoutendijk", "min sqrt(x)\nx >= 0\nstart: 1", REASON_INTERVAL_BOUND);
}

static void test_scaling(void)
{
    g_autoptr(Trace) trace = solved("zoutendijk", "min 1e-12x^2 + 1e12y^2\nstart: (5, 5)");
    assert_vector(trace->outcome.x, 0, 0);
    g_autoptr(Trace) flat = solved(NULL, "min 1e-20(x - 3)^2");
    assert_vector(flat->outcome.x, 3);
    assert_optimum(NULL, "min 1e10(x + y)\nx^2 + y^2 <= 2", STATUS_OPTIMAL, -2e10);
    assert_optimum(NULL, "min x + y\nx^2 + y^2 <= 2e12", STATUS_OPTIMAL, -2e6);
    assert_optimum("barrier", "min x + y\nx + y >= 1\nx <= -30000\nx >= -40000", STATUS_OPTIMAL, 1);
}

/* At x = 1.002 the violation is below 1e-8, although the region ends at x = 1. */
static void test_cusp(void)
{
    g_autoptr(Trace) trace = solved("penalty", "max x\ny <= (1 - x)^3\ny >= 0");
    g_assert_true(!outcome_is_kkt_point(&trace->outcome) || trace->objective < 1 + 1e-5);
}

static void test_unbounded(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(CONSTRAINED); i++) {
        g_autoptr(Trace) trace = solved(CONSTRAINED[i], "min x^2 - y\nx + y >= 1");
        assert_vector(trace->outcome.ray, 0, 1);
    }
    assert_reason(NULL, "min (x + y)^2 + x", REASON_RAY);
    assert_reason(NULL, "min -x\ny >= x^2", REASON_CURVE);
}

static void test_infeasible(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(CONSTRAINED); i++)
        assert_reason(CONSTRAINED[i], "min x^2\nx + y >= 2\nx + y <= 1", REASON_CONFLICT);
    assert_reason(NULL, "min x\nx^2 + y^2 <= 1\n(x - 3)^2 + y^2 <= 1", REASON_CONFLICT);
    assert_optimum(NULL, "min x\nx^2 + y^2 <= 1\n(x - 2)^2 + y^2 <= 1", STATUS_OPTIMAL, 1);
    assert_reason(NULL, "min x\nx^2 + y^2 >= 4\nx^2 + y^2 <= 1", REASON_INTERVAL_CONFLICT);
}

static void test_residuals(void)
{
    assert_reason(NULL, "solve x^3 = 8", REASON_ZERO_RESIDUAL);
    assert_reason(NULL, "solve 1e9x = 0\ny = 1\ny = 2", REASON_CONVEX);
    assert_reason(NULL, "fit y = a*t + b\ndata:\nt y\n0 1\n1 3\n2 5", REASON_ZERO_RESIDUAL);
    assert_reason(NULL, "fit y = a*t + b\ndata:\nt y\n0 1\n1 3\n2 6", REASON_CONVEX);
}

static void test_integers_ignored(void)
{
    assert_reason("simplex", "max x\n2x <= 3\nx integer", REASON_FRACTIONAL);
    assert_reason("simplex", "max x\n2x <= 4\nx integer", REASON_REDUCED_COSTS);
    assert_reason("zoutendijk", "min x\nx >= 1.00000001\nx integer", REASON_FRACTIONAL);
    assert_reason("simplex", "max x\nx >= 0\nx integer", REASON_RAY);
    assert_reason("simplex", "max x\n2x - 2y = 1\nx, y integer", REASON_RELAXATION_UNBOUNDED);
}

static void test_choice_of_method(void)
{
    const char *cases[][2] = {{"min x\nx >= 0", "simplex"},
                              {"min x^2", "newton"},
                              {"min x^2\nx >= 1", "active-set"},
                              {"min x^2 + y^2\nx + y = 1", "lagrange"},
                              {"solve x^2 = 2", "newton-raphson"},
                              {"solve x = 1, x = 2", "gauss-newton"},
                              {"min x\nx^2 <= 1", "sqp"},
                              {"min x\nx binary", "branch-and-bound"},
                              {"min 100(y - x^2)^2 + (1 - x)^2\ny >= -2\nstart: (-2, 1)", "sqp"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Trace) trace = solved(NULL, cases[i][0]);
        g_assert_cmpstr(trace->method->id, ==, cases[i][1]);
    }
    assert_not_run("simplex", "min x^2", "2:9: try “newton”");
    assert_not_run("simplx", "min x", "2:9: did you mean “simplex”");
}

static const char *first_applicable(const Method *method)
{
    static const char *const texts[] = {"min x^4\nstart: 1",
                                        "max x + 2y\nx + y <= 4\nx, y >= 0\nstart: (1, 1)",
                                        "min x^2 + y^2\nx + y = 1",
                                        "solve x^3 = 2\nstart: 1",
                                        "min |x|",
                                        "min x + y\nx + 2y >= 3\nx, y >= 0",
                                        "max x\n2x <= 3\nx >= 0, integer"};
    for (size_t k = 0; k < G_N_ELEMENTS(texts); k++) {
        g_autoptr(Problem) problem = read_valid(texts[k]);
        if (!method_check_applicable(method, problem))
            return texts[k];
    }
    g_error("%s applies to none of the problems", method->id);
}

static void test_cancellation(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_cancellable_push_current(cancellable);
    for (int index = 0; index < method_count(); index++) {
        const Method *method = method_at(index);

        const char *text = first_applicable(method);
        g_autoptr(Trace) trace = solved(method->id, text);
        g_assert_cmpint(trace_iterate_count(trace), <=, 1);
        g_assert_cmpint(reason_status(trace->outcome.reason), ==, STATUS_STOPPED);
    }
    g_cancellable_pop_current(cancellable);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/verdicts/stationary-points", test_stationary_points);
    g_test_add_func("/verdicts/asymptotes", test_asymptotes);
    g_test_add_func("/verdicts/kinks", test_kinks);
    g_test_add_func("/verdicts/scaling", test_scaling);
    g_test_add_func("/verdicts/cusp", test_cusp);
    g_test_add_func("/verdicts/unbounded", test_unbounded);
    g_test_add_func("/verdicts/infeasible", test_infeasible);
    g_test_add_func("/verdicts/residuals", test_residuals);
    g_test_add_func("/verdicts/integers-ignored", test_integers_ignored);
    g_test_add_func("/verdicts/choice-of-method", test_choice_of_method);
    g_test_add_func("/verdicts/cancellation", test_cancellation);
    return g_test_run();
}
