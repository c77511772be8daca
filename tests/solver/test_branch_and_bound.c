/* Branch and bound: its rules on problems worked by hand, and its answers against enumeration. */
#include "problem/read/read.h"
#include "runs.h"
#include "solver/families/tree/record.h"

#include <math.h>

#define TWO_VARIABLES "max 5x + 4y\n6x + 4y <= 24\nx + 2y <= 6\nx, y >= 0, integer\n"
#define THREE_LEVELS "max 7x + 9y\n-x + 3y <= 6\n7x + y <= 35\nx, y >= 0, integer\n"

enum { MOST_VARIABLES = 4, MOST_ROWS = 3, LOW = -2, HIGH = 3 };

/* Returns a letter for each node's outcome, and its parent, as in "b- i0 n0". */
static char *shape_of(const char *text)
{
    static const char letters[] = {[OUTCOME_BRANCHED] = 'b',
                                   [OUTCOME_EMPTY] = 'e',
                                   [OUTCOME_BOUND] = 'n',
                                   [OUTCOME_INTEGER] = 'i',
                                   [OUTCOME_OPEN] = 'o'};
    g_autoptr(Trace) trace = solved(NULL, text);
    GString *shape = g_string_new(NULL);
    g_string_append_c(shape, letters[tree_node(trace, 0)->outcome]);
    for (int k = 1; k < trace_iterate_count(trace); k++)
        g_string_append_printf(shape, " %c%d", letters[tree_node(trace, k)->outcome],
                               tree_node(trace, k)->parent);
    return g_string_free(shape, FALSE);
}

static void assert_shape(const char *text, const char *expected)
{
    g_autofree char *shape = shape_of(text);
    g_assert_cmpstr(shape, ==, expected);
}

/* The root is (9/2, 7/2). With x ≤ 4 it is (4, 10/3), and below that come (4, 3) and nothing. With x ≥ 5 it
 * is (5, 0). */
static void test_orders(void)
{
    assert_shape(THREE_LEVELS, "b b0 i1 e1 n0");
    assert_shape(THREE_LEVELS "side: up", "b i0 b0 e2 i2");
    assert_shape(THREE_LEVELS "search: breadth", "b b0 i0 i1 e1");
    assert_shape(THREE_LEVELS "search: best", "b b0 i0 i1 e1");
    g_autoptr(Trace) trace =
        solved(NULL, "max x + y\n5x <= 6\n2y <= 3\nx, y >= 0, integer\nbranch: most-fractional");
    g_assert_cmpint(tree_node(trace, 0)->variable, ==, 1);
}

static void test_numbers_of_a_node(void)
{
    g_autoptr(Trace) trace = solved(NULL, TWO_VARIABLES);
    assert_vector(trace_iterate(trace, 0)->x, 3, 1.5);
    assert_vector(tree_node(trace, 0)->u, 0.75, 0.5);
    assert_vector(trace_iterate(trace, 1)->x, 10 / 3.0, 1);
    assert_vector(tree_node(trace, 1)->g, 0, -2 / 3.0);
    assert_near(tree_node(trace, 1)->rounded_bound, -20);
    assert_vector(trace->outcome.x, 4, 0);
    g_assert_cmpint(mpq_cmp_si(trace->exact_objective, 20, 1), ==, 0);
}

/* At the root, y = 3/2 + s₁/8 − 3s₂/4, so 1 − y = −1/2 − s₁/8 + 3s₂/4, and s₂ enters with the ratio 2/3. */
static void test_tableau(void)
{
    g_autoptr(Trace) trace = solved(NULL, TWO_VARIABLES "tableaux: yes");
    const GArray *tableaux = tree_node(trace, 1)->tableaux;
    g_assert_cmpuint(tableaux->len, ==, 1);
    const NodeTableau *tableau = &g_array_index(tableaux, NodeTableau, 0);
    g_autoptr(Arena) arena = arena_new();
    assert_vector(rationals_to_doubles(arena, exact_at(tableau->cells, tableau->leaving, 0), 6), 0.125, -0.75,
                  -0.5, 0.75, 0.5, 21);
    g_assert_cmpint(tableau->non_basic[tableau->entering], ==, 3);
    assert_near(rational_to_double(tableau->ratio), 2 / 3.0);
}

static void test_default(void)
{
    static const char *const asks_for_relaxation[] = {"u: (1, 1)",           "relax: 1",      "step: 2",
                                                      "step-rule: harmonic", "iterations: 5", "view: dual",
                                                      "view: dual-surface"};
    for (size_t k = 0; k < G_N_ELEMENTS(asks_for_relaxation); k++) {
        g_autofree char *text = g_strconcat(TWO_VARIABLES, asks_for_relaxation[k], NULL);
        g_auto(Diagnostic) error = {0};
        g_autoptr(Problem) problem = problem_read(text, &error);
        g_assert_cmpstr(method_default(problem)->id, ==, "subgradient");
    }
    assert_optimum(NULL, TWO_VARIABLES "view: plane", STATUS_OPTIMAL, 20);
    g_autoptr(Trace) continuous = solved(NULL, "min x\nx >= 1");
    g_assert_nonnull(method_check_applicable(&branch_and_bound_method, continuous->problem));
}

static void test_own_choices(void)
{
    assert_reason(NULL, THREE_LEVELS "branch: manual", REASON_AWAITING_CHOICE);
    assert_shape(THREE_LEVELS "branch: manual\nchoices: 2", "b o0");
    assert_reason(NULL, THREE_LEVELS "branch: manual\nchoices: 1, 1", REASON_UNUSABLE_CHOICE);
    assert_reason(NULL, THREE_LEVELS "branch: manual\nchoices: 9", REASON_UNUSABLE_CHOICE);
    assert_optimum(NULL, THREE_LEVELS "branch: manual\nchoices: 1, 2", STATUS_OPTIMAL, 55);
}

static void test_limit(void)
{
    g_autoptr(Trace) trace = solved(NULL, THREE_LEVELS "node-limit: 3");
    double lower = 0, upper = 0;
    tree_bounds(trace, 2, &lower, &upper);
    g_assert_cmpint(trace->outcome.reason, ==, REASON_GAP);
    assert_vector(((double[]){lower, upper}), 55, 63);
    /* No integer point lies in this endless strip, but no finite tree shows that. */
    assert_reason(NULL, "min x\n1 <= 3x - 3y <= 2\nx, y >= 0, integer", REASON_NO_FEASIBLE_POINT);
}

static void test_without_optimum(void)
{
    g_autoptr(Trace) parity = solved(NULL, "min a\n0.4a + 0.6b = 0.3\na, b integer");
    g_assert_cmpint(parity->outcome.reason, ==, REASON_CONFLICT);
    g_assert_cmpint(trace_iterate_count(parity), ==, 0);
    assert_optimum(NULL, "min a\n2a + 2b = 1\na >= 0\na integer", STATUS_OPTIMAL, 0);
    g_autoptr(Trace) ray = solved(NULL, "max x + y\n2x - 3y = 1\nx, y >= 0, integer");
    g_assert_cmpint(ray->outcome.reason, ==, REASON_RAY);
    assert_vector(ray->outcome.ray, 3, 2);
    assert_reason(NULL, "max y\n1 <= 4x <= 3\nx integer", REASON_CONFLICT);
}

static void test_long_numbers(void)
{
    assert_optimum(
        NULL,
        "max x + y\n100000000000000000001x + 100000000000000000003y <= 500000000000000000004\nx, y >= 0, integer",
        STATUS_OPTIMAL, 4);
}

static void test_nonlinear(void)
{
    assert_optimum(NULL, "max x + 2y\nx^2 + y^2 <= 19\nx, y integer", STATUS_OPTIMAL, 9);
    assert_optimum(NULL, "min (x - 1.3)^2 + (y - x/2)^2\nx integer", STATUS_OPTIMAL, 0.09);
    assert_optimum(NULL, "max x^2 + y^2\n2x + 3y <= 7\nx, y >= 0, integer", STATUS_OPTIMAL, 9);
    assert_optimum(NULL, "max x\nsqrt(2)x <= sqrt(8)\nx integer", STATUS_OPTIMAL, 2);
}

/* ---- Against enumeration ---- */

typedef struct {
    int n, m, sign;
    int cost[MOST_VARIABLES], square[MOST_VARIABLES], rows[MOST_ROWS][MOST_VARIABLES + 1];
    int relation[MOST_ROWS]; /* It is -1 for ≥, 0 for =, and 1 for ≤. */
    int divisor;             /* The objective is divided by this. */
} Random;

static Random random_problem(GRand *rand, bool is_quadratic)
{
    Random p = {.n = g_rand_int_range(rand, 1, is_quadratic ? 3 : MOST_VARIABLES + 1),
                .m = g_rand_int_range(rand, 1, MOST_ROWS + 1),
                .sign = g_rand_boolean(rand) ? 1 : -1,
                .divisor = g_rand_boolean(rand) ? 1 : 7};
    for (int j = 0; j < p.n; j++) {
        p.cost[j] = g_rand_int_range(rand, -9, 10);
        p.square[j] = is_quadratic ? g_rand_int_range(rand, -3, 4) : 0;
    }
    for (int i = 0; i < p.m; i++) {
        p.relation[i] = g_rand_int_range(rand, 0, 8) == 0 ? 0 : 2 * g_rand_int_range(rand, 0, 2) - 1;
        for (int j = 0; j <= p.n; j++)
            p.rows[i][j] = g_rand_int_range(rand, -7, 8);
        p.rows[i][0] += p.rows[i][0] == 0;
    }
    return p;
}

/* Every other variable has bounds that are no integers. */
static char *text_of(const Random *p, GRand *rand)
{
    static const char *const relations[] = {">=", "=", "<="}, *const searches[] = {"depth", "best",
                                                                                   "breadth"};
    GString *text = g_string_new(p->sign > 0 ? "min (0" : "max (0");
    for (int j = 0; j < p->n; j++)
        g_string_append_printf(text, " %+d*x%d %+d*x%d^2", p->cost[j], j + 1, p->square[j], j + 1);
    g_string_append_printf(text, ")/%d\n", p->divisor);
    for (int i = 0; i < p->m; i++) {
        for (int j = 0; j < p->n; j++)
            g_string_append_printf(text, j ? " %+d*x%d/2" : "%d*x%d/2", p->rows[i][j], j + 1);
        g_string_append_printf(text, " %s %d/2\n", relations[p->relation[i] + 1], p->rows[i][p->n]);
    }
    for (int j = 0; j < p->n; j++)
        g_string_append_printf(
            text, j % 2 ? "%d.5 <= x%d <= %d.5\nx%d integer\n" : "%d <= x%d <= %d\nx%d integer\n", LOW, j + 1,
            HIGH, j + 1);
    g_string_append_printf(text, "search: %s\n", searches[g_rand_int_range(rand, 0, 3)]);
    g_string_append(text, g_rand_boolean(rand) ? "side: up\n" : "");
    g_string_append(text, g_rand_boolean(rand) ? "branch: most-fractional\n" : "");
    return g_string_free(text, FALSE);
}

/* Returns the least of sign · objective, or ∞. */
static double enumerate(const Random *p)
{
    double least = INFINITY;
    int width = HIGH - LOW + 1;
    for (int index = 0; index < (int)pow(width, p->n); index++) {
        int x[MOST_VARIABLES] = {0}, value = 0;
        for (int j = 0, rest = index; j < p->n; j++, rest /= width) {
            x[j] = LOW + rest % width;
            value += p->cost[j] * x[j] + p->square[j] * x[j] * x[j];
        }
        bool holds = true;
        for (int i = 0; i < p->m; i++) {
            int excess = -p->rows[i][p->n];
            for (int j = 0; j < p->n; j++)
                excess += p->rows[i][j] * x[j];
            holds = holds && (p->relation[i] == 0 ? excess == 0 : p->relation[i] * excess <= 0);
        }
        if (holds)
            least = fmin(least, (double)(p->sign * value) / p->divisor);
    }
    return least;
}

static void check_against_enumeration(guint32 seed, int count, bool is_quadratic)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    for (int k = 0; k < count; k++) {
        Random p = random_problem(rand, is_quadratic);
        g_autofree char *text = text_of(&p, rand);
        g_autoptr(Trace) trace = solved(NULL, text);
        double least = enumerate(&p);
        if (reason_status(trace->outcome.reason) != (isfinite(least) ? STATUS_OPTIMAL : STATUS_INFEASIBLE) ||
            (isfinite(least) && fabs(p.sign * trace->objective - least) > 1e-9))
            g_error("%s ends %s at %g, not at %g", text, reason_type(trace->outcome.reason)->id,
                    trace->objective, p.sign * least);
        for (int node = 0; isfinite(least) && node < trace_iterate_count(trace); node++)
            g_assert_cmpfloat(tree_node(trace, node)->lower, <=, least + 1e-7);
    }
}

static void test_linear_against_enumeration(void)
{
    check_against_enumeration(1, g_test_thorough() ? 20000 : 600, false);
}

static void test_quadratic_against_enumeration(void)
{
    check_against_enumeration(2, g_test_thorough() ? 2000 : 60, true);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tree/orders", test_orders);
    g_test_add_func("/tree/numbers-of-a-node", test_numbers_of_a_node);
    g_test_add_func("/tree/tableau", test_tableau);
    g_test_add_func("/tree/default", test_default);
    g_test_add_func("/tree/own-choices", test_own_choices);
    g_test_add_func("/tree/limit", test_limit);
    g_test_add_func("/tree/without-optimum", test_without_optimum);
    g_test_add_func("/tree/long-numbers", test_long_numbers);
    g_test_add_func("/tree/nonlinear", test_nonlinear);
    g_test_add_func("/tree/linear-against-enumeration", test_linear_against_enumeration);
    g_test_add_func("/tree/quadratic-against-enumeration", test_quadratic_against_enumeration);
    return g_test_run();
}
