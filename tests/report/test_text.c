/* The worked solution, as text. */
#include "base/i18n.h"
#include "says.h"

#define assert_says(method, text, ...) assert_parts(method, text, (const char *[]){__VA_ARGS__, NULL})

static void test_statement(void)
{
    assert_says(NULL, "title: Plan_1\nlet a = 2.5\nmax x1\nwood: x1 <= a\nx1 integer", "Plan_1",
                "Linear objective, 1 linear constraint, 1 integer variable", "max z = x₁",
                "(1)   x₁ ≤ a   wood", "x₁ ∈ ℤ", "a = 2.5");
}

static void test_simplex(void)
{
    assert_says(NULL, "max 3x1 + x2\n2x1 + x2 <= 3\nx1 - x2 <= 4\nx1, x2 >= 0", "minimising −z",
                "min cᵀx = −3x₁ − x₂", "2x₁ + x₂ + x₃ = 3", "β = (3, 4)", "r₁ = −3 is the most negative",
                "min{3/2, 4/1} = 3/2", "x₁ takes the place of x₃", "y = (−3/2, 0)ᵀ", "Global optimum",
                "z* = 9/2");
    assert_says(NULL, "min x\nx >= 2\nx <= 1", "phase 1", "x = x⁺ − x⁻", "w > 0",
                "constraints (1), (2) together");
    assert_says(NULL, "min x + y\nx + y <= 1\ny >= 0", "can grow without end", "Unbounded",
                "is x ≥ 0 missing?");
}

static void test_zoutendijk(void)
{
    assert_says("zoutendijk", "min (x - 4)^2 + (y - 2)^2\nx + y <= 4\nx, y >= 0\nstart: (0, 0)",
                "∇f = (−8, −4)ᵀ", "Active: (2), (3)", "(2)   d₁ ≥ 0", "z = −12 < 0", "min{4/2} = 2",
                "2t² − 12t + 20", "t = 3", "t = t_max = 2", "x⁽²⁾ = x⁽¹⁾ + td = (2, 2)",
                "this is a KKT point", "u = (2, 0, 0)");
}

static void test_newton(void)
{
    assert_says(NULL, "min x - ln(x)\nstart: 3", "d = −6", "t = 1: f is not defined",
                "t = 0.25: f ≈ 1.09453 < 1.90139");
    assert_says(NULL, "min x^4 - 8x^2\nstart: 1", "λ_min = −4", "μ = 22/5", "Global optimum", "Hessian: 32");
    assert_says(NULL, "min x^4 + 5\nsteps: all", "rounding hides the change", "x* = 0");
}

static void test_penalty_and_barrier(void)
{
    assert_says("penalty", "min x^2\nx >= 1\nmu: 3", "P(x) = f(x) + μ max(0, 1 − x)²", "x(3) = 3/4",
                "P = 3/4", "u ≈ 3/2", "Minimum for this μ");
    assert_says("barrier", "min x\nx >= 1\nmu: 4", "B(x) = f(x) + μ/(x − 1)", "x(4) = 3", "B = 5", "u ≈ 1");
    assert_says("barrier", "min x\nx >= 1\nmu: 4\nbarrier: log", "B(x) = f(x) − μ ln(x − 1)", "u ≈ 1");
    assert_says("penalty", "min x\nx >= 1\nmu: 0", "No minimum was found");
}

/* P(x) = x² + 3(1 − x)² has P′(0) = −6 and P″ = 8. */
static void test_inner_steps(void)
{
    assert_says("penalty", "min x^2\nx >= 1\nmu: 3\nstart: 0\ninner: newton", "Inner step 1", "∇P = −6\n",
                "d = 3/4   t = 1\n", "x + td = 3/4   P = 3/4\n");
}

static void test_subgradient(void)
{
    assert_says("subgradient", "min x^2 + y^2\nx + y >= 2", "L(x, u) = f(x) + u(2 − x − y)",
                "φ(u) = 2u − (1/2)u²", "repaired to x = (1, 1)", "0 ≤ v* ≤ 2", "1·(2 − 0)/4 = 1/2",
                "u⁽²⁾ = max(0, u + tξ) = 1", "bounds meet");
    assert_says("subgradient", "max x + y\n2x + 2y <= 3\nx, y >= 0\nx, y integer", "unbounded, so φ(u) = ∞",
                "bounds on the variables");
}

static void test_swedish(void)
{
    language_set("sv");
    assert_says(NULL, "max x1 + x2\n2x1 + 4x2 <= 3\nx1, x2 >= 0", "3 linjära bivillkor", "x₁ blir inkommande",
                "Globalt optimum", "x* = (3/2; 0)");
    assert_says(NULL, "min x - ln(x)\nstart: 3", "Newtons metod", "f ≈ 1,09453 < 1,90139");
    language_set("en");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/text/statement", test_statement);
    g_test_add_func("/text/simplex", test_simplex);
    g_test_add_func("/text/zoutendijk", test_zoutendijk);
    g_test_add_func("/text/newton", test_newton);
    g_test_add_func("/text/penalty-and-barrier", test_penalty_and_barrier);
    g_test_add_func("/text/inner-steps", test_inner_steps);
    g_test_add_func("/text/subgradient", test_subgradient);
    g_test_add_func("/text/swedish", test_swedish);
    return g_test_run();
}
