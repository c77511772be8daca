/* The null-space method and Lagrange's method, on programs, trusses and networks. */
#include "problem/read/read.h"
#include "solver/families/equality/record.h"
#include "solver/solve.h"

#include <math.h>

#define LINKS "link 1 2\nlink 1 3\nlink 2 3\nlink 2 4\nlink 3 4\nlink 3 5\nlink 4 5\n"
#define SOURCES "source 1 current 1\nsource 5 current -1\n"

static const char *const methods[] = {"null-space", "lagrange"};

static Trace *run(const char *text, const char *method)
{
    g_autofree char *whole = g_strdup_printf("%s\nmethod: %s\n", text, method);
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) problem = problem_read(whole, &error);
    Trace *trace = problem ? solve(problem, &error) : NULL;
    g_assert_cmpstr(error.message, ==, NULL);
    return trace;
}

static void assert_scaled(const double *values, double scale, const double *expected, int count)
{
    for (int i = 0; i < count; i++)
        g_assert_cmpfloat_with_epsilon(values[i], scale * expected[i], 1e-12);
}

static char *random_program(GRand *random, const char *scale)
{
    int n = g_rand_int_range(random, 1, 6), m = g_rand_int_range(random, 0, 4), row[6] = {0};
    GString *text = g_string_new("min 1");
    for (int j = 1; j <= n; j++)
        g_string_append_printf(text, " + (%d)*x%d + (%d)*(x%d + (%d)*x%d)^2", g_rand_int_range(random, -2, 3),
                               j, g_rand_int_range(random, -1, 6) / 2 - (g_rand_int_range(random, 0, 9) == 0),
                               j, g_rand_int_range(random, -1, 2), g_rand_int_range(random, 1, n + 1));
    for (int i = 0; i < m; i++) {
        bool repeats = g_rand_int_range(random, 0, 4) == 0;
        g_string_append_printf(text, "\n%s*(0", i % 2 ? scale : "1");
        for (int j = 0; j <= n; j++) {
            row[j] =
                repeats && (j < n || g_rand_boolean(random)) ? 3 * row[j] : g_rand_int_range(random, -2, 3);
            g_string_append_printf(text, j < n ? " + (%d)*x%d" : " + (%d)) = 0", row[j], j + 1);
        }
    }
    if (g_rand_boolean(random))
        for (int j = 0; j < n; j++)
            g_string_append_printf(text, "%s%d", j ? "; " : "\nstart: ", g_rand_int_range(random, -3, 4));
    return g_string_free(text, FALSE);
}

static void check_certificate(const Trace *trace)
{
    g_autoptr(Arena) arena = arena_new();
    const Outcome *outcome = &trace->outcome;
    int n = trace->problem->n, m = trace->problem->m;
    Linearization at =
        program_linearize(arena, &trace->program, outcome->x ? outcome->x : vector_new(arena, n));
    g_assert_true(!outcome->x || vector_max_norm(at.g, m) < 1e-9);
    if (outcome->ray) {
        double *far = vector_new(arena, n);
        vector_axpy(far, outcome->x, 1e3 / vector_max_norm(outcome->ray, n), outcome->ray, n);
        g_assert_cmpfloat(vector_max_norm(program_linearize(arena, &trace->program, far).g, m), <, 1e-7);
        g_assert_cmpfloat(function_value(&trace->problem->f, far), <, at.f - 1);
        return;
    }
    double *sum = outcome->x ? at.gradient : vector_new(arena, n);
    for (int i = 0; i < m; i++)
        vector_axpy(sum, sum, outcome->multipliers[i], matrix_row(at.jacobian, i, n), n);
    g_assert_cmpfloat(vector_max_norm(sum, n), <, 1e-8);
    g_assert_true(outcome->x || fabs(vector_dot(outcome->multipliers, at.g, m)) > 0.5);
}

static void test_methods_agree(void)
{
    int counts[STATUS_STOPPED + 1] = {0};
    for (guint32 seed = 0; seed < 1000; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autofree char *text = random_program(random, "1");
        g_rand_set_seed(random, seed);
        g_autofree char *irrational = random_program(random, "sqrt(7)");
        g_autoptr(Trace) first = run(text, "null-space");
        g_autoptr(Trace) second = run(text, "lagrange");
        g_autoptr(Trace) rounded = run(irrational, methods[seed % 2]);
        g_assert_cmpint(first->outcome.reason, ==, second->outcome.reason);
        g_assert_cmpint(first->outcome.reason, ==, rounded->outcome.reason);
        check_certificate(first);
        check_certificate(second);
        check_certificate(rounded);
        counts[reason_status(first->outcome.reason)]++;
        if (!outcome_is_minimum(&first->outcome))
            continue;
        g_assert_true(mpq_equal(first->exact_objective, second->exact_objective));
        for (int j = 0;
             equality_record(first)->qp->definiteness == POSITIVE_DEFINITE && j < first->problem->n; j++)
            g_assert_true(
                mpq_equal(&first->exact_x[j], &second->exact_x[j]) &&
                (!equality_record(second)->qp->eliminated_x.cells ||
                 mpq_equal(&first->exact_x[j], &equality_record(second)->qp->eliminated_x.cells[j])));
    }
    g_assert_true(counts[STATUS_OPTIMAL] > 300 && counts[STATUS_UNBOUNDED] > 100 &&
                  counts[STATUS_INFEASIBLE] > 100 && counts[STATUS_STOPPED] == 0);
}

static void test_partitioned_step(void)
{
    g_autoptr(Trace) trace = run("min 2x1^2 + x2^2 - x1x2\nx1 + 2x2 = 11\nstart: (3, 0)", "null-space");
    g_assert_cmpint(trace_iterate_count(trace), ==, 3);
    assert_scaled(trace_iterate(trace, 1)->x, 0.2, (double[]){23, 16}, 2);
    assert_scaled(trace->outcome.x, 0.5, (double[]){4, 9}, 2);
}

static void test_zero_diagonal_is_indefinite(void)
{
    g_autoptr(Trace) trace = run("min x*y + z^2\nz = 1", "lagrange");
    g_assert_cmpint(trace->outcome.reason, ==, REASON_RAY);
    check_certificate(trace);
}

static void test_pyramid(void)
{
    for (int k = 0; k < 2; k++) {
        g_autoptr(Trace) trace = run(
            "truss\nmodulus sqrt(2)\nsupport A (-1,0,0)\nsupport B (0,-1,0)\nsupport C (1,0,0)\nsupport D (0,1,0)\n"
            "node T (0,0,1)\nbar A T\nbar T B\nbar C T\nbar D T\nload T sqrt(2)*(4, 1, 6)",
            methods[k]);
        assert_scaled(trace->outcome.x, 1, (double[]){7, 4, -1, 2}, 4);
        assert_scaled(trace->outcome.multipliers, -sqrt(2), (double[]){4, 1, 3}, 3);
    }
}

static void test_network_three_ways(void)
{
    const char *texts[] = {"network\n" LINKS SOURCES, "network\nbattery 1\n" LINKS,
                           "network\nbattery 1\n" SOURCES LINKS};
    const double currents[][7] = {{3, 4, 1, 2, 1, 4, 3}, {2, -2, 3, -1, 3, -2, 2}, {5, 2, 4, 1, 4, 2, 5}};
    const double potentials[][5] = {{8, 5, 4, 3, 0}, {-18, -13, -9, -5, 0}, {-10, -8, -5, -2, 0}};
    for (int k = 0; k < 6; k++) {
        g_autoptr(Trace) trace = run(texts[k / 2], methods[k % 2]);
        g_assert_nonnull(trace->exact_x);
        assert_scaled(trace->outcome.x, 1.0 / 7, currents[k / 2], 7);
        assert_scaled(trace->outcome.multipliers, -1.0 / 7, potentials[k / 2], 5);
    }
}

/* The bars are collinear, though their irrational unit vectors differ by rounding. */
static void test_mechanism(void)
{
    const char *line = "truss\nsupport A (0, 0)\nnode B (1, 3)\nsupport C (8, 24)\nbar A B\nbar B C\n";
    g_autofree char *across = g_strconcat(line, "load B (1, 0)", NULL),
                    *along = g_strconcat(line, "load B (1, 3)", NULL);
    g_autoptr(Trace) fails = run(across, "lagrange");
    g_autoptr(Trace) carries = run(along, "lagrange");
    g_assert_cmpint(fails->outcome.reason, ==, REASON_CONFLICT);
    assert_scaled(carries->outcome.x, sqrt(10) / 8, (double[]){7, -1}, 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/equality/methods-agree", test_methods_agree);
    g_test_add_func("/equality/partitioned-step", test_partitioned_step);
    g_test_add_func("/equality/zero-diagonal-is-indefinite", test_zero_diagonal_is_indefinite);
    g_test_add_func("/equality/pyramid", test_pyramid);
    g_test_add_func("/equality/network-three-ways", test_network_three_ways);
    g_test_add_func("/equality/mechanism", test_mechanism);
    return g_test_run();
}
