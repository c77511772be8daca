/* Random, often degenerate linear programs: every verdict is checked by its certificate, in exact arithmetic.
 */
#include "problem/read/read.h"
#include "solver/families/pivot/record.h"
#include "solver/solve.h"

enum { PROGRAMS = 1500, MAX = 6 };

typedef struct {
    int n, m, sign;
    int a[MAX][MAX], b[MAX], c[MAX];
    Relation relations[MAX];
    bool is_free[MAX];
} Lp;

static int small(GRand *random, int reach)
{
    return g_rand_int_range(random, 0, 3) == 0 ? 0 : g_rand_int_range(random, -reach, reach + 1);
}

/* Small whole numbers, many zeros and repeated rows make ties, degeneracy and dependence common. */
static Lp random_lp(GRand *random)
{
    Lp lp = {g_rand_int_range(random, 1, 5), g_rand_int_range(random, 1, MAX),
             g_rand_boolean(random) ? 1 : -1};
    for (int j = 0; j < lp.n; j++) {
        lp.c[j] = small(random, 3);
        lp.is_free[j] = g_rand_int_range(random, 0, 6) == 0;
    }
    for (int i = 0; i < lp.m; i++) {
        bool repeats = i > 0 && g_rand_int_range(random, 0, 8) == 0;
        int kind = g_rand_int_range(random, 0, 7);
        for (int j = 0; j < lp.n; j++)
            lp.a[i][j] = repeats ? 2 * lp.a[i - 1][j] : small(random, 2) + 1;
        lp.b[i] = repeats ? 2 * lp.b[i - 1] : abs(small(random, 4)) - (kind == 0);
        lp.relations[i] = repeats ? lp.relations[i - 1] : kind < 5 ? RELATION_AT_MOST : (Relation)(kind - 4);
    }
    return lp;
}

/* One number, a cost or a right-hand side, may be replaced by a fraction. */
static Trace *solve_lp(const Lp *lp, const int *replaced, const char *by, const char *settings)
{
    g_autoptr(GString) text = g_string_new(lp->sign > 0 ? "min 2" : "max 2");
    for (int i = -1; i < lp->m; i++) {
        for (int j = 0; j < lp->n; j++)
            if (i < 0 && replaced == &lp->c[j])
                g_string_append_printf(text, " + (%s)*x%d", by, j + 1);
            else
                g_string_append_printf(text, " + (%d)*x%d", i < 0 ? lp->c[j] : lp->a[i][j], j + 1);
        g_autofree char *b = i < 0                   ? NULL
                             : replaced == &lp->b[i] ? g_strdup(by)
                                                     : g_strdup_printf("%d", lp->b[i]);
        if (i >= 0)
            g_string_append_printf(text, " %s %s", (const char *[]){"<=", ">=", "="}[lp->relations[i]], b);
        g_string_append(text, i + 1 < lp->m ? "\n0" : "\n");
    }
    for (int j = 0; j < lp->n; j++)
        if (!lp->is_free[j])
            g_string_append_printf(text, "x%d >= 0\n", j + 1);
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) problem = problem_read(g_string_append(text, settings)->str, &error);
    g_assert_cmpstr(error.message, ==, NULL);
    return solve(problem, &error);
}

/* Gives g(x), or only its linear part if `direction` is set. */
static int sign_at(Arena *arena, const Function *g, const Rational *x, int n, bool direction)
{
    Rational *part = quadratic_linear_part(arena, g->quadratic, n),
             *sum = direction ? rationals_new(arena, 1) : &part[n];
    for (int j = 0; j < n; j++)
        rational_add_product(sum, 1, &part[j], &x[j]);
    return mpq_sgn(sum);
}

static void assert_feasible(Arena *arena, const Problem *problem, const Rational *x, bool direction)
{
    for (const Constraint *it = problem->constraints; it < problem->constraints + problem->m; it++) {
        int sign = sign_at(arena, &it->g, x, problem->n, direction);
        g_assert_true(sign == 0 || (sign < 0 && !constraint_is_equality(it)));
    }
}

static Rational *exactly(Arena *arena, const double *values, int count)
{
    Rational *exact = rationals_new(arena, count);
    for (int i = 0; i < count; i++)
        rational_from_double(&exact[i], values[i]);
    return exact;
}

/* weight·f + Σuᵢgᵢ, which must be a constant, with u ≥ 0 on the inequalities. */
static const Rational *constant_combination(Arena *arena, const Trace *trace, int weight)
{
    const Problem *problem = trace->problem;
    const Rational *u = exactly(arena, trace->outcome.multipliers, problem->m);
    Rational *sum = weight ? quadratic_linear_part(arena, problem->f.quadratic, problem->n)
                           : rationals_new(arena, problem->n + 1);
    for (int i = 0; i < problem->m; i++) {
        const Rational *g = quadratic_linear_part(arena, problem->constraints[i].g.quadratic, problem->n);
        g_assert_true(mpq_sgn(&u[i]) >= 0 || constraint_is_equality(&problem->constraints[i]));
        for (int j = 0; j <= problem->n; j++)
            rational_add_product(&sum[j], 1, &u[i], &g[j]);
    }
    for (int j = 0; j < problem->n; j++)
        g_assert_cmpint(mpq_sgn(&sum[j]), ==, 0);
    return &sum[problem->n];
}

static void check_verdict(Arena *arena, const Trace *trace)
{
    const Problem *problem = trace->problem;
    Status status = reason_status(trace->outcome.reason);
    if (status == STATUS_INFEASIBLE) {
        int sign = mpq_sgn(constant_combination(arena, trace, 0));
        g_assert_true(sign > 0 || (sign < 0 && pivot_record(trace)->form->contradiction));
        return;
    }
    assert_feasible(arena, problem, trace->exact_x, false);
    if (status == STATUS_UNBOUNDED) {
        const Rational *ray = exactly(arena, trace->outcome.ray, problem->n);
        assert_feasible(arena, problem, ray, true);
        g_assert_cmpint(sign_at(arena, &problem->f, ray, problem->n, true), <, 0);
        return;
    }
    g_assert_cmpint(status, ==, STATUS_OPTIMAL);
    g_assert_cmpfloat(problem_sign(problem) * rational_to_double(constant_combination(arena, trace, 1)), ==,
                      trace->objective);
}

static void test_verdicts(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    int counts[STATUS_STOPPED + 1] = {0}, degenerate = 0;
    for (int k = 0; k < PROGRAMS; k++) {
        g_autoptr(Arena) arena = arena_new();
        Lp lp = random_lp(random);
        g_autoptr(Trace) trace = solve_lp(&lp, NULL, NULL, k % 3 ? "" : "pivot: bland");
        check_verdict(arena, trace);
        counts[reason_status(trace->outcome.reason)]++;
        const PivotRecord *record = pivot_record(trace);
        degenerate += record->sensitivity && record->sensitivity->degenerate;
    }
    g_assert_true(counts[STATUS_OPTIMAL] > 400 && counts[STATUS_UNBOUNDED] > 100 &&
                  counts[STATUS_INFEASIBLE] > 100 && degenerate > 200);
}

/* At an end of the range, or 7 beyond the value if there is none, the optimum moves at the given rate. Just
 * beyond an end, the basis is no longer both feasible and optimal. */
static void check_range(Arena *arena, const Lp *lp, const Trace *trace, const int *number, Range range,
                        const Rational *rate)
{
    const Pivot *optimum = pivot_of(trace_iterate(trace, trace_iterate_count(trace) - 1));
    GString *basis = arena_string(arena);
    for (int i = 0; i < pivot_record(trace)->form->rows; i++)
        g_string_append_printf(basis, "%s%d", i ? ", " : "basis: ", optimum->basis[i] + 1);
    for (int way = -1; way <= 1; way += 2) {
        const Rational *end = way < 0 ? range.low : range.high;
        Rational *moved = rationals_new(arena, 3), *change = moved + 1, *expected = moved + 2;
        mpq_set_si(moved, *number + 7 * way, 1);
        mpq_sub(change, end ? end : moved, range.value);
        mpq_set(expected, trace->exact_objective);
        rational_add_product(expected, 1, change, rate);
        g_autoptr(Trace) within = solve_lp(lp, number, rational_to_fraction(arena, end ? end : moved), "");
        g_assert_true(within->outcome.reason == REASON_REDUCED_COSTS &&
                      mpq_equal(within->exact_objective, expected));
        g_autoptr(Trace) beyond =
            end ? solve_lp(lp, number,
                           arena_printf(arena, "%s + (%d)/1000", rational_to_fraction(arena, end), way),
                           basis->str)
                : NULL;
        if (beyond && pivot_record(beyond)->form->rows == pivot_record(trace)->form->rows)
            g_assert_true(beyond->outcome.reason != REASON_REDUCED_COSTS || trace_iterate_count(beyond) > 1);
    }
}

static void check_other_optima(Arena *arena, const Trace *trace)
{
    const Sensitivity *sensitivity = pivot_record(trace)->sensitivity;
    int n = trace->problem->n;
    Rational *way = rationals_copy(
        arena, sensitivity->optimal_ray ? sensitivity->optimal_ray : sensitivity->other_optimum, n);
    assert_feasible(arena, trace->problem, way, sensitivity->optimal_ray);
    for (int j = 0; !sensitivity->optimal_ray && j < n; j++)
        mpq_sub(&way[j], &way[j], &trace->exact_x[j]);
    g_assert_false(exact_is_zero((Matrix){n, 1, way}));
    g_assert_cmpint(sign_at(arena, &trace->problem->f, way, n, true), ==, 0);
}

static void test_prices_ranges_and_other_optima(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    int many = 0;
    for (int k = 0; k < PROGRAMS / 3; k++) {
        g_autoptr(Arena) arena = arena_new();
        Lp lp = random_lp(random);
        g_autoptr(Trace) trace = solve_lp(&lp, NULL, NULL, "");
        const Sensitivity *sensitivity = pivot_record(trace)->sensitivity;
        for (int i = 0; sensitivity && i < pivot_record(trace)->form->rows; i++)
            check_range(arena, &lp, trace, &lp.b[sensitivity->rows[i].constraint], sensitivity->rows[i].b,
                        sensitivity->rows[i].price);
        for (int j = 0; sensitivity && j < lp.n; j++)
            check_range(arena, &lp, trace, &lp.c[j], sensitivity->costs[j], &trace->exact_x[j]);
        if (has_many_optima(sensitivity)) {
            check_other_optima(arena, trace);
            many++;
        }
    }
    g_assert_cmpint(many, >, 30);
}

/* The best of them is the optimum, and where another point among them is as good, that is known. */
static void test_basic_solutions(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (int k = 0; k < PROGRAMS / 3; k++) {
        g_autoptr(Arena) arena = arena_new();
        Lp lp = random_lp(random);
        g_autoptr(Trace) trace = solve_lp(&lp, NULL, NULL, "basic-solutions: yes");
        int as_good = 0, elsewhere = 0;
        for (guint i = 0; pivot_record(trace)->sensitivity && pivot_record(trace)->basic_solutions &&
                          i < pivot_record(trace)->basic_solutions->len;
             i++) {
            const BasicSolution *it = &g_array_index(pivot_record(trace)->basic_solutions, BasicSolution, i);
            Rational *way = rationals_copy(arena, it->x, lp.n);
            for (int j = 0; j < lp.n; j++)
                mpq_sub(&way[j], &way[j], &trace->exact_x[j]);
            int rise = it->feasible ? sign_at(arena, &trace->problem->f, way, lp.n, true) : 1;
            g_assert_cmpint(rise, >=, 0);
            as_good += rise == 0;
            elsewhere += rise == 0 && !exact_is_zero((Matrix){lp.n, 1, way});
        }
        g_assert_true(!pivot_record(trace)->sensitivity || !pivot_record(trace)->basic_solutions ||
                      as_good > 0);
        g_assert_true(elsewhere == 0 || has_many_optima(pivot_record(trace)->sensitivity));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/certificates/verdicts", test_verdicts);
    g_test_add_func("/certificates/prices-ranges-and-other-optima", test_prices_ranges_and_other_optima);
    g_test_add_func("/certificates/basic-solutions", test_basic_solutions);
    return g_test_run();
}
