/* Seeded properties of φ and of x(μ), and paths and trees against an enumeration of all sets of edges. */
#include "runs.h"

#include "solver/families/dual/record.h"
#include "solver/families/dual/relaxation.h"
#include "solver/families/dual/separation.h"
#include "solver/families/penalty/penalized.h"
#include "solver/families/penalty/record.h"
#include "solver/optimum.h"

#include <math.h>

static char *random_problem(GRand *random, const char *curved, const char *rest)
{
    GString *text = g_string_new("min ");
    for (int row = 0; row < 3; row++) {
        g_string_append(text, row == 0 ? curved : "\n0");
        for (int j = 1; j <= 3; j++)
            g_string_append_printf(text, " %+d*x%d", g_rand_int_range(random, 1, 6) * (row == 0 ? -1 : 1), j);
        if (row > 0)
            g_string_append_printf(text, " <= %d", g_rand_int_range(random, 2, 9));
    }
    g_string_append(text, rest);
    return g_string_free(text, FALSE);
}

static void test_dual_function(void)
{
    static const char *const kinds[][2] = {{"0", "\n0 <= x1, x2, x3 <= 3"},
                                           {"x1^2 + x2^2 + (x3 - x1)^2", "\nx1 >= -1"},
                                           {"x1*x2", "\n0 <= x1, x2, x3 <= 3\nx1, x2, x3 integer"}};
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (int round = 0; round < 45; round++) {
        g_autofree char *text = random_problem(random, kinds[round % 3][0], kinds[round % 3][1]);
        g_autoptr(Trace) trace = solved("subgradient", text);
        Arena *arena = trace->arena;
        double optimum = function_value(&trace->problem->f, optimum_of(arena, trace).x);
        for (int pair = 0; pair < 6; pair++) {
            double u[3][2], start[3] = {0};
            DualValue at[3];
            for (int k = 0; k < 3; k++) {
                for (int i = 0; i < 2; i++)
                    u[k][i] = k < 2 ? g_rand_double_range(random, 0, 3) : 0.3 * u[0][i] + 0.7 * u[1][i];
                at[k] = relaxation_solve(arena, trace->problem, u[k], start);
                g_assert_cmpfloat(at[k].value, <=, optimum + 1e-8);
            }
            g_assert_cmpfloat(at[2].value, >=, 0.3 * at[0].value + 0.7 * at[1].value - 1e-8);
            const double *slope = relaxation_subgradient(arena, trace->problem, at[0].outcome.x);
            g_assert_cmpfloat(at[1].value, <=,
                              at[0].value + vector_dot(slope, u[1], 2) - vector_dot(slope, u[0], 2) + 1e-8);
            g_assert_true(dual_record(trace)->gap == 0 ||
                          at[0].value <= dual_record(trace)->best_dual + 1e-8);
        }
    }
}

/* As μ grows, f and P rise and the penalty term falls; as it shrinks, a barrier's f falls. */
static void test_monotone_along_the_path(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    for (int round = 0; round < 40; round++) {
        bool is_penalty = round % 2;
        g_autofree char *text = random_problem(random, "(x1^2 + x2^2 + x3^2)/4",
                                               is_penalty  ? "\nmu: 0.01, 0.1, 1, 10, 100"
                                               : round % 4 ? "\nmu: 100, 10, 1, 0.1, 0.01\nbarrier: log"
                                                           : "\nmu: 100, 10, 1, 0.1, 0.01");
        g_autoptr(Trace) trace = solved(is_penalty ? "penalty" : "barrier", text), best = solved("sqp", text);
        g_assert_cmpint(trace_iterate_count(trace), ==, 5);
        for (int k = 1; k < 5; k++) {
            const Iterate *a = trace_iterate(trace, k - 1), *b = trace_iterate(trace, k);
            double way = is_penalty ? 1 : -1;
            g_assert_cmpfloat(way * (b->objective - a->objective), >=, -1e-9);
            g_assert_cmpfloat(way * (best->objective - b->objective), >=, -1e-9);
            g_assert_cmpfloat(
                way * (landscape_step_of(b)->value - b->objective) / landscape_step_of(b)->mu, <=,
                way * (landscape_step_of(a)->value - a->objective) / landscape_step_of(a)->mu + 1e-9);
            g_assert_true(!is_penalty || landscape_step_of(b)->value >= landscape_step_of(a)->value - 1e-9);
        }
    }
}

static void test_exact_penalty(void)
{
    g_autoptr(Trace) trace = solved("penalty", "min (x - 2)^2 + (y - 2)^2\nx + 2y = 2\np: 1\nmu: 1.5, 1.7");
    assert_near(exact_penalty_threshold(trace), 1.6);
    assert_within(1e-7, trace_iterate(trace, 0)->x, 1.25, 0.5);
    assert_within(1e-7, trace_iterate(trace, 1)->x, 1.2, 0.4);
}

static void test_large_mu_is_hard(void)
{
    g_autoptr(Trace) trace = solved(
        "penalty", "min x^2 + y^2\nx + 2y = 1\nmu: 0.2, 20\nstart: (-1, 1.2)\ninner: steepest-descent");
    assert_near(penalized_condition_number(trace, 20, last_iterate(trace)->x), 101);
    g_autoptr(Trace) steep =
        solved("penalty", "min x^2 + y^2\nx + 2y = 1\nmu: 20\nstart: (-1, 1.02)\ninner: steepest-descent");
    const Trace *easy = landscape_step_of(trace_iterate(trace, 0))->inner,
                *hard = landscape_step_of(last_iterate(steep))->inner;
    g_assert_cmpint(trace_iterate_count(hard), >, 3 * trace_iterate_count(easy));
    assert_all_near("inner", easy->outcome.x, trace_iterate(trace, 0)->x, 2, 1e-5);
    g_assert_cmpint(trace_step(trace, 2).kind, ==, STEP_INNER);
    g_assert_cmpint(trace_step(trace, 2).part, ==, 2);
}

static void test_gap_and_control(void)
{
    g_autoptr(Trace) whole =
        solved("subgradient", "max 5x + 3y\n3x + 2y <= 10\n0 <= x, y <= 3\nx, y integer");
    assert_near(dual_record(whole)->gap, 0.5);
    assert_near(dual_record(whole)->best_dual, -16.5);
    g_autoptr(Trace) real = solved("subgradient", "max 5x + 3y\n3x + 2y <= 10\n0 <= x, y <= 3");
    g_assert_true(dual_record(real)->lacks_controllability && dual_record(real)->gap == 0);
    g_autoptr(Trace) slack = solved("subgradient", "max 5x + 3y\n3x + 2y <= 20\n0 <= x, y <= 3");
    g_assert_false(dual_record(slack)->lacks_controllability);
}

static void test_separation(void)
{
    g_autoptr(Trace) trace =
        solved("subgradient", "min (a - 1)^2 + 2(b*c + d) + exp(e1)\na + b + d <= 4\n"
                              "0 <= b, c, d, e1 <= 1\nd + e1 >= 1\nrelax: 1\niterations: 1");
    double constant = 0, u = 3, x[] = {0.1, 0.2, 0.3, 0.4, 0.5};
    const GArray *parts = separation_of(trace->arena, trace->problem, &u, &constant);
    g_assert_cmpint(parts->len, ==, 3);
    g_assert_cmpint(g_array_index(parts, Part, 2).variable_count, ==, 2);
    g_assert_cmpint(g_array_index(parts, Part, 2).constraint_count, ==, 5);
    for (guint k = 0; k < parts->len; k++)
        constant += tape_value(tape_compile(trace->arena, g_array_index(parts, Part, k).objective), x);
    assert_near(constant, 0.81 + 2 * 0.46 + exp(0.5) + 3 * (0.7 - 4));
}

/* This uses only degrees and reachability, so that it does not depend on the code under test. */
static bool is_choice(const Problem *problem, unsigned edges)
{
    const Structure *graph = problem->structure;
    int balance[MAX_VARIABLES] = {0}, count = 0, reached_count = 0;
    unsigned reached = 1U << graph->ends[0];
    for (int j = 0; j < problem->n * problem->n; j++) {
        const Member *edge = &graph->members[j % problem->n];
        if (!(edges >> j % problem->n & 1))
            continue;
        if (reached & (1U << edge->from | 1U << edge->to))
            reached |= 1U << edge->from | 1U << edge->to;
        if (j < problem->n) {
            balance[edge->from]++;
            balance[edge->to]--;
            count++;
        }
    }
    for (int node = 0; node < graph->joint_count; node++) {
        reached_count += (int)(reached >> node & 1);
        if (graph->kind == STRUCTURE_PATH &&
            balance[node] != (node == graph->ends[0]) - (node == graph->ends[1]))
            return false;
    }
    return count == reached_count - 1 &&
           (graph->kind == STRUCTURE_PATH || reached_count == graph->joint_count);
}

static void assert_as_enumerated(const char *text)
{
    g_autoptr(Trace) trace = solved(NULL, text);
    const Problem *problem = trace->problem;
    int count = trace_iterate_count(trace), choices = 0;
    double optimum = INFINITY, *least = vector_new(trace->arena, count), x[MAX_VARIABLES];
    for (unsigned edges = 0; edges < 1U << problem->n; edges++) {
        if (!is_choice(problem, edges))
            continue;
        for (int j = 0; j < problem->n; j++)
            x[j] = edges >> j & 1;
        double f = function_value(&problem->f, x), g = function_value(&problem->constraints[0].g, x);
        optimum = g <= 0 ? fmin(optimum, f) : optimum;
        for (int k = 0; k < count; k++)
            least[k] =
                fmin(choices ? least[k] : INFINITY, f + dual_step_of(trace_iterate(trace, k))->u[0] * g);
        choices++;
    }
    g_assert_cmpint(choices, ==, problem->structure->edge_sets->len);
    for (int k = 0; k < count; k++)
        assert_near(dual_step_of(trace_iterate(trace, k))->dual, least[k]);
    g_assert_cmpint(reason_status(trace->outcome.reason) == STATUS_INFEASIBLE, ==, isinf(optimum) != 0);
    if (isfinite(optimum)) {
        assert_near(function_value(&problem->f, optimum_of(trace->arena, trace).x), optimum);
        g_assert_cmpfloat(trace->objective, >=, optimum);
    }
}

static void test_graphs(void)
{
    for (int k = 0; k < 2; k++) {
        g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "resources", "examples",
                                                      k ? "tree.opt" : "path.opt", NULL),
                        *text = NULL;
        g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
        assert_as_enumerated(text);
    }
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    for (int round = 0; round < 40; round++) {
        g_autoptr(GString) text = g_string_new(round % 2 ? "tree\n" : "path 1 5\n");
        for (int a = 1; a <= 5; a++)
            for (int b = a + 1; b <= 5; b++)
                if (b == a + 1 || g_rand_int_range(random, 0, 3) > 0) {
                    int cost = g_rand_int_range(random, 1, 10);
                    g_string_append_printf(text, "%s %d %d cost %d w %d\n", round % 2 ? "edge" : "arc", a, b,
                                           cost, g_rand_int_range(random, 1, 7));
                }
        g_string_append_printf(text, "s.t. w <= %d\niterations: 8", g_rand_int_range(random, 3, 14));
        assert_as_enumerated(text->str);
    }
}

static void test_graph_refusals(void)
{
    assert_not_run("simplex", "tree\nedge a b cost 1", "3:9: only the subgradient method");
    assert_not_run(NULL, "tree\nedge a b cost 1\nedge a b cost 2\ns.t. x1*x2 <= 0",
                   "4:6: the constraints on a path");
    assert_reason(NULL, "path a c\narc a b cost 1\narc c b cost 1", REASON_CONFLICT);
    assert_optimum(NULL, "path a c\nedge a b cost 1\nedge c b cost 1\nedge a c cost 3", STATUS_OPTIMAL, 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/duality/dual-function", test_dual_function);
    g_test_add_func("/duality/monotone-along-the-path", test_monotone_along_the_path);
    g_test_add_func("/duality/exact-penalty", test_exact_penalty);
    g_test_add_func("/duality/large-mu-is-hard", test_large_mu_is_hard);
    g_test_add_func("/duality/gap-and-control", test_gap_and_control);
    g_test_add_func("/duality/separation", test_separation);
    g_test_add_func("/duality/graphs", test_graphs);
    g_test_add_func("/duality/graph-refusals", test_graph_refusals);
    return g_test_run();
}
