/* What is expanded and proven about a function, with the reader to build it. */
#include "support.h"

static void assert_curvature(Curvature expected, const char *const *formulas)
{
    for (; *formulas; formulas++) {
        g_autofree char *text = g_strconcat("min ", *formulas, NULL);
        g_autoptr(Problem) problem = read_valid(text);
        if (problem->objective.curvature != expected)
            g_error("%s has curvature %d, not %d", *formulas, problem->objective.curvature, expected);
    }
}

static void test_affine(void)
{
    assert_curvature(CURVATURE_AFFINE, (const char *[]){"2x - y/3 + 1", "(x + 1)^2 - x^2", NULL});
}

static void test_convex(void)
{
    assert_curvature(CURVATURE_CONVEX,
                     (const char *[]){"x^2 - x*y + y^2", "(x - y)^2", "(0.1x + 0.3y)^2", "x^4", "e^(x + y)",
                                      "-ln(x)", "|x - y|", "max(x^2, y)", "sqrt(x^2 + y^2)", "x ln(x)",
                                      "x^1.5", "x^-0.5", "0.5^x", "x^2 - x*y + y^2 + exp(x)",
                                      "max(0, x^2 - 1)^2", NULL});
}

static void test_concave(void)
{
    assert_curvature(CURVATURE_CONCAVE, (const char *[]){"-x^2", "ln(x) + sqrt(y)", "min(x, -y^2)",
                                                         "exp(x)/-2", "ln(1 - x^2)", NULL});
}

static void test_unproven(void)
{
    assert_curvature(CURVATURE_UNKNOWN,
                     (const char *[]){"x*y", "x^2 - y^2", "x^3", "1/x", "x^-2", "sin(x)", "(x^2 - 1)^2",
                                      "|x^2 - 1|", "sqrt(x^2 - 1)", "exp(-x^2)", "ln(x^2 + 1)",
                                      "min(x^2, y^2)", "x ln(y)", "(x - y)^2 - 1e-30y^2", "x^2 + ln(x)",
                                      NULL});
}

static void test_expansion(void)
{
    assert_reads_as("min (x + 2y - 1)^2/2", "x, y: min 0.5 - x - 2y + 0.5x*x + 2y*x + 2y*y");
    assert_reads_as("min (x - x + 3)(x*y)", "x, y: min 3y*x");
    assert_reads_as("min x^1/3 - x/3", "x: min 0");
}

static void test_along_a_line(void)
{
    g_autoptr(Arena) arena = arena_new();
    g_autoptr(Problem) problem = read_valid("min x^2 + 3x*y - y + 5");
    Rational *x = rationals_new(arena, 2), *d = rationals_new(arena, 2);
    mpq_set_si(&x[0], 1, 2);
    mpq_set_si(&x[1], 2, 1);
    mpq_set_si(&d[0], 1, 1);
    mpq_set_si(&d[1], -1, 1);
    const Rational *along = quadratic_along(arena, problem->f.quadratic, x, d);
    g_assert_cmpstr(rational_to_fraction(arena, &along[0]), ==, "25/4");
    g_assert_cmpstr(rational_to_fraction(arena, &along[1]), ==, "13/2");
    g_assert_cmpstr(rational_to_fraction(arena, &along[2]), ==, "-2");
    const double *linear =
        rationals_to_doubles(arena, quadratic_linear_part(arena, problem->f.quadratic, 2), 3);
    g_assert_true(linear[0] == 0 && linear[1] == -1 && linear[2] == 5);
}

static void test_classes_of_problems(void)
{
    static const struct {
        const char *text;
        bool linear, convex, exact;
    } cases[] = {
        {"max x + y\nx + 2y = 1", true, true, true}, {"max pi x\nx <= 1", true, true, false},
        {"max -x^2\nx^2 <= 1", false, true, true},   {"max x^2", false, false, true},
        {"min x\nx^2 = 1", false, false, true},      {"min x\nx^2 >= 1", false, false, true},
        {"min x\nln(x) >= 1", false, true, false},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Problem) problem = read_valid(cases[i].text);
        g_assert_cmpint(problem_is_linear(problem), ==, cases[i].linear);
        g_assert_cmpint(problem_is_convex(problem), ==, cases[i].convex);
        g_assert_cmpint(problem_is_exact(problem), ==, cases[i].exact);
    }
}

static void test_simple_bounds(void)
{
    g_autoptr(Problem) problem = read_valid("min x\n2y <= 3\nx >= 0\nx = 1\nx <= y\nx^2 <= 1");
    static const int expected[] = {1, 0, NO_VARIABLE, NO_VARIABLE, NO_VARIABLE};
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++)
        g_assert_cmpint(constraint_bounded_variable(&problem->constraints[i]), ==, expected[i]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/functions/affine", test_affine);
    g_test_add_func("/functions/convex", test_convex);
    g_test_add_func("/functions/concave", test_concave);
    g_test_add_func("/functions/unproven", test_unproven);
    g_test_add_func("/functions/expansion", test_expansion);
    g_test_add_func("/functions/along-a-line", test_along_a_line);
    g_test_add_func("/functions/classes-of-problems", test_classes_of_problems);
    g_test_add_func("/functions/simple-bounds", test_simple_bounds);
    return g_test_run();
}
