#include "math/derivative.h"
#include "math/linalg.h"
#include "math/tape.h"
#include "random_expr.h"

#include <math.h>

enum { N = 3 };

static void assert_close(double actual, double expected, double tolerance)
{
    g_assert_cmpfloat_with_epsilon(actual, expected, tolerance * (1 + fabs(expected)));
}

static void test_operator_values(void)
{
    static const struct {
        Operator op;
        double a, b, y;
    } cases[] = {
        {OP_ADD, 2, 3, 5},           {OP_MULTIPLY, 2, 3, 6},      {OP_DIVIDE, 3, 2, 1.5},
        {OP_POWER, -2, 3, -8},       {OP_MIN, 2, 3, 2},           {OP_MAX, 2, 3, 3},
        {OP_NEGATE, 2, 0, -2},       {OP_SQRT, 9, 0, 3},          {OP_EXP, 1, 0, G_E},
        {OP_LN, G_E, 0, 1},          {OP_LOG10, 1000, 0, 3},      {OP_SIN, G_PI / 6, 0, 0.5},
        {OP_COS, G_PI / 3, 0, 0.5},  {OP_TAN, G_PI_4, 0, 1},      {OP_ATAN, 1, 0, G_PI_4},
        {OP_ABS, -2, 0, 2},          {OP_LOG2, 8, 0, 3},          {OP_COT, G_PI_4, 0, 1},
        {OP_ASIN, 0.5, 0, G_PI / 6}, {OP_ACOS, 0.5, 0, G_PI / 3}, {OP_SINH, G_LN2, 0, 0.75},
        {OP_COSH, G_LN2, 0, 1.25},   {OP_TANH, G_LN2, 0, 0.6},    {OP_ASINH, 0.75, 0, G_LN2},
        {OP_ACOSH, 1.25, 0, G_LN2},  {OP_ATANH, 0.6, 0, G_LN2},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_close(operator_value(cases[i].op, cases[i].a, cases[i].b), cases[i].y, 1e-15);
}

static void test_undefined_stays_undefined(void)
{
    for (Operator op = 0; op < OP_COUNT; op++) {
        if (operator_is_leaf(op))
            continue;
        g_assert_true(isnan(operator_value(op, NAN, 0)));
        g_assert_true(!operator_is_binary(op) || isnan(operator_value(op, 1, NAN)));
    }
    g_assert_true(isnan(operator_value(OP_SQRT, -1, 0)));
    g_assert_true(isnan(operator_value(OP_LN, -1, 0)));
}

static void test_operator_names(void)
{
    for (Operator op = 0; op < OP_COUNT; op++)
        if (operator_name(op))
            g_assert_cmpint(operator_named(operator_name(op)), ==, op);
    g_assert_cmpint(operator_named("LOG"), ==, OP_LN);
    g_assert_cmpint(operator_named("sqr"), ==, OP_NUMBER);
}

typedef struct {
    double gradient[N], hessian[N * N];
} Derivatives;

/* Central differences of the value give the gradient, and those of the gradient give the Hessian. */
static Derivatives by_differences(const Tape *tape, const double *x, double h)
{
    Derivatives result;
    for (int i = 0; i < N; i++) {
        double moved[N], above[N], below[N];
        vector_copy(moved, x, N);
        moved[i] = x[i] + h;
        double high = tape_gradient(tape, moved, N, above);
        moved[i] = x[i] - h;
        result.gradient[i] = (high - tape_gradient(tape, moved, N, below)) / (2 * h);
        for (int j = 0; j < N; j++)
            result.hessian[i * N + j] = (above[j] - below[j]) / (2 * h);
    }
    return result;
}

/* Returns false, and checks nothing, where the differences themselves cannot be trusted. */
static bool check_derivatives(const Tape *tape, const double *x)
{
    Derivatives exact = {0}, fine = by_differences(tape, x, 1e-5), coarse = by_differences(tape, x, 2e-5);
    double value = tape_gradient(tape, x, N, exact.gradient);
    if (!(fabs(value) < 1e3) || !tape_is_smooth_at(tape, x, 1e-2) ||
        !(vector_distance(fine.gradient, coarse.gradient, N) < 1e-6) ||
        vector_distance(fine.hessian, coarse.hessian, N * N) > 1e-6)
        return false;
    g_assert_cmpfloat(value, ==, tape_value(tape, x));
    tape_add_hessian(tape, x, N, 1, exact.hessian);
    for (int i = 0; i < N; i++)
        assert_close(exact.gradient[i], fine.gradient[i], 1e-5);
    for (int i = 0; i < N * N; i++)
        assert_close(exact.hessian[i], fine.hessian[i], 1e-5);
    return true;
}

static const Expr *const *new_variables(Arena *arena)
{
    const Expr **variables = arena_array(arena, const Expr *, N);
    for (int j = 0; j < N; j++)
        variables[j] = expr_variable(arena, "x", j);
    return variables;
}

static void test_each_operator(void)
{
    g_autoptr(Arena) arena = arena_new();
    const Expr *const *x = new_variables(arena);
    for (Operator op = 0; op < OP_COUNT; op++) {
        if (operator_is_leaf(op))
            continue;
        const Tape *tape =
            tape_compile(arena, expr_binary(arena, op, x[0], operator_is_binary(op) ? x[1] : NULL));
        bool is_within_one = op == OP_ASIN || op == OP_ACOS || op == OP_ATANH;
        g_assert_true(check_derivatives(tape, (double[]){op == OP_ACOSH ? 1.7 : 0.7, 1.9, 0}));
        g_assert_true(check_derivatives(tape, (double[]){is_within_one ? -0.4 : 2.3, -1.4, 0}));
    }
}

static void test_whole_powers_at_zero_and_below(void)
{
    g_autoptr(Arena) arena = arena_new();
    const Expr *const *x = new_variables(arena);
    for (int power = 0; power <= 4; power++) {
        const Tape *tape = tape_compile(arena, expr_binary(arena, OP_POWER, x[0], expr_whole(arena, power)));
        g_assert_true(check_derivatives(tape, (double[]){0, 0, 0}));
        g_assert_true(check_derivatives(tape, (double[]){-1.5, 0, 0}));
    }
}

static void test_random_expressions(void)
{
    enum { TRIALS = 10000 };
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    int checked = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        g_autoptr(Arena) arena = arena_new();
        const Tape *tape = tape_compile(arena, random_expr(arena, random, new_variables(arena), N, 4));
        double x[N];
        for (int j = 0; j < N; j++)
            x[j] = g_rand_double_range(random, -1, 3);
        checked += check_derivatives(tape, x);
    }
    g_assert_cmpint(checked, >, TRIALS / 2);
}

static void test_formulas_match_the_tape(void)
{
    enum { TRIALS = 1500 };
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    int checked = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        g_autoptr(Arena) arena = arena_new();
        const Expr *expr = random_expr(arena, random, new_variables(arena), N, 3),
                   *formula = expr_derivative(arena, expr, trial % N, trial % 2);
        const Tape *tape = tape_compile(arena, expr);
        double x[N], gradient[N];
        for (int j = 0; j < N; j++)
            x[j] = g_rand_double_range(random, -2, 3);
        if (!formula || !(fabs(tape_gradient(tape, x, N, gradient)) < 1e3) || !check_derivatives(tape, x))
            continue;
        assert_close(tape_value(tape_compile(arena, formula), x), gradient[trial % N], 1e-8);
        checked++;
    }
    g_assert_cmpint(checked, >, TRIALS / 3);
}

static void test_row_matches_single_values(void)
{
    enum { COUNT = 70 };
    static const double origin[N] = {-1, 0.5, 2}, step[N] = {0.0625, 0, -0.03125};
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int trial = 0; trial < 500; trial++) {
        g_autoptr(Arena) arena = arena_new();
        const Tape *tape = tape_compile(arena, random_expr(arena, random, new_variables(arena), N, 4));
        double values[COUNT], x[N];
        tape_row(tape, origin, step, COUNT, values);
        for (int k = 0; k < COUNT; k++) {
            vector_axpy(x, origin, k, step, N);
            double single = tape_value(tape, x);
            g_assert_true(single == values[k] || (isnan(single) && isnan(values[k])));
        }
    }
}

static void test_range_holds_every_value(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(9);
    int bounded = 0;
    for (int round = 0; round < 2000; round++) {
        g_autoptr(Arena) arena = arena_new();
        const Tape *tape = tape_compile(arena, random_expr(arena, random, new_variables(arena), N, 3));
        double centre[N], radius[N], x[N];
        for (int j = 0; j < N; j++) {
            centre[j] = g_rand_double_range(random, -3, 3);
            radius[j] = g_rand_double_range(random, 0, 1);
        }
        Interval range = tape_range(tape, centre, radius);
        bounded += isfinite(range.high - range.low) != 0;
        for (int k = 0; k < 20; k++) {
            for (int j = 0; j < N; j++)
                x[j] = centre[j] + radius[j] * g_rand_double_range(random, -1, 1);
            double value = tape_value(tape, x), slack = 1e-12 * fabs(value);
            g_assert_true(isnan(value)
                              ? range.has_edge || !isfinite(range.high - range.low)
                              : isinf(value) || (value >= range.low - slack && value <= range.high + slack));
        }
    }
    g_assert_cmpint(bounded, >, 1000);
}

static void test_kinks(void)
{
    g_autoptr(Arena) arena = arena_new();
    const Expr *const *x = new_variables(arena);
    const Tape *tape = tape_compile(arena, expr_binary(arena, OP_MAX, x[0], expr_unary(arena, OP_ABS, x[1])));
    g_assert_true(tape_is_smooth_at(tape, (double[]){1, 2, 0}, 0.1));
    g_assert_false(tape_is_smooth_at(tape, (double[]){2, -2.05, 0}, 0.1));
    g_assert_false(tape_is_smooth_at(tape, (double[]){2, 0, 0}, 0.1));
    const Expr *one = expr_whole(arena, 1),
               *twice = expr_binary(arena, OP_DIVIDE, one, expr_binary(arena, OP_DIVIDE, one, x[0]));
    g_assert_false(tape_is_smooth_at(tape_compile(arena, twice), (double[]){0, 1, 1}, 0));
    double gradient[N];
    tape_gradient(tape, (double[]){2, 2, 0}, N, gradient);
    g_assert_cmpfloat(gradient[0] + gradient[1], ==, 1);
}

static void test_shared_subtrees_are_computed_once(void)
{
    g_autoptr(Arena) arena = arena_new();
    const Expr *expr = new_variables(arena)[0];
    for (int i = 0; i < 40; i++)
        expr = expr_binary(arena, OP_ADD, expr, expr);
    const Tape *tape = tape_compile(arena, expr);
    double gradient[N];
    g_assert_cmpint(tape_length(tape), ==, 41);
    g_assert_cmpfloat(tape_gradient(tape, (double[]){3, 0, 0}, N, gradient), ==, ldexp(3, 40));
    g_assert_cmpfloat(gradient[0], ==, ldexp(1, 40));
}

static void test_hessian_is_added_with_its_weight(void)
{
    g_autoptr(Arena) arena = arena_new();
    const Expr *const *x = new_variables(arena);
    double hessian[N * N] = {1, 1};
    tape_add_hessian(tape_compile(arena, expr_binary(arena, OP_MULTIPLY, x[0], x[1])), (double[]){4, 5, 6}, N,
                     -3, hessian);
    const double expected[N * N] = {1, -2, 0, -3};
    g_assert_cmpfloat(vector_distance(hessian, expected, N * N), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/operator/values", test_operator_values);
    g_test_add_func("/operator/undefined-stays-undefined", test_undefined_stays_undefined);
    g_test_add_func("/operator/names", test_operator_names);
    g_test_add_func("/derivatives/each-operator", test_each_operator);
    g_test_add_func("/derivatives/whole-powers", test_whole_powers_at_zero_and_below);
    g_test_add_func("/derivatives/random-expressions", test_random_expressions);
    g_test_add_func("/derivatives/formulas", test_formulas_match_the_tape);
    g_test_add_func("/tape/row", test_row_matches_single_values);
    g_test_add_func("/tape/range", test_range_holds_every_value);
    g_test_add_func("/tape/kinks", test_kinks);
    g_test_add_func("/tape/shared-subtrees", test_shared_subtrees_are_computed_once);
    g_test_add_func("/tape/hessian-weight", test_hessian_is_added_with_its_weight);
    return g_test_run();
}
