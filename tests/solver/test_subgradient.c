#include "runs.h"
#include "solver/families/dual/record.h"
#include "solver/families/dual/relaxation.h"

#include <math.h>

/* x(u) = (u/2, u/2) and φ(u) = 2u − u²/2. */
#define DISTANCE "min x^2 + y^2\nx + y >= 2\n"

static const DualStep *dual_of(const Trace *trace, int k)
{
    return dual_step_of(trace_iterate(trace, k));
}

static void test_polyak(void)
{
    g_autoptr(Trace) trace = solved("subgradient", DISTANCE);
    assert_vector(dual_of(trace, 0)->subgradient, 2);
    assert_vector(dual_of(trace, 0)->feasible, 1, 1);
    assert_near(dual_of(trace, 0)->t, 0.5);
    assert_vector(dual_of(trace, 1)->u, 1);
    assert_near(dual_of(trace, 1)->dual, 1.5);
    g_assert_cmpint(trace->outcome.reason, ==, REASON_ZERO_GAP);
    assert_vector(trace->outcome.multipliers, 2);
}

static void test_other_rules(void)
{
    g_autoptr(Trace) harmonic = solved("subgradient", DISTANCE "step-rule: harmonic");
    assert_vector(dual_of(harmonic, 3)->u, 1 + 1.0 / 2 + 1.0 / 3);
    g_autoptr(Trace) constant = solved("subgradient", DISTANCE "step-rule: constant\nstep: 3");
    assert_vector(dual_of(constant, 1)->u, 6);
    assert_vector(dual_of(constant, 2)->u, 0);
}

static void test_equality_is_not_projected(void)
{
    g_autoptr(Trace) trace = solved("subgradient", "min x^2 + y^2\nx + y = 2");
    assert_vector(dual_of(trace, 1)->u, -1);
}

static void test_closed_form(void)
{
    g_autoptr(Trace) trace = solved("subgradient", DISTANCE);
    const DualFunction *function = dual_record(trace)->function;
    g_assert_cmpint(function->count, ==, 1);
    assert_vector(function->pieces->x[1].polynomial, 0, 0.5, 0);
    assert_vector(function->pieces->dual.polynomial, 0, 2, -0.5);
    assert_near(function->u, 2);
}

static char *random_relaxation(GRand *random, int kind)
{
    static const char *const sets[] = {"", "x, y >= 0", "0 <= x, y <= 3\nx - y <= 1",
                                       "0 <= x, y <= 3\nx, y integer"};
    int c[7];
    for (size_t k = 0; k < G_N_ELEMENTS(c); k++)
        c[k] = g_rand_int_range(random, 1, 7);
    bool is_curved = kind % 3 == 1, is_linear = kind % 3 == 2 && kind % 4 >= 2;
    return g_strdup_printf(
        "min %d(2x^2 + x*y + %dy^2) - %dx - %dy\n%dx%s + %dy %s %d\n%s\nrelax: 1\niterations: 3",
        is_linear ? 0 : c[0], c[1], 4 * c[2], 4 * c[3], c[4], is_curved ? "^2" : "", c[5],
        kind % 5 == 0 && !is_curved && kind % 4 != 3 ? "=" : "<=", c[6], sets[kind % 4]);
}

/* The formulas are compared with the subproblem's solution, and their maximum with every sample. */
static void test_pieces_match_the_subproblem(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (int trial = 0; trial < (g_test_thorough() ? 600 : 36); trial++) {
        g_autofree char *text = random_relaxation(random, trial);
        g_autoptr(Trace) trace = solved("subgradient", text);
        const DualFunction *function = dual_record(trace)->function;
        if (!function || function->maximum == MAXIMUM_NONE)
            g_error("No maximum of φ was found for\n%s", text);
        double best = partial_fractions_value(&function->best->dual, function->u);
        for (int k = 0; k < 3 * function->count; k++) {
            const DualPiece *piece = &function->pieces[k / 3];
            double u = g_rand_double_range(random, fmax(piece->from, fmin(piece->to, 0) - 9),
                                           fmin(piece->to, fmax(piece->from, 0) + 9));
            DualValue solution = relaxation_solve(trace->arena, trace->problem, &u, (double[]){0, 0});
            assert_within(1e-7 * (1 + fabs(solution.value)), &solution.value,
                          partial_fractions_value(&piece->dual, u));
            assert_within(1e-6, solution.outcome.x, partial_fractions_value(&piece->x[0], u),
                          partial_fractions_value(&piece->x[1], u));
            g_assert_cmpfloat(solution.value, <=, best + 1e-9 * (1 + fabs(best)));
        }
    }
}

static void test_duality_gap(void)
{
    g_autoptr(Trace) trace = solved("subgradient", "max 3a + 2b\n2a + 2b <= 3\na, b binary");
    double lower = 0, upper = 0;
    trace_bounds(trace, trace_iterate_count(trace) - 1, &lower, &upper);
    g_assert_cmpint(trace->outcome.reason, ==, REASON_GAP);
    assert_near(lower, 3);
    assert_within(1e-4, &upper, 4);
}

static void test_unbounded_subproblem(void)
{
    /* φ is finite for u ≤ 1 only. */
    g_autoptr(Trace) trace =
        solved("subgradient", "min x + 2y\nx + y >= 1\nx, y >= 0\nstep-rule: constant\nstep: 4");
    g_assert_null(trace_iterate(trace, 1)->x);
    g_assert_true(isinf(dual_of(trace, 1)->dual) && dual_of(trace, 1)->proven);
    assert_vector(dual_of(trace, 2)->u, 2);
    assert_near(dual_of(trace, 3)->dual, 1);
}

/* For u ≠ 0 the Lagrangian falls along x = y, where its Hessian is singular. The optimum is 0. */
static void test_flat_ray_gives_no_bound(void)
{
    const char *texts[] = {"min (x + y)^2 + (y + z)^2\nx + 2y + 3z = 1\nstart: (-4, 1, 1)",
                           "min (x - y)^2 + (z - 1)^4\nx + y + 4z = 7\nstart: (10, 7, -3)"};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(Trace) trace = solved("subgradient", texts[i]);
        g_assert_cmpfloat(dual_step_of(last_iterate(trace))->lower, <=, 1e-7);
    }
}

static void test_constraint_with_a_domain(void)
{
    assert_optimum("subgradient", "min x + y\nln(x) + ln(y) >= 2", STATUS_OPTIMAL, 2 * G_E);
    assert_optimum("subgradient", "min x^2 + y^2\nln(x) + ln(y) >= 2", STATUS_OPTIMAL, 2 * G_E * G_E);
}

static void test_integer_sets(void)
{
    assert_optimum("subgradient", "min (x - 0.4)^2 + (y - 2.6)^2\nx, y integer", STATUS_OPTIMAL, 0.32);
    assert_optimum("subgradient", "min x\nx >= 1.00000001\nx integer", STATUS_OPTIMAL, 2);
    assert_optimum("subgradient", "min x + y\nx + y = 3\nx - y = 1\n0 <= x, y <= 5\nx, y integer",
                   STATUS_OPTIMAL, 3);
    assert_reason("subgradient", "max x\n2x + 2y = 3\n0 <= x, y <= 5\nx, y integer", REASON_CONFLICT);
    assert_reason(NULL, "max x + y\n2x + 2y = 3\nx, y integer\niterations: 5", REASON_NO_FEASIBLE_POINT);
}

static void test_local_subproblem_proves_nothing(void)
{
    g_autoptr(Trace) trace = solved("subgradient", "min x^4 - 2x^2 + y^2\nx + y >= 3");
    g_assert_false(dual_record(trace)->bounds_proven);
    g_assert_cmpint(reason_status(trace->outcome.reason), ==, STATUS_STOPPED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/subgradient/polyak", test_polyak);
    g_test_add_func("/subgradient/other-rules", test_other_rules);
    g_test_add_func("/subgradient/equality-is-not-projected", test_equality_is_not_projected);
    g_test_add_func("/subgradient/pieces", test_pieces_match_the_subproblem);
    g_test_add_func("/subgradient/closed-form", test_closed_form);
    g_test_add_func("/subgradient/duality-gap", test_duality_gap);
    g_test_add_func("/subgradient/unbounded-subproblem", test_unbounded_subproblem);
    g_test_add_func("/subgradient/flat-ray-gives-no-bound", test_flat_ray_gives_no_bound);
    g_test_add_func("/subgradient/constraint-with-a-domain", test_constraint_with_a_domain);
    g_test_add_func("/subgradient/integer-sets", test_integer_sets);
    g_test_add_func("/subgradient/local-subproblem-proves-nothing", test_local_subproblem_proves_nothing);
    return g_test_run();
}
