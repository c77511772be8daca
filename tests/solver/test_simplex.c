#include "runs.h"
#include "solver/families/pivot/record.h"

static const char PRODUCTION[] = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18\nx1, x2 >= 0\n";

static const double *doubles(const Trace *trace, const Rational *values, int count)
{
    return rationals_to_doubles(trace->arena, values, count);
}

static void test_pivots(void)
{
    g_autoptr(Trace) trace = solved(NULL, PRODUCTION);
    g_assert_cmpint(trace_iterate_count(trace), ==, 3);
    const Pivot *first = pivot_of(trace_iterate(trace, 0)), *last = pivot_of(last_iterate(trace));
    g_assert_cmpint(first->entering, ==, 1);
    g_assert_cmpint(first->leaving_row, ==, 1);
    assert_vector(doubles(trace, first->column, 3), 0, 2, 2);
    assert_near(rational_to_double(first->t_max), 6);
    assert_vector(trace_iterate(trace, 1)->x, 0, 6);
    g_assert_cmpmem(last->basis, 3 * sizeof(int), ((int[]){2, 1, 0}), 3 * sizeof(int));
    assert_vector(doubles(trace, last->y, 3), 0, -1.5, -1);
    assert_vector(doubles(trace, last->reduced_costs, 5), 0, 0, 0, 1.5, 1);
    assert_vector(trace->outcome.multipliers, 0, 1.5, 1, 0, 0);
    assert_near(trace->objective, 36);
}

static void test_exact(void)
{
    g_autoptr(Trace) trace = solved(NULL, "max x + y + 0.1\n3x <= 1\n0.7y <= 0.1\nx, y >= 0");
    g_assert_cmpstr(rational_to_fraction(trace->arena, &trace->exact_x[1]), ==, "1/7");
    g_assert_cmpstr(rational_to_fraction(trace->arena, trace->exact_objective), ==, "121/210");
    g_autoptr(Trace) irrational = solved(NULL, "max x\nx <= pi");
    g_assert_null(irrational->exact_x);
}

static void test_ties(void)
{
    g_autoptr(Trace) trace = solved(NULL, "max x1 + x2\n2x1 + x2 <= 4\nx1 + x2 <= 2\nx1, x2 >= 0");
    g_assert_cmpint(pivot_of(trace_iterate(trace, 0))->entering, ==, 0);
    g_assert_cmpint(pivot_of(trace_iterate(trace, 0))->leaving_row, ==, 0);
}

static void test_phase_one(void)
{
    g_autoptr(Trace) trace = solved(NULL, "min 2x + 3y\nx + y >= 4\nx - y = -2\nx, y >= 0");
    g_assert_cmpint(pivot_of(trace_iterate(trace, 0))->phase, ==, 1);
    assert_near(rational_to_double(pivot_of(trace_iterate(trace, 0))->cost), 6);
    g_assert_cmpint(pivot_of(last_iterate(trace))->phase, ==, 2);
    assert_vector(trace->outcome.x, 1, 3);
    assert_vector(trace->outcome.multipliers, 2.5, 0.5, 0, 0);
}

static void test_free_variables_and_dependent_rows(void)
{
    g_autoptr(Trace) trace = solved(NULL, "min x\nx + y = 1\n2x + 2y = 2\ny <= 5");
    g_assert_cmpint(pivot_record(trace)->form->dropped_count, ==, 1);
    g_assert_cmpint(pivot_record(trace)->form->column[3].kind, ==, COLUMN_NEGATIVE_PART);
    assert_vector(trace->outcome.x, -4, 5);
    assert_reason(NULL, "min x\nx + y = 1\n2x + 2y = 3", REASON_CONFLICT);
}

/* Beale's example. */
static void test_cycling(void)
{
    g_autoptr(Trace) trace = solved(NULL, "min -3/4 x1 + 20x2 - 1/2 x3 + 6x4\n1/4 x1 - 8x2 - x3 + 9x4 <= 0\n"
                                          "1/2 x1 - 12x2 - 1/2 x3 + 3x4 <= 0\nx3 <= 1\nx1, x2, x3, x4 >= 0");
    g_assert_false(pivot_of(trace_iterate(trace, 5))->cycling);
    g_assert_true(pivot_of(trace_iterate(trace, 6))->cycling);
    assert_near(trace->objective, -1.25);
}

static void test_certificates(void)
{
    g_autoptr(Trace) unbounded = solved(NULL, "max x + y\nx - y <= 1\nx, y >= 0");
    assert_vector(unbounded->outcome.x, 1, 0);
    assert_vector(unbounded->outcome.ray, 1, 1);
    g_autoptr(Trace) empty = solved(NULL, "min x\nx + y <= 1\nx - y <= 9\nx + y >= 2");
    g_assert_cmpint(empty->outcome.reason, ==, REASON_PHASE_ONE);
    assert_vector(empty->outcome.multipliers, 1, 0, 1);
}

static void test_settings(void)
{
    g_autofree char *from_basis = g_strconcat(PRODUCTION, "basis: 1, 4, 5", NULL);
    g_autofree char *bland = g_strconcat(PRODUCTION, "pivot: bland\niterations: 1", NULL);
    g_autoptr(Trace) started = solved(NULL, from_basis), limited = solved(NULL, bland);
    assert_vector(trace_iterate(started, 0)->x, 4, 0);
    assert_vector(limited->outcome.x, 4, 0);
    g_assert_cmpint(limited->outcome.reason, ==, REASON_LIMIT);
}

static void test_bad_basis(void)
{
    const char *cases[][2] = {{"1, 2", "6:8: one variable for each row"},
                              {"1, 2, 6", "6:8: from 1 to 5"},
                              {"1, 3, 5", "6:8: linearly dependent"},
                              {"1, 2, 5", "6:8: not feasible"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(PRODUCTION, "basis: ", cases[i][0], NULL);
        assert_not_run(NULL, text, cases[i][1]);
    }
}

/* A Klee–Minty cube, on which the method visits all 2ⁿ vertices. */
static void test_exponential_path(void)
{
    g_autoptr(Trace) trace =
        solved(NULL, "max 8x1 + 4x2 + 2x3 + x4\nx1 <= 5\n4x1 + x2 <= 25\n8x1 + 4x2 + x3 <= 125\n"
                     "16x1 + 8x2 + 4x3 + x4 <= 625\nx1, x2, x3, x4 >= 0");
    g_assert_cmpint(trace_iterate_count(trace), ==, 16);
    assert_near(trace->objective, 625);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/simplex/pivots", test_pivots);
    g_test_add_func("/simplex/exact", test_exact);
    g_test_add_func("/simplex/ties", test_ties);
    g_test_add_func("/simplex/phase-one", test_phase_one);
    g_test_add_func("/simplex/free-variables-and-dependent-rows", test_free_variables_and_dependent_rows);
    g_test_add_func("/simplex/cycling", test_cycling);
    g_test_add_func("/simplex/certificates", test_certificates);
    g_test_add_func("/simplex/settings", test_settings);
    g_test_add_func("/simplex/bad-basis", test_bad_basis);
    g_test_add_func("/simplex/exponential-path", test_exponential_path);
    return g_test_run();
}
