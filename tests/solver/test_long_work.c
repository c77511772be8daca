/* Problems at the limits of size: they can be cancelled, they stop before memory runs out, and what is kept
 * grows in proportion. Work that cannot be cancelled shows as the test's timeout. */
#include "../problem/support.h"
#include "../sampling.h"
#include "analysis/reference_optimum.h"
#include "deadline.h"
#include "runs.h"
#include "solver/families/pivot/record.h"

#include <math.h>

/* `rows` constraints of `terms` terms each, with whole coefficients from 1 to 99. */
static void append_rows(GString *text, int rows, int terms, const char *relation)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < rows; i++) {
        g_string_append(text, "\n0");
        for (int k = 0; k < terms; k++) {
            int coefficient = g_rand_int_range(random, 1, 100);
            g_string_append_printf(text, " + %dx%d", coefficient,
                                   g_rand_int_range(random, 1, MAX_VARIABLES + 1));
        }
        g_string_append_printf(text, " %s %d", relation, g_rand_int_range(random, 100, 200));
    }
}

static GString *objective_of_all_variables(int power)
{
    GString *text = g_string_new("min 0");
    for (int j = 1; j <= MAX_VARIABLES; j++)
        g_string_append_printf(text, " + (%d - x%d)^%d", j, j, power);
    return text;
}

static void test_cancelling(void)
{
    static const struct {
        const char *method;
        int power, rows, terms;
        const char *relation, *more;
    } cases[] = {
        {"simplex", 1, 400, 100, "=", ""},
        {"simplex", 1, MAX_CONSTRAINTS, 20, ">=", ""},
        {"null-space", 2, 400, 100, "=", ""},
        {"lagrange", 2, MAX_CONSTRAINTS, 20, "=", ""},
        {"zoutendijk", 4, MAX_CONSTRAINTS, 20, "<=", ""},
        {"frank-wolfe", 4, MAX_CONSTRAINTS, 20, "<=", ""},
        {"gradient-projection", 4, MAX_CONSTRAINTS, 20, "<=", ""},
        {"active-set", 2, MAX_CONSTRAINTS, 20, "<=", ""},
        {"barrier", 4, MAX_CONSTRAINTS, 20, "<=", ""},
        {"penalty", 4, MAX_CONSTRAINTS, 20, "<=", "\np: 1"},
        {"subgradient", 2, 1000, 20, "<=", "\nx1, ..., x500 binary\niterations: 100000"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i += test_stride()) {
        g_autoptr(GString) text = objective_of_all_variables(cases[i].power);
        append_rows(text, cases[i].rows, cases[i].terms, cases[i].relation);
        g_string_append_printf(text, "%s\nmethod: %s", cases[i].more, cases[i].method);
        g_autoptr(Problem) problem = read_valid(text->str);
        g_auto(Diagnostic) error = {0};
        Deadline *deadline = deadline_after(0.1);
        g_autoptr(Trace) trace = solve(problem, &error);
        deadline_free(deadline);
        g_assert_true(trace ? reason_status(trace->outcome.reason) == STATUS_STOPPED : error.message != NULL);
    }
}

/* Dantzig's rule visits all 2ⁿ corners. */
static void test_klee_minty_cube(void)
{
    enum { N = 40 };
    g_autoptr(GString) text = g_string_new("max 0");
    for (int j = 1; j <= N; j++)
        g_string_append_printf(text, " + 2^%d*x%d", N - j, j);
    for (int i = 1; i <= N; i++) {
        g_string_append_printf(text, "\nx%d >= 0\nx%d", i, i);
        for (int j = 1; j < i; j++)
            g_string_append_printf(text, " + 2^%d*x%d", i - j + 1, j);
        g_string_append_printf(text, " <= 5^%d", i);
    }
    g_autoptr(Trace) trace = solved("simplex", text->str);
    g_assert_cmpint(trace->outcome.reason, ==, REASON_LIMIT);
    g_assert_cmpint(trace_iterate_count(trace), <, MAX_ITERATIONS);
    g_assert_cmpuint(arena_size(trace->arena), <, MAX_BYTES_KEPT);
    g_assert_null(reference_optimum_of(trace->arena, trace).optimum);
}

/* No lattice point lies on the line, and branch and bound would never end. */
static void test_endless_search(void)
{
    g_autoptr(Trace) trace = solved(NULL, "min x^2\n2x - 2y = 1\nx, y integer\niterations: 2");
    g_assert_cmpint(trace->outcome.reason, ==, REASON_NO_FEASIBLE_POINT);
}

/* The regular polygon about the unit circle. */
static Trace *on_polygon(const char *method, const char *objective, int sides)
{
    g_autoptr(GString) text = g_string_new(objective);
    for (int i = 0; i < sides; i++)
        g_string_append_printf(text, "\n(%ld)x + (%ld)y <= 1000000", lround(1e6 * cos(2 * G_PI * i / sides)),
                               lround(1e6 * sin(2 * G_PI * i / sides)));
    return solved(method, text->str);
}

static void test_most_constraints(void)
{
    g_autoptr(Trace) trace = on_polygon("simplex", "max 3x + 4y", MAX_CONSTRAINTS);
    g_assert_cmpint(trace->outcome.reason, ==, REASON_REDUCED_COSTS);
    assert_within(1e-5, &trace->objective, 5);
    g_assert_nonnull(pivot_record(trace)->sensitivity);
}

static void test_more_equations_than_a_kkt_system_holds(void)
{
    g_autoptr(GString) text = g_string_new("min x^2 + y^2");
    for (int i = 1; i <= MAX_CONSTRAINTS; i++)
        g_string_append_printf(text, "\n%dx + %dy = %d", i, i, 2 * i);
    assert_optimum("lagrange", text->str, STATUS_OPTIMAL, 2);
    assert_optimum("null-space", text->str, STATUS_OPTIMAL, 2);
}

static double kept_per_iterate(const Trace *trace)
{
    return (double)(arena_size(trace->arena) + arena_size(trace->problem->arena)) /
           trace_iterate_count(trace);
}

static void test_growth_with_constraints(void)
{
    g_autoptr(Trace) few = on_polygon("simplex", "max 3x + 4y", 50),
                     many = on_polygon("simplex", "max 3x + 4y", 500);
    g_assert_cmpfloat(kept_per_iterate(many), <, 11 * kept_per_iterate(few));
}

static void test_growth_with_iterations(void)
{
    g_autoptr(Trace) few =
        solved(NULL, "max x + y\n2x + 2y <= 3\nx, y binary\nstep-rule: harmonic\niterations: 1000");
    g_autoptr(Trace) many =
        solved(NULL, "max x + y\n2x + 2y <= 3\nx, y binary\nstep-rule: harmonic\niterations: 10000");
    g_assert_cmpint(trace_iterate_count(many), ==, 10001);
    g_assert_cmpfloat(kept_per_iterate(many), <, 1.1 * kept_per_iterate(few));
}

static Trace *fitted(int rows)
{
    g_autoptr(GString) text = g_string_new("fit y = a*t + b\ndata:\nt y");
    for (int i = 0; i < rows; i++)
        g_string_append_printf(text, "\n%d %d", i, 2 * i + 1);
    return solved(NULL, text->str);
}

static void test_growth_with_rows(void)
{
    g_autoptr(Trace) few = fitted(MAX_DATA_ROWS / 10), many = fitted(MAX_DATA_ROWS);
    assert_within(1e-7, many->outcome.x, 2, 1);
    g_assert_cmpuint(arena_size(many->problem->arena), <, 11 * arena_size(few->problem->arena));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/long-work/cancelling", test_cancelling);
    g_test_add_func("/long-work/klee-minty-cube", test_klee_minty_cube);
    g_test_add_func("/long-work/endless-search", test_endless_search);
    g_test_add_func("/long-work/most-constraints", test_most_constraints);
    g_test_add_func("/long-work/many-equations", test_more_equations_than_a_kkt_system_holds);
    g_test_add_func("/long-work/growth-with-constraints", test_growth_with_constraints);
    g_test_add_func("/long-work/growth-with-iterations", test_growth_with_iterations);
    g_test_add_func("/long-work/growth-with-rows", test_growth_with_rows);
    return g_test_run();
}
