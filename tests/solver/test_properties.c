/* Seeded random problems, checked against certificates, against each other and against enumeration. */
#include "runs.h"
#include "solver/families/dual/record.h"

#include <math.h>

enum { N = 3 };

static void append_form(GString *text, GRand *random)
{
    for (int j = 1; j <= N; j++)
        g_string_append_printf(text, " %+d*x%d", g_rand_int_range(random, -4, 5), j);
}

static void append_rows(GString *text, GRand *random, const char *const *relations, int least_right)
{
    for (int rows = g_rand_int_range(random, 1, 5); rows > 0; rows--) {
        append_form(g_string_append(text, "\n0"), random);
        const char *relation = relations[g_rand_int_range(random, 0, 4)];
        g_string_append_printf(text, " %s %d", relation, g_rand_int_range(random, least_right, 9));
    }
}

static const char *const MIXED[] = {"<=", "<=", ">=", "="}, *const AT_MOST[] = {"<=", "<=", "<=", "<="};

/* weight·∇f + Σuᵢ∇gᵢ = 0 with admissible signs. Returns Σuᵢgᵢ. */
static double assert_balanced(const Trace *trace, const Linearization *at, double weight)
{
    double sum[N] = {0};
    const double *u = trace->outcome.multipliers;
    vector_axpy(sum, sum, weight, at->gradient, N);
    for (int i = 0; i < trace->problem->m; i++) {
        g_assert_true(u[i] >= 0 || trace->program.constraints[i].equality);
        vector_axpy(sum, sum, u[i], matrix_row(at->jacobian, i, N), N);
    }
    assert_all_near(trace->problem->text, sum, (double[N]){0}, N, 1e-6);
    return vector_dot(u, at->g, trace->problem->m);
}

static void assert_certified(const Trace *trace)
{
    const Outcome *outcome = &trace->outcome;
    const double *x = outcome->x ? outcome->x : vector_new(trace->arena, N);
    Linearization at = program_linearize(trace->arena, &trace->program, x);
    if (reason_status(outcome->reason) == STATUS_INFEASIBLE) {
        g_assert_cmpfloat(fabs(assert_balanced(trace, &at, 0)), >, 1e-9);
        return;
    }
    g_assert_cmpint(program_first_violated(&trace->program, x, 1e-8), ==, -1);
    if (outcome->ray) {
        double far[N];
        vector_axpy(far, x, 1e6, outcome->ray, N);
        g_assert_cmpint(program_first_violated(&trace->program, far, 1e-12), ==, -1);
        g_assert_cmpfloat(function_value(&trace->program.f, far), <, at.f - 100);
    } else {
        if (reason_status(outcome->reason) != STATUS_OPTIMAL)
            g_error("%s\nends for reason %d", trace->problem->text, outcome->reason);
        g_assert_cmpfloat(fabs(assert_balanced(trace, &at, 1)), <=, 1e-6 * (1 + fabs(at.f)));
    }
}

static void test_linear_programs(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    int seen[STATUS_STOPPED + 1] = {0};
    for (int round = 0; round < 300; round++) {
        g_autoptr(GString) text = g_string_new(round % 2 ? "min 0" : "max 0");
        append_form(text, random);
        append_rows(text, random, MIXED, -3);
        g_string_append(text, round % 3 ? "\nx1, x2, x3 >= 0" : "\nx1 >= 0");
        g_autoptr(Trace) trace = solved("simplex", text->str), other = solved("penalty", text->str);
        assert_certified(trace);
        assert_certified(other);
        seen[reason_status(trace->outcome.reason)]++;
    }
    g_assert_true(seen[STATUS_OPTIMAL] > 20 && seen[STATUS_UNBOUNDED] > 20 && seen[STATUS_INFEASIBLE] > 20);
}

static void test_methods_agree_on_convex_problems(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int round = 0; round < 40; round++) {
        g_autoptr(GString) text = g_string_new("min x1^2 + x2^2 + x3^2 + (9");
        append_form(text, random);
        append_form(g_string_append(text, ")^2/10"), random);
        append_rows(text, random, AT_MOST, 1);
        g_autoptr(Trace) penalty = solved("penalty", text->str), barrier = solved("barrier", text->str);
        assert_certified(penalty);
        assert_all_near(text->str, barrier->outcome.x, penalty->outcome.x, N, 1e-5);
        g_autoptr(Trace) descent = solved("zoutendijk", text->str);
        for (int k = 1; k < trace_iterate_count(descent); k++) {
            const Iterate *iterate = trace_iterate(descent, k);
            g_assert_cmpint(program_first_violated(&descent->program, iterate->x, 1e-10), ==, -1);
            g_assert_cmpfloat(iterate->objective, <=, trace_iterate(descent, k - 1)->objective + 1e-12);
        }
        assert_all_near(text->str, &descent->objective, &penalty->objective, 1, 1e-4);
    }
}

static double least_on_lattice(const Program *program)
{
    double least = INFINITY;
    for (int index = 0; index < 64; index++) {
        double x[N] = {index & 3, index >> 2 & 3, index >> 4};
        if (program_first_violated(program, x, 0) < 0)
            least = fmin(least, function_value(&program->f, x));
    }
    return least;
}

static void test_weak_duality(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int round = 0; round < 80; round++) {
        g_autoptr(GString) text = g_string_new("min x1*x2");
        append_form(text, random);
        append_rows(text, random, MIXED, 0);
        g_string_append(text, "\n0 <= x1, x2, x3 <= 3\nx1, x2, x3 integer\niterations: 20");
        g_autoptr(Trace) trace = solved(NULL, text->str);
        double optimum = least_on_lattice(&trace->program);
        g_assert_cmpint(reason_status(trace->outcome.reason) == STATUS_INFEASIBLE, ==, isinf(optimum) != 0);
        for (int k = 0; k < trace_iterate_count(trace); k++) {
            g_assert_cmpfloat(dual_step_of(trace_iterate(trace, k))->dual, <=, optimum + 1e-9);
            g_assert_cmpfloat(dual_step_of(trace_iterate(trace, k))->upper, >=, optimum);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/properties/linear-programs", test_linear_programs);
    g_test_add_func("/properties/methods-agree-on-convex-problems", test_methods_agree_on_convex_problems);
    g_test_add_func("/properties/weak-duality", test_weak_duality);
    return g_test_run();
}
