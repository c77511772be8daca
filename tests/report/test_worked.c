/* What every worked solution shows: formulas, one form of number, true digits, folding and the probe. */
#include "base/i18n.h"
#include "report/json.h"
#include "says.h"

#define assert_says(method, text, ...) assert_parts(method, text, (const char *[]){__VA_ARGS__, NULL})

#define BOWL "min x^2 + 2y^2\nx + y >= 1\n"
#define LENS "min (x - 3)^2 + (y - 2)^2\nx^2 + y^2 <= 5\nx + 2y <= 4\nx, y >= 0\n"
#define VALLEY "min x^2 + 10y^2\nstart: (10, 1)\niterations: 20\n"

static void assert_never_says(const char *method, const char *text, const char *part)
{
    g_autoptr(Trace) trace = solved(method, text);
    g_autofree char *report = report_text(trace);
    if (strstr(report, part))
        g_error("“%s” is in\n%s", part, report);
}

static void test_formulas(void)
{
    assert_says("newton", "min x^3 - 3x*y + y^2\nstart: (2, 2)", "∇f(x, y) = (3x² − 3y, 2y − 3x)ᵀ",
                "∇²f(x, y) = [6x  −3; −3  2]", "x⁽¹⁾ = (2, 2)");
    assert_says("newton", "min x - ln(x)\nstart: 1/2", "∇f(x) = 1 − 1/x\n", "∇²f(x) = 1/x²\n");
    assert_says("sqp", "min x + y\nx^2 + 4y^2 <= 5", "∇g₁ = (2x, 8y)ᵀ");
    assert_says("kkt", "min x^4 + y^3\nx*y >= 1", "4x³ − yu₁ = 0", "3y² − xu₁ = 0");
}

/* Each x(u) makes the gradient of L vanish, or lies on a bound. */
static void test_dual_function(void)
{
    assert_says("subgradient", BOWL "x, y >= 0", "The dual function in full",
                "u ≥ 0:   x(u) = ((1/2)u, (1/4)u)   φ(u) = u − (3/8)u²\n",
                "φ′(u) = 1 − (3/4)u = 0 ⇒ u* = 4/3\n", "x* = x(u*) = (2/3, 1/3)   φ(u*) = 2/3\n");
    assert_says("subgradient", "min (x - 3)^2 + (y - 1)^2\nx + y <= 1\n0 <= x <= 2\ny >= 0", "in full",
                "0 ≤ u ≤ 2:   x(u) = (2, 1 − (1/2)u)", "2 ≤ u ≤ 6:   x(u) = (3 − (1/2)u, 0)",
                "u ≥ 6:   x(u) = (0, 0)   φ(u) = 10 − u\n", "u* = 4\n", "= (1, 0)   φ(u*) = 5\n");
    assert_says("subgradient", "min x + y\nx^2 + y^2 <= 2", "in full", "u > 0:", "φ(u) = −2u − 1/(2u)\n",
                "φ′(u) = −2 + 1/(2u²) = 0 ⇒ u* = 1/2\n", "= (−1, −1)");
    assert_says("subgradient", "min x^2 + y^2\nx + 2y = 5", "in full", "φ(u) = −5u − (5/4)u²\n", "u* = −2\n");
}

/* An item is taken when u passes its cost over its weight. */
static void test_dual_function_with_kinks(void)
{
    assert_says("subgradient", "min 3a + 7b + 10c\na + 3b + 5c >= 7\na, b, c binary", "in full",
                "φ(u) = 7u\n", "2 ≤ u ≤ 7/3:   x(u) = (0, 0, 1)   φ(u) = 10 + 2u\n", "φ(u) = 17 − u\n",
                "u ≥ 3:", "from 2 to −1, at u* = 7/3.", "φ(u*) = 44/3.");
    assert_says("subgradient", "max 5x + 4y\n6x + 4y <= 24\nx + 2y <= 6\nx, y >= 0\nrelax: 1\niterations: 2",
                "φ(u) = 30 − 12u\n", "φ(u) = 12 + 12u\n", "u* = 3/4.", "between (6, 0) and (0, 3)",
                "x* = (3, 3/2)   φ(u*) = 21\n");
    assert_says("subgradient", "min 2x + 3y\nx + y >= 1\nx, y >= 0\niterations: 2",
                "0 ≤ u ≤ 2:", "u > 2: the subproblem is unbounded", "u* = 2.");
    assert_never_says("subgradient", BOWL "iterations: 0", "u*");
}

static void test_number_forms(void)
{
    assert_says("sqp", BOWL "numbers: decimals\ndigits: 3", "(x, y)* ≈ (0.667, 0.333)", "u ≈ 1.33\n");
    assert_says("steepest-descent", "min 0.5x^2 + y^2\nstart: (2, 1)", "t = 2/3\n");
    assert_says("steepest-descent", "min 0.5x^2 + y^2\nstart: (2, 1)\nnumbers: decimals", "t ≈ 0.666667\n");
    assert_says("newton", "min 0.5x^2 + y^2\nstart: (0.5, 1)", "x⁽¹⁾ = (0.5, 1)   f = 1.125\n");
    /* 539/1000 is no simple fraction, so the whole step has decimals. */
    assert_says("newton", "min (x - 1/2)^2 + y^2\nstart: (1/4, 539/1000)", "x⁽¹⁾ = (0.25, 0.539)");
    /* The bounds are 69/128 = 0.5390625 and 699/1024 = 0.68261…, rounded outwards. */
    assert_says("subgradient", BOWL, "with the value ≈ 0.682617.", "0.539062 ≤ v* ≤ 0.682618\n");
}

static void test_true_digits(void)
{
    const char *methods[] = {"subgradient", "penalty", "barrier", "interior-point"};
    for (size_t k = 0; k < G_N_ELEMENTS(methods); k++)
        assert_says(methods[k], BOWL, "(x, y)* = (2/3, 1/3),   f* = 2/3\n", "u = 4/3\n");
    assert_says("steepest-descent", "min (x - 1/3)^2 + 10(y - 2)^2\nstart: (5, 5)\ntolerance: 0.01",
                "(x, y)* = (1/3, 2),");
    assert_says(NULL, "min (x - sqrt(2))^4\ndigits: 12", "x* ≈ 1.41421356237,");
    assert_says(NULL, "min (x + y - 1)^4 + (x - y - 1/3)^2\ndigits: 12", "(x, y)* ≈ (0.666667, 0.333333),");
    assert_says(NULL, "min (x - 1e-9)^2", "x* = 10⁻⁹,");
    assert_says(NULL, "min |x - 1/3| + x^2/3", "∂f = [−7/9, 11/9]");
    assert_never_says("subgradient", "min x\nx^2 <= 0\nu: 1", "Multipliers");
}

/* Each step multiplies x by 9/11, and y by −9/11. */
static void test_folding(void)
{
    assert_says("steepest-descent", VALLEY, "Iteration 3\n", "Iterations 4–20\n", "“steps: all”", "5.47708",
                "−0.547708", "Iteration 21\n");
    assert_never_says("steepest-descent", VALLEY, "Iteration 4\n");
    assert_says("steepest-descent", VALLEY "steps: all", "Iteration 4\n", "Iteration 20\n");
    assert_says(
        NULL,
        "max 7x + 9y + 3z\n-x + 3y + 2z <= 16\n7x + y + 3z <= 45\n2x + 5y + 7z <= 41\n4x + 4y - z <= 29\n"
        "x, y, z >= 0, integer\nsearch: breadth",
        "Node P₂\n", "Nodes P₃–P₁₇\n", "y ≤ 5", "(2, 5, 3/2)", "127/2", "branched\n", "closed: empty\n",
        "Node P₁₈\n");
}

/* At (0, 2), (−6, 0) + u₂(1, 2) + u₃(−1, 0) = 0. At (2, 1), (−2, −2) + u₁(4, 2) + u₂(1, 2) = 0. */
static void test_probe(void)
{
    assert_says(NULL, LENS "probe: (0, 2)", "✓ KKT1: g = (−1, 0, 0, −2)", "u₂ = 0, u₃ = −6\n", "✓ KKT3",
                "✗ KKT4: u₃ = −6 < 0", "No KKT point.");
    assert_says(NULL, LENS "probe: (2, 1)", "u₁ = 1/3, u₂ = 2/3\n", "[8/3  0; 0  8/3]", "A KKT point");
    assert_says(NULL, "min x^2 - y^2\n0 <= y <= 1\nprobe: (0, 0)", "∇g₁ᵀd ≤ 0", "d = (0, 1)ᵀ",
                "dᵀ∇²Ld = −2.");
    g_autoptr(Trace) trace = solved(NULL, LENS "probe: (0, 2)");
    g_autofree char *json = report_json(trace);
    g_assert_true(g_regex_match_simple(
        "\"probe\": \\{\\s*\"x\": \\[0, 2\\],\\s*\"active\": \\[2, 3\\],\\s*\"multipliers\": \\[0, 0, -6, 0\\],"
        "\\s*\"kkt\": false",
        json, 0, 0));
}

static void test_infimum(void)
{
    assert_says(NULL, "min e^x", "No minimum\n", "inf f = 0\n", "tends to 0 as x → −∞",
                "there is no minimum.");
    assert_says(NULL, "max x/(1 + x)\nx >= 0", "No maximum\n", "sup v = 1\n");
    assert_says(NULL, "min e^(x + y) + (x - y)^2 + 2", "tends to 2 far out in the direction (−1, −1)");
    /* This one has a minimum at 0, far from the run. */
    assert_never_says(NULL, "min x^2 e^x\nstart: -3", "there is no minimum");
    assert_says(NULL, "min x\nx*y >= 1\nx, y >= 0", "cannot pass 0.");
}

static void test_swedish(void)
{
    language_set("sv");
    assert_says("subgradient", BOWL "talform: decimaler\nsiffror: 3", "Hela den duala funktionen",
                "u* ≈ 1,33\n", "≈ (0,667; 0,333)");
    assert_says("steepest-descent", VALLEY "utskrift: alla", "Iteration 4\n");
    assert_says(NULL, "min e^x", "Inget minimum");
    language_set("en");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/worked/formulas", test_formulas);
    g_test_add_func("/worked/dual-function", test_dual_function);
    g_test_add_func("/worked/dual-function-with-kinks", test_dual_function_with_kinks);
    g_test_add_func("/worked/number-forms", test_number_forms);
    g_test_add_func("/worked/true-digits", test_true_digits);
    g_test_add_func("/worked/folding", test_folding);
    g_test_add_func("/worked/probe", test_probe);
    g_test_add_func("/worked/infimum", test_infimum);
    g_test_add_func("/worked/swedish", test_swedish);
    return g_test_run();
}
