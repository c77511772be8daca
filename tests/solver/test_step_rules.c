#include "runs.h"
#include "solver/families/line/step_rule.h"
#include "solver/idle_settings.h"

#include <math.h>

#define VALLEY "min x^2 + 4y^2\nstart: (4, 1)\n"

static const LineStep *line_at(const Trace *trace, int k)
{
    return line_step_of(trace_iterate(trace, k));
}

static void test_constant(void)
{
    g_autoptr(Trace) plain = solved("steepest-descent", VALLEY "step-rule: constant\nstep: 0.1");
    assert_vector(trace_iterate(plain, 2)->x, 2.56, 0.04);
    g_autoptr(Trace) heavy =
        solved("steepest-descent", VALLEY "step-rule: constant\nstep: 0.1\nmomentum: 0.5");
    g_assert_null(line_at(heavy, 0)->momentum);
    assert_vector(line_at(heavy, 1)->momentum, -0.4, -0.4);
    assert_vector(trace_iterate(heavy, 2)->x, 2.16, -0.36);
    g_autoptr(Trace) outside = solved("newton", "min x - ln(x)\nstart: 3\nstep-rule: constant");
    g_assert_true(line_at(outside, 0)->leaves_domain);
    assert_vector(outside->outcome.x, 3);
}

static void test_step_limit(void)
{
    static const char *const cases[][2] = {
        {"steepest-descent", ""}, {"steepest-descent", "momentum: 0.3"}, {"newton", ""}};
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autofree char *text =
            g_strconcat(VALLEY "step-rule: constant\niterations: 2000\n", cases[k][1], NULL);
        g_autoptr(Trace) trace = solved(cases[k][0], text);
        for (int share = 95; share <= 105; share += 10) {
            g_autofree char *near =
                g_strdup_printf("%s\nstep: %d/100000", text,
                                (int)(1000 * share * line_step_limit(trace->method, trace->problem)));
            assert_reason(cases[k][0], near, share < 100 ? REASON_CONVEX : REASON_DIVERGED);
        }
    }
}

static void test_plain_newton(void)
{
    assert_reason("newton", "min x^4/4 - x^2 + y^2\nstart: (0.5, 1)\nstep-rule: constant", REASON_SADDLE);
    g_autoptr(Trace) singular = solved("newton", "min x^4 + x + y^2\nstart: (0, 1)\nstep-rule: constant");
    g_assert_true(line_at(singular, 0)->is_singular);
    g_autoptr(Trace) cycle =
        solved("newton-raphson", "solve x^3 - 2x + 2 = 0\nstart: 0\nstep-rule: constant\niterations: 4");
    for (int k = 0; k <= 4; k++)
        assert_vector(trace_iterate(cycle, k)->x, k % 2);
}

static void test_trials(void)
{
    /* φ(t) = 20 − 128t + 320t², so c = 1/10 allows t ≤ 9/25, and c = 3/8 allows just t ≤ 1/4. */
    g_autoptr(Trace) tie = solved("steepest-descent", VALLEY "step-rule: armijo\ndecrease: 3/8");
    assert_near(line_at(tie, 0)->t, 0.25);
    g_autoptr(Trace) longer = solved("steepest-descent", VALLEY "step-rule: armijo\nstep: 0.7");
    assert_near(line_at(longer, 0)->t, 0.35);
    /* |φ′| ≤ 25.6 for t in [0.16, 0.24], and the trials are 0.07, 0.14, 0.28 and 0.21. */
    g_autoptr(Trace) wolfe =
        solved("steepest-descent", VALLEY "step-rule: wolfe\nstep: 0.07\ncurvature: 0.2");
    g_assert_cmpint(line_at(wolfe, 0)->trial_count, ==, 4);
    assert_near(line_at(wolfe, 0)->t, 0.21);
}

static void test_every_pair(void)
{
    static const char *const methods[] = {"steepest-descent", "newton",         "conjugate-gradient",
                                          "quasi-newton",     "newton-raphson", "gauss-newton"};
    static const char *const rules[] = {"exact", "halving", "constant\nstep: 0.2", "armijo", "wolfe"};
    for (size_t i = 0; i < G_N_ELEMENTS(methods); i++)
        for (size_t k = 0; k < G_N_ELEMENTS(rules); k++) {
            g_autofree char *text = g_strconcat(
                "solve\nx + y^3/10 = 1.1\ny - x/5 = 0.8\nstart: (2, 0)\niterations: 900\nstep-rule: ",
                rules[k], NULL);
            g_autoptr(Trace) trace = solved(methods[i], text);
            assert_within(1e-6, trace->outcome.x, 1, 1);
            g_assert_cmpint(trace_step(trace, 2).kind, ==,
                            line_rule(trace->problem->settings.step_rule)->step);
        }
    assert_optimum("steepest-descent", "min 1000 + (x - 1)^2 + 3(y + 2)^2\nstep-rule: armijo", STATUS_OPTIMAL,
                   1000);
}

static void assert_one_note(const char *method, const char *text, const char *part)
{
    g_autoptr(Trace) trace = solved(method, text);
    const GArray *notes = idle_settings_of(trace->arena, trace->problem, trace->method);
    g_assert_cmpint(notes->len, ==, 1);
    g_assert_nonnull(strstr(g_array_index(notes, Remark, 0).text, part));
    g_assert_true(outcome_is_minimum(&trace->outcome));
}

static void test_idle_settings(void)
{
    assert_one_note("newton", VALLEY "step-rule: polyak", "subgradient");
    assert_one_note("steepest-descent", VALLEY "momentum: 0.5", "constant");
    assert_one_note("steepest-descent", VALLEY "step-rule: armijo\ncurvature: 0.5", "wolfe");
    assert_one_note("subgradient", "min x^2\n2x + y >= 2\n0 <= y <= 1\nstep-rule: wolfe",
                    "without constraints");
    assert_one_note("sqp", VALLEY "x + y >= 1\nu: 1, 2, 3", "each constraint");
    assert_one_note("sqp", VALLEY "x + y >= 1\nu: -1", "negative");
    assert_one_note("interior-point", VALLEY "x + y >= 1\nu: 0", "positive");
    assert_not_run("subgradient", "min x^2 + y^2\nx + y >= 1\nu: -1", "3:4: cannot be negative");
}

/* A default method is not replaced by another when the user's own rule makes it fail. */
static void test_no_fallback(void)
{
    g_autoptr(Trace) trace = solved(NULL, "min sqrt(1 + x^2)\nstart: 2\nstep-rule: constant");
    g_assert_cmpstr(trace->method->id, ==, "newton");
    g_assert_cmpint(reason_status(trace->outcome.reason), ==, STATUS_STOPPED);
}

static void test_sqp_multipliers(void)
{
    static const char *const texts[] = {
        "min exp(x + 2y)\nx^2 + y^2 = 5\nstart: (-1.5, -1.5)",
        "min exp(x + 2y)\nx^2 + y^2 <= 5\nstart: (-1.5, -1.5)",
        "min (x + 2y + 9)^2\nx^2 + y^2 = 5\nstart: (-1.5, -1.5)",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(texts); k++) {
        g_autoptr(Trace) trace = solved("sqp", texts[k]);
        assert_within(1e-7, trace->outcome.x, -1, -2);
        g_assert_cmpint(trace_iterate_count(trace), <=, 12);
    }
    /* L = 2I, and the constraint is linearised to 2d₁ = 0. */
    g_autoptr(Trace) given = solved("sqp", "min x + y\nx^2 + y^2 = 1\nstart: (1, 0)\nu: 1");
    assert_vector(line_at(given, 0)->hessian, 2, 0, 0, 2);
}

static void test_penalty_at_domain_edge(void)
{
    g_autoptr(Trace) trace = solved("penalty", "min x^2.5 + x + (y - 9)^2\nx + y <= 4\nx, y >= 0");
    assert_within(1e-6, trace->outcome.x, 0, 4);
    g_autoptr(Trace) pole = solved("penalty", "min x + 9y\n1/x + 1/y <= 2\nx, y >= 0");
    assert_within(1e-6, pole->outcome.x, 2, 2.0 / 3);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/step-rules/constant", test_constant);
    g_test_add_func("/step-rules/step-limit", test_step_limit);
    g_test_add_func("/step-rules/plain-newton", test_plain_newton);
    g_test_add_func("/step-rules/trials", test_trials);
    g_test_add_func("/step-rules/every-pair", test_every_pair);
    g_test_add_func("/step-rules/idle-settings", test_idle_settings);
    g_test_add_func("/step-rules/no-fallback", test_no_fallback);
    g_test_add_func("/step-rules/sqp-multipliers", test_sqp_multipliers);
    g_test_add_func("/step-rules/penalty-at-domain-edge", test_penalty_at_domain_edge);
    return g_test_run();
}
