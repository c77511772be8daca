/* The dual simplex method against the simplex method, and the cutting-plane method against enumeration. */
#include "runs.h"
#include "solver/families/pivot/record.h"

static const char COVER[] = "min 2x + 5y\nx + 4y >= 8\n3x + 2y >= 9\nx, y >= 0\n";
static const char TWO_CUTS[] = "max 7x + 9y\n-x + 3y <= 6\n7x + y <= 35\nx, y >= 0, integer\n";

enum { BOX = 4 };

static Trace *solved_with(const char *method, const char *text, const char *settings)
{
    g_autofree char *whole = g_strconcat(text, settings, NULL);
    return solved(method, whole);
}

static void test_dual_pivots(void)
{
    g_autoptr(Trace) trace = solved("dual-simplex", COVER);
    const Pivot *first = pivot_of(trace_iterate(trace, 0));
    g_assert_cmpint(trace_iterate_count(trace), ==, 3);
    g_assert_cmpint(first->leaving_row, ==, 1);
    assert_vector(rationals_to_doubles(trace->arena, first->row, 4), -3, -2, 0, 1);
    assert_vector(trace_iterate(trace, 1)->x, 3, 0);
    assert_vector(trace->outcome.x, 2, 1.5);
    assert_vector(trace->outcome.multipliers, 1.1, 0.3, 0, 0);

    g_autoptr(Trace) tied = solved("dual-simplex", "min x + y\nx + y >= 2\n2x + y >= 2\nx, y >= 0");
    g_assert_cmpint(pivot_of(trace_iterate(tied, 0))->leaving_row, ==, 0);
    g_assert_cmpint(pivot_of(trace_iterate(tied, 0))->entering, ==, 0);
}

/* This is the dual of Beale's example. */
static void test_dual_cycling(void)
{
    g_autoptr(Trace) trace =
        solved("dual-simplex", "variables: a, b, c\nmin c\na/4 + b/2 >= 3/4\n-8a - 12b >= -20\n"
                               "-a - b/2 + c >= 1/2\n9a + 3b >= -6\na, b, c >= 0");
    g_assert_true(pivot_of(trace_iterate(trace, 6))->cycling);
    assert_near(trace->objective, 1.25);
}

static void test_refusals(void)
{
    assert_not_run("dual-simplex", "max x\nx <= 1\nx >= 0\nbasis: 2", "4:8: not dual feasible");
    assert_not_run("simplex", "min x\nx >= 1\nx >= 0\nbasis: 2", "4:8: dual-simplex");
}

static void test_own_choices(void)
{
    static const struct {
        const char *method, *text, *choices;
        Reason reason;
        int made;
    } cases[] = {
        {"dual-simplex", COVER, "3", REASON_AWAITING_CHOICE, 1},
        {"dual-simplex", COVER, "3, 2; 4, 1", REASON_REDUCED_COSTS, 4},
        {"dual-simplex", COVER, "3, 1", REASON_LEFT_REGION, 2},
        {"dual-simplex", COVER, "1", REASON_UNUSABLE_CHOICE, 0},
        {"cutting-planes", TWO_CUTS, "2, 5, 3", REASON_AWAITING_CHOICE, 3},
        {"cutting-planes", TWO_CUTS, "2, 5, 3, 1, 6, 4", REASON_REDUCED_COSTS, 6},
        {"cutting-planes", TWO_CUTS, "2, 5, 4", REASON_LEFT_REGION, 3},
        {"cutting-planes", TWO_CUTS, "3", REASON_UNUSABLE_CHOICE, 0},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autofree char *settings = g_strconcat("pivot: manual\nchoices: ", cases[k].choices, NULL);
        g_autoptr(Trace) trace = solved_with(cases[k].method, cases[k].text, settings);
        g_assert_cmpint(trace->outcome.reason, ==, cases[k].reason);
        g_assert_cmpint(pivot_record(trace)->choices_made, ==, cases[k].made);
    }
}

static void test_cuts(void)
{
    g_autoptr(Trace) trace = solved("cutting-planes", TWO_CUTS);
    g_assert_cmpint(trace_iterate_count(trace), ==, 3);
    assert_vector(rationals_to_doubles(trace->arena, cut_round(trace, 0)->cut->lowest, 3), 0, 1, 3);
    assert_vector(rationals_to_doubles(trace->arena, cut_round(trace, 1)->cut->lowest, 3), 1, 1, 7);
    assert_vector(trace->outcome.x, 4, 3);
    assert_reason("cutting-planes", "min a + b\n2a + 2b = 1\na, b integer", REASON_CONFLICT);
}

static void test_simplex_starts(void)
{
    g_autoptr(Trace) vertex = solved_with("simplex", COVER, "start: (8, 0)");
    assert_vector(trace_iterate(vertex, 0)->x, 8, 0);
    g_assert_cmpint(pivot_of(trace_iterate(vertex, 0))->phase, ==, 2);
    g_autoptr(Trace) on_edge = solved_with("simplex", COVER, "start: (9, 0)");
    g_assert_false(pivot_record(on_edge)->starts_at_vertex);
    g_assert_nonnull(on_edge->method->why_idle(on_edge->problem, SETTING_START));

    g_autoptr(Trace) few = solved_with("simplex", COVER, "x <= 5\nartificial: needed");
    g_assert_cmpmem(pivot_of(trace_iterate(few, 0))->basis, 3 * sizeof(int), ((int[]){5, 6, 4}),
                    3 * sizeof(int));
    g_assert_cmpint(pivot_of(trace_iterate(few, 0))->columns, ==, 7);

    g_autoptr(Trace) ray = solved("simplex", "max 2x + y\nx <= 1000000\nx, y >= 0");
    assert_vector(ray->outcome.x, 0, 0);
    assert_vector(ray->outcome.ray, 0, 1);
}

static GString *random_program(GRand *random, int n, int least_cost)
{
    GString *text = g_string_new("min 0");
    for (int j = 1; j <= n; j++)
        g_string_append_printf(text, " + (%d)x%d", g_rand_int_range(random, least_cost, 6), j);
    for (int rows = g_rand_int_range(random, 1, 5); rows > 0; rows--) {
        g_string_append_printf(text, "\n(%d/2)x1", g_rand_int_range(random, 1, 8));
        for (int j = 2; j <= n; j++)
            g_string_append_printf(text, " + (%d)x%d", g_rand_int_range(random, -4, 6), j);
        const char *relation = g_rand_boolean(random) ? "<=" : ">=";
        g_string_append_printf(text, " %s %d", relation, g_rand_int_range(random, -3, 10));
    }
    return text;
}

static void assert_same_optimum(const Trace *trace, const Trace *other)
{
    g_assert_cmpint(reason_status(trace->outcome.reason), ==, reason_status(other->outcome.reason));
    g_assert_true(!trace->exact_x || mpq_equal(trace->exact_objective, other->exact_objective));
}

static void test_against_simplex(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(15);
    for (int trial = 0; trial < (g_test_thorough() ? 5000 : 200); trial++) {
        int n = g_rand_int_range(random, 2, 5);
        g_autoptr(GString) text = random_program(random, n, 0);
        for (int j = 1; j <= n; j++)
            g_string_append_printf(text, "\nx%d >= 0", j);
        g_autoptr(Trace) primal = solved("simplex", text->str);
        g_autoptr(Trace) dual = solved_with("dual-simplex", text->str, trial % 2 ? "\npivot: bland" : "");
        g_autoptr(Trace) few = solved_with("simplex", text->str, "\nartificial: needed");
        assert_same_optimum(primal, dual);
        assert_same_optimum(primal, few);
        for (int k = 0; k < trace_iterate_count(dual); k++)
            for (int j = 0; j < pivot_of(trace_iterate(dual, k))->columns; j++)
                g_assert_cmpint(mpq_sgn(&pivot_of(trace_iterate(dual, k))->reduced_costs[j]), >=, 0);
    }
}

/* Returns the least value at an integer point of the box, after checking that no cut removes such a point. */
static double enumerate(const Trace *trace)
{
    int n = trace->problem->n, side = 2 * BOX + 1, count = n == 2 ? side * side : side * side * side;
    double best = G_MAXDOUBLE, x[4] = {0};
    for (int code = 0; code < count; code++) {
        for (int j = 0, rest = code; j < n; j++, rest /= side)
            x[j] = rest % side - BOX;
        bool is_feasible = true;
        for (int i = 0; is_feasible && i < trace->problem->m; i++)
            is_feasible = function_value(&trace->problem->constraints[i].g, x) <= 0;
        if (!is_feasible)
            continue;
        best = MIN(best, function_value(&trace->problem->f, x));
        x[n] = -1;
        for (int k = 0; cut_round(trace, k)->cut; k++)
            g_assert_cmpfloat(
                vector_dot(rationals_to_doubles(trace->arena, cut_round(trace, k)->cut->lowest, n + 1), x,
                           n + 1),
                <=, 0);
    }
    return best;
}

static void test_against_enumeration(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(16);
    for (int trial = 0; trial < (g_test_thorough() ? 3000 : 200); trial++) {
        int n = g_rand_int_range(random, 2, 4);
        g_autoptr(GString) text = random_program(random, n, -5);
        for (int j = 1; j <= n; j++)
            g_string_append_printf(text, "\n%d <= x%d <= %d\nx%d integer", g_rand_boolean(random) ? 0 : -BOX,
                                   j, BOX, j);
        g_autoptr(Trace) trace = solved("cutting-planes", text->str);
        double best = enumerate(trace);
        g_assert_cmpint(reason_status(trace->outcome.reason), ==,
                        best < G_MAXDOUBLE ? STATUS_OPTIMAL : STATUS_INFEASIBLE);
        if (best < G_MAXDOUBLE)
            g_assert_cmpfloat(trace->objective, ==, best);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/dual-pivots/pivots", test_dual_pivots);
    g_test_add_func("/dual-pivots/refusals", test_refusals);
    g_test_add_func("/dual-pivots/own-choices", test_own_choices);
    g_test_add_func("/dual-pivots/cuts", test_cuts);
    g_test_add_func("/dual-pivots/simplex-starts", test_simplex_starts);
    g_test_add_func("/dual-pivots/against-simplex", test_against_simplex);
    g_test_add_func("/dual-pivots/against-enumeration", test_against_enumeration);
    g_test_add_func("/dual-pivots/cycling", test_dual_cycling);
    return g_test_run();
}
