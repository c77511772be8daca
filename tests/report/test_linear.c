/* What the worked solutions of linear and quadratic programs, trusses and networks say. */
#include "export/text.h"
#include "problem/read/read.h"
#include "report/sign.h"
#include "solver/solve.h"

#define LP "max 2x1 + 3x2\nx1 + 2x2 <= 10\n3x1 + x2 <= 15\nx2 <= 4\nx1, x2 >= 0\n"
#define OWN LP "pivot: manual\n"
#define QP "min x1^2 + 2x2^2\nx1 + x2 = 6\n"
#define FRAME                                                                                                \
    "truss\nsupport A (0, 0)\nsupport B (4, 0)\nnode C (0, 3)\nnode D (4, 3)\nbar A C\nbar B D\nbar C D\n"

/* The report, or the error, matches a pattern in which a space stands for any white space. */
static const struct {
    const char *name, *text, *pattern;
} cases[] = {
    {"tableau", LP "tableaux: yes", "x₅ │ 0 \\[1\\] 0 0 1 │ 4 r │ −2 −3 0 0 0 │ 0"},
    {"dual", LP,
     "min 10λ₁ \\+ 15λ₂ \\+ 4λ₃ λ₁ \\+ 3λ₂ ≥ 2 2λ₁ \\+ λ₂ \\+ λ₃ ≥ 3 λ₁, λ₂, λ₃ ≥ 0 .* \\(7/5, 1/5, 0\\) Its value is 17"},
    {"dual-of-min", "min x + y\n3 <= x + 2y\nx - y = 1\nx <= 9\nx >= 0",
     "max 3λ₁ \\+ λ₂ \\+ 9λ₃ λ₁ \\+ λ₂ \\+ λ₃ ≤ 1 2λ₁ − λ₂ = 1 λ₃ ≤ 0 λ₁ ≥ 0 Free: λ₂"},
    {"ranges", LP,
     "\\(1\\) 10 5 35/3 7/5 \\(2\\) 15 10 30 1/5 \\(3\\) 4 3 ∞ 0 c from to x₁ 2 3/2 9 x₂ 3 2/3 4"},
    {"given-basis", LP "basis: 1, 3, 5", "given basis β = \\(1, 3, 5\\)"},
    {"negated-row", "min x\n-x <= -2\nx >= 0", "Multiplied by −1.*\\(1\\)"},
    {"tie", "max x + y\nx <= 1\nx + y <= 1\nx, y >= 0", "The ratios tie"},
    {"cycle",
     "min -3/4 x1 + 20x2 - 1/2 x3 + 6x4\n1/4 x1 - 8x2 - x3 + 9x4 <= 0\n1/2 x1 - 12x2 - 1/2 x3 + 3x4 <= 0\nx3 <= 1\nx1, x2, x3, x4 >= 0",
     "basis of iteration 1 again(.|\n)*z\\* = −5/4"},
    {"optimal-edge", "max x + y\nx + y <= 2\nx, y >= 0", "\\(0, 2\\) is optimal too"},
    {"optimal-ray", "min y\nx + y >= 1\nx, y >= 0", "d = \\(1, 0\\) is optimal too"},
    {"conflict", "min x\nx + y <= 1\nx + 2y >= 4\nx, y >= 0", "2g₁ \\+ g₂ \\+ g₃ = 2 > 0"},
    {"basic-solutions", LP "basic-solutions: yes",
     "Bases: 9, of which feasible: 5(.|\n)*\\(1, 4, 5\\) \\(10, 0\\) 20 infeasible"},
    {"own-waits", OWN, "Choose the variable that enters"},
    {"own-waits-again", OWN "choices: 1", "Choose the variable that leaves"},
    {"own-reaches-the-optimum", OWN "choices: 1, 4; 2, 3", "Global optimum x\\* = \\(4, 3\\)"},
    {"own-worsens", OWN "choices: 1, 4; 4, 1", "objective worsens(.|\n)*has become worse"},
    {"own-leaves-the-region", OWN "choices: 1, 3",
     "beyond t_max(.|\n)*\\(10, 0\\)(.|\n)*led out of the feasible region"},
    {"own-unusable", OWN "choices: 1, 5", "cannot be made here"},
    {"own-in-phase-one", "min x\nx >= 2\nx >= 0\npivot: manual\nchoices: 1, 3",
     "phase 2(.|\n)*Global optimum"},
    {"kkt-matrix", QP, "\\[2 0 1; 0 4 1; 1 1 0\\]\\[x; u\\] = \\[0; 0; 6\\](.|\n)*Multipliers: u = −8"},
    {"other-sign", QP "sign: minus", "\\[2 0 −1; 0 4 −1; 1 1 0\\](.|\n)*Multipliers: u = 8"},
    {"many-qp-optima", "min (x - y)^2 + z\nz = 1\n2z = 2", "many optima, and many multipliers"},
    {"roots", "min x^2 + y^2\nx + y = 3sqrt(2)", "\\(3√2/2, 3√2/2\\)"},
    {"mechanism", FRAME "load C (1, 0)", "mechanism: the nodes C, D can move"},
    {"lucky-mechanism", FRAME "load C (0, -1)", "A–C −1 compression(.|\n)*not unique"},
    {"both-ways", FRAME "bar A D area 2\nload C (4, 0)",
     "Elimination(.|\n)*by the null space(.|\n)*A–D 5 tension"},
    {"unbalanced", "network\nlink a b\nlink c d\nsource c current 2\nsource d current -1/2",
     "nodes c, d sum to 3/2, not 0"},
    {"swedish-network", "låt r = 0,5\nnätverk\nlänk 1-2 resistans r batteri 3\nlänk 2-1, resistans 1",
     "1 → 2 2 x₂ 2 → 1 2"},
    {"decimal-commas",
     "fackverk\nstöd 1 (0; 0)\nnod 2 (1,5; 2)\nstöd 3 (3; 0)\nstång 1 2\nstång 3 2\nlast 2 (0; -1,6)",
     "f\\* = \\(−1, −1\\)"},
    {"unknown-node", FRAME "bar A E", "no node “E”"},
    {"mixed-dimensions", FRAME "load C (1, 0, 0)", "two coordinates, or all have three"},
    {"no-length", FRAME "node E (4, 3)\nbar D E", "no length"},
    {"negative-resistance", "network\nlink 1 2 resistance -1", "must be above 0"},
    {"foreign-line", FRAME "x <= 3", "a line of a truss begins with"},
    {"words-are-names-elsewhere", "min load^2 + (bar - 1)^2\ntruss >= load", "\\(bar, load, truss\\)"},
};

static void test_case(const void *data)
{
    size_t k = GPOINTER_TO_SIZE(data);
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) problem = problem_read(cases[k].text, &error);
    g_autoptr(Trace) trace = problem ? solve(problem, &error) : NULL;
    g_autofree char *report = trace ? report_text(trace) : g_strdup(error.message);
    g_autoptr(GString) pattern = g_string_new(cases[k].pattern);
    g_string_replace(pattern, " ", "\\s+", 0);
    if (!g_regex_match_simple(pattern->str, report, 0, 0))
        g_error("/%s/ is not in:\n%s", cases[k].pattern, report);
}

static void test_preferred_sign_yields_to_the_text(void)
{
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) plain = problem_read(QP, &error);
    g_autoptr(Problem) with_sign = problem_read(QP "sign: plus", &error);
    multiplier_sign_prefer(SIGN_MINUS);
    g_assert_cmpint(multiplier_sign_for(plain), ==, SIGN_MINUS);
    g_assert_cmpint(multiplier_sign_for(with_sign), ==, SIGN_PLUS);
    multiplier_sign_prefer(SIGN_PLUS);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autofree char *path = g_strconcat("/linear/", cases[k].name, NULL);
        g_test_add_data_func(path, GSIZE_TO_POINTER(k), test_case);
    }
    g_test_add_func("/linear/preferred-sign", test_preferred_sign_yields_to_the_text);
    return g_test_run();
}
