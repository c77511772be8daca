/* The interior-point method by hand, and on seeded random problems against the simplex method and SQP. */
#include "runs.h"
#include "solver/families/interior/record.h"

#include <math.h>

static const InteriorStep *step_at(const Trace *trace, int k)
{
    return interior_step_of(trace_iterate(trace, k));
}

/* For min x with x ≥ 0, the equations are Δu = 1 − u, Δs = Δx and uΔs + sΔu = μ − su. So x(μ) = μ. */
static void test_by_hand(void)
{
    g_autoptr(Trace) trace = solved("interior-point", "min x\nx >= 0\nstart: 2\nu: 1/2\nmu: 1/2, 1/4");
    const InteriorStep *first = step_at(trace, 0);
    assert_vector(first->direction.x, -3);
    assert_vector(first->direction.u, 0.5);
    assert_vector(first->aim, 0.5);
    assert_near(first->t_max, 2.0 / 3);
    assert_near(first->t, 0.66);
    assert_vector(step_at(trace, 1)->point.s, 0.02);
    assert_vector(step_at(trace, 1)->point.u, 0.83);
    g_assert_cmpint(trace_iterate_count(trace), ==, 3);
    g_assert_cmpint(trace->outcome.reason, ==, REASON_LAST_MU);
}

static void check_iterates(const Trace *trace)
{
    for (int k = 0; k < trace_iterate_count(trace); k++) {
        const InteriorStep *step = step_at(trace, k);
        double sum = 0;
        for (int i = 0; i < trace->problem->m; i++)
            if (!trace->program.constraints[i].equality) {
                g_assert_cmpfloat(fmin(step->point.s[i], step->point.u[i]), >, 0);
                sum += step->point.s[i] * step->point.u[i];
            }
        assert_near(step->mu, sum / interior_slack_count(trace->problem) / 10);
    }
}

static void check_against(const char *method, const char *text)
{
    g_autoptr(Trace) other = solved(method, text);
    g_autoptr(Trace) trace = solved("interior-point", text);
    Status status = reason_status(other->outcome.reason);
    if (reason_status(trace->outcome.reason) != status ||
        (status == STATUS_OPTIMAL &&
         !(fabs(trace->objective - other->objective) <= 1e-6 * (1 + fabs(other->objective)))))
        g_error("%s at %g, and not %s at %g:\n%s", reason_type(trace->outcome.reason)->id, trace->objective,
                reason_type(other->outcome.reason)->id, other->objective, text);
    check_iterates(trace);
}

static void append_form(GString *text, GRand *random, int n, int scale)
{
    for (int j = 1; j <= n; j++)
        g_string_append_printf(text, " %+d*x%d", scale * g_rand_int_range(random, -3, 7), j);
}

static void test_linear(void)
{
    static const char *const relations[] = {"<=", "<=", "<=", ">=", "="};
    static const int scales[] = {1, 1, 1, 30, 1000};
    g_autoptr(GRand) random = g_rand_new_with_seed(15);
    for (int round = 0; round < (g_test_thorough() ? 3000 : 200); round++) {
        int n = g_rand_int_range(random, 2, 6), size = scales[g_rand_int_range(random, 0, 5)];
        g_autoptr(GString) text = g_string_new(round % 2 ? "max 0" : "min 0");
        append_form(text, random, n, scales[g_rand_int_range(random, 0, 5)]);
        for (int rows = g_rand_int_range(random, 1, 6); rows > 0; rows--) {
            append_form(g_string_append(text, "\n0"), random, n, 1);
            const char *relation = relations[g_rand_int_range(random, 0, 5)];
            g_string_append_printf(text, " %s %d", relation, size * g_rand_int_range(random, 0, 12));
        }
        for (int j = 1 + (round % 5 == 0); j <= n; j++)
            g_string_append_printf(text, "\nx%d >= 0", j);
        check_against("simplex", text->str);
    }
}

static void test_convex(void)
{
    static const char *const terms[] = {"0", "x1^2", "exp(x1 - x2)", "(x1 - 2)^4 + x2^2"};
    g_autoptr(GRand) random = g_rand_new_with_seed(16);
    for (int round = 0; round < (g_test_thorough() ? 1000 : 60); round++) {
        g_autoptr(GString) text = g_string_new("min x1/2 + ");
        append_form(g_string_append(text, terms[round % 4]), random, 2, 1);
        g_string_append_printf(text, "\n(x1 - 1)^2 + 2x2^2 <= %d\n0", g_rand_int_range(random, 2, 30));
        append_form(text, random, 2, 1);
        g_string_append_printf(text, " <= %d", g_rand_int_range(random, 1, 9));
        if (round % 3 == 0)
            g_string_append_printf(text, "\nstart: (%d, %d)", g_rand_int_range(random, -4, 5), round % 7 - 3);
        check_against("sqp", text->str);
    }
}

static void test_curved(void)
{
    static const struct {
        const char *text;
        double objective;
    } cases[] = {
        {"min x + y\nx^2 + y^2 = 2\nstart: (0, -2)", -2},
        {"max x*y\nx + 2y <= 4\nx, y >= 0", 2},
        {"min x*ln(x) + y*ln(y)\nx + y = 2\nx, y >= 0", 0},
        {"min x^2 + y^2\nx + y = 2\n2x + 2y = 4\nx >= 0", 2},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(Trace) trace = solved("interior-point", cases[k].text);
        g_assert_true(outcome_is_minimum(&trace->outcome));
        assert_within(1e-7, &trace->objective, cases[k].objective);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/interior-point/by-hand", test_by_hand);
    g_test_add_func("/interior-point/linear", test_linear);
    g_test_add_func("/interior-point/convex", test_convex);
    g_test_add_func("/interior-point/curved", test_curved);
    return g_test_run();
}
