#include "support.h"

#include "base/i18n.h"

static void assert_is_workshop(const char *text)
{
    assert_reads_as(
        text, "x1, x2: min -5x1 - 2x2 + 0.5x1*x1; -12 + x1 + 4x2 <= 0; -7 + x1 <= 0; -x1 <= 0; -x2 <= 0");
}

static void test_ways_of_writing(void)
{
    assert_is_workshop("min 0.5x1^2 - 5x1 - 2x2\ns.t. x1 + 4x2 <= 12\nx1 <= 7\nx1, x2 >= 0");
    assert_is_workshop("minimera f(x) = 0,5x1^2 - 5x1 - 2x2\ndå x1 + 4x2 <= 12\nx1 <= 7\nx1,x2 >= 0");
    assert_is_workshop(
        "MINIMERA ½x1² − 5x1 – 2x2\nunder bivillkoren\nx1 + 4x2 ≤ 12\nx1 ≤ 7\nx1 ≥ 0 och x2 ≥ 0");
    assert_is_workshop("min\u00a0½x₁² − 5·x₁ − 2×x₂ da\u030a x₁ + 4x₂ ⩽ 12, x₁ ≤ 7, x₁ ≥ 0, x₂ ≥ 0.");
    assert_is_workshop(
        "(P) min z = 𝑥₁²/2 − 5𝑥₁ − 2𝑥₂\ns.t.\n• 𝑥₁ + 4𝑥₂ ≤ 12  (1)\n• 𝑥₁ ≤ 7  [2]\n• 𝑥₁, 𝑥₂ ≥ 0");
    assert_is_workshop(
        "Minimise: 5e-1*x1**2 -\n5*x1\n  - 2*x2  # cost\n\nSubject To:\nwood: 12 => x1 + 4*x2;\n"
        "x1 =< 7;\n-x1 <= 0\n-x2 <= 0");
    assert_is_workshop("min x1(x1/2 - 5) - 2x2\nst\n1) x1 <= 12 - 4x2\n(2) x1 <= 7\nx >= 0");
    assert_is_workshop("min f(x1, x2) = x_1^2/2 - 5x_{1} - 2x_2\nwhere g1(x) = x1 + 4x2 - 12 <= 0\n"
                       "g(x1, x2) = x1 - 7 <= 0\n0 <= x1, x2");
    assert_is_workshop(
        "\\begin{align*}\n"
        "\\min_{x \\in \\mathbb{R}^2} \\quad & \\frac{1}{2}x_1^{2} - 5x_1 - 2 \\cdot x_2 \\\\\n"
        "\\text{då} \\quad & x_1 + 4x_2 \\leq 12 \\quad (1) \\\\[2mm]\n"
        "& x_1 \\le 7 \\tag{2} \\\\\n& x_1, x_2 \\geq 0\n\\end{align*}");
    assert_is_workshop("$$\\underset{x}{\\text{minimize}}\\ 0{,}5x_1^2 - 5x_1 - 2x_2 \\\\\n"
                       "\\mbox{s.\\,t.} \\left\\{ \\begin{array}{l} x_1 + 4x_2 \\le 12 \\\\\n"
                       "x_1 \\le 7 \\\\ \\mathbf{x} \\ge 0 \\end{array} \\right.$$");
    assert_is_workshop("let H = [1 0; 0 0]\nlet c = (-5, -2)\nlet A = [1 4; 1 0]\nlet b = (12, 7)\n"
                       "min 1/2 x'Hx + c'x\nAx <= b\nx >= 0");
    assert_is_workshop("let H = [[1, 0], [0, 0]]\nlet c = [-5 -2]'\nlet A = [1 4\n1 0]\nlet b = [12; 7]\n"
                       "min ½x^THx + c^Tx\nAx <= b\nx >= 0");
    assert_is_workshop("låt c = (-5; -2)\nlåt A = \\begin{pmatrix} 1 & 4 \\\\ 1 & 0 \\end{pmatrix}\n"
                       "låt b = (12; 7)\nmin 0,5x1² + cᵀx då Ax ≤ b, x ≥ 0");
    assert_is_workshop("let b = (12, 7), k = 4 in [0, 9]\nmin x1^2/2 - 5x1 - 2x2\nx1 + kx2 <= b1\nx1 <= b2\n"
                       "x1, x2 >= 0");
}

static void test_precedence(void)
{
    assert_same_problem("min -x^2", "min -(x^2)");
    assert_same_problem("min 2^3^2 x", "min 512x");
    assert_same_problem("min 1/2x", "min 0.5*x");
    assert_same_problem("min 2^-1x", "min 0.5*x");
    assert_same_problem("min x - -y - 2(x - y)", "min 3y - x");
    assert_same_problem("min 2e3x + 2e^x", "min 2000*x + 2*(e^x)");
    assert_same_problem("min (x-1)(y-2)", "min x*y - 2*x - y + 2");
    assert_same_problem("min 3[x + 1]", "min 3x + 3");
    assert_same_problem("min x⁻² + x^{2}y", "min x^(-2) + (x^2)*y");
    assert_same_problem("min e^T + 2^T", "min e^(T) + 2^(T)");
    assert_same_problem("min x^T + T", "min x^(T) + T");
}

static void test_functions(void)
{
    assert_same_problem("min log(x) + \\log_{10}(x) + arctan(x)", "min ln(x) + log10(x) + atan(x)");
    assert_same_problem("min √x + \\sqrt{x} + \\sqrt[3]{x}", "min sqrt(x) + sqrt(x) + x^(1/3)");
    assert_same_problem("min |x - |y|| + |x||y|", "min abs(x - abs(y)) + abs(x)*abs(y)");
    assert_same_problem("min sin²x + sin 2x + xcos(x)", "min sin(x)^2 + sin(2*x) + x*cos(x)");
    assert_same_problem("min max(0,1-x) + \\min\\{x, 2, y\\}", "min max(0, 1 - x) + min(min(x, 2), y)");
    assert_same_problem("min max(x, 0,5)", "min max(x, 0.5)");
    assert_same_problem("min 2πr", "min 2*pi*r");
    assert_same_problem("let A = [1 2; 3 4]\nlet b = (1, 2)\nmin ||Ax - b||_2^2",
                        "min (x1 + 2x2 - 1)^2 + (3x1 + 4x2 - 2)^2");
    assert_same_problem("min ‖x‖ + x1 + x2", "min sqrt(x1^2 + x2^2) + x1 + x2");
}

static void test_numbers(void)
{
    assert_reads_as("min x\nx <= 0.1 + 0.2", "x: min x; -0.3 + x <= 0");
    assert_reads_as("min x\nx <= 1 000 000,5", "x: min x; -1000000.5 + x <= 0");
    assert_reads_as("min x\nx <= 12\\,000", "x: min x; -12000 + x <= 0");
    assert_reads_as("min x då x <= 1,500", "x: min x; -1.5 + x <= 0");
    assert_reads_as("min 0,5x\nx <= 1,500", "x: min 0.5x; -1.5 + x <= 0");
    assert_reads_as("min 5·10⁻³x", "x: min 0.005x");
    assert_reads_as("min 0x1 + x2", "x1, x2: min x2");
    assert_reads_as("let A = [0 -1; 0 - 1 2]\nmin x1\nAx <= 0", "x1, x2: min x1; -x2 <= 0; -x1 + 2x2 <= 0");
}

static void test_names(void)
{
    assert_reads_as("min x10 + x2 + x1", "x1, x2, x10: min x1 + x2 + x10");
    assert_reads_as("min x + 2y\nvariables: y, x", "y, x: min 2y + x");
    assert_reads_as("max 4 chairs + 3 bänkar", "bänkar, chairs: max 3 bänkar + 4 chairs");
    assert_reads_as("min xy + x + y", "x, y: min x + y + y*x");
    assert_reads_as("min 2x1x2", "x1, x2: min 2x2*x1");
    assert_reads_as("min xy + x + y\nvariables: x, y, xy", "x, y, xy: min x + y + xy");
    assert_reads_as("min x1 + x2\nx >= 1\nvariables: x, x1, x2", "x, x1, x2: min x1 + x2; 1 - x <= 0");
    assert_reads_as("min a + 2e\na, e >= 0", "a, e: min a + 2 e; -a <= 0; -e <= 0");
    assert_reads_as("min c + d + 5e", "c, d, e: min c + d + 5 e");
    assert_reads_as("min x\nx <= e", "x: min x; x + -e <= 0");
    assert_reads_as("min \\alpha + x_{max}", "x_max, α: min x_max + α");
}

static void test_constraints(void)
{
    assert_same_problem("min x\n0 <= x <= 6", "min x\n0 <= x\nx <= 6");
    assert_same_problem("min x\n-1 <= x, y <= 1", "min x\n-1 <= x\nx <= 1\n-1 <= y\ny <= 1");
    assert_same_problem("min x\n-1 <= x; y <= 1", "min x\n-1 <= x\ny <= 1");
    assert_same_problem("min x\nx + y <= 4, x, y >= 0", "min x\nx + y <= 4\nx >= 0\ny >= 0");
    assert_same_problem("min x\nx, y ∈ [0, 5]", "min x\n0 <= x <= 5\n0 <= y <= 5");
    assert_same_problem("min x1\nx1, …, x3 >= 0", "min x1\nx1 >= 0\nx2 >= 0\nx3 >= 0");
    assert_same_problem("min x\nx == 1\ny < 2", "min x\nx = 1\ny <= 2");
    assert_same_problem("min x\nx >= 0, y free", "min x + 0y\nx >= 0");
    assert_same_problem("min x\nmax(x, y) <= 1", "min x s.t. (max(x, y)) <= 1");
    assert_same_problem("min x\np: x + y = 1\nstep: x <= 2", "min x\nx + y = 1\nx <= 2");
    assert_same_problem("min x\nx >= 1\n+ y", "min x\nx >= 1 + y");
    assert_same_problem("min x\nx >= 1\n-x +\ny <= 2", "min x\nx >= 1\ny - x <= 2");
    assert_same_problem("min x\n-x + y\n<= 2", "min x\ny - x <= 2");
}

static void test_integrality(void)
{
    assert_reads_as("max x + y\nx integer", "x integer, y: max x + y");
    assert_reads_as("max x + y\nx, y >= 0 och heltal", "x integer, y integer: max x + y; -x <= 0; -y <= 0");
    assert_reads_as("max x\nx integer\n-x <= 5", "x integer: max x; -5 - x <= 0");
    assert_reads_as("max x + y\ny ∈ ℤ", "x, y integer: max x + y");
    assert_reads_as("max x\nx binary\nx <= 3", "x integer: max x; -3 + x <= 0; -x <= 0; -1 + x <= 0");
    assert_reads_as("max x\nx \\in \\{0,1\\}", "x integer: max x; -x <= 0; -1 + x <= 0");
}

static void test_equations(void)
{
    assert_same_problem("solve\nx + y = 4\nx = 2y", "min ((x + y - 4)^2 + (x - 2y)^2)/2");
    assert_same_problem("lös x = 1, x = 2 då x >= 0", "min ((x - 1)^2 + (x - 2)^2)/2\nx >= 0");
}

static void assert_is_line_fit(const char *text)
{
    assert_same_problem(text, "min ((2 - 1.5k - m)^2 + (-3.25 - 2k - m)^2)/2");
}

static void test_data(void)
{
    assert_is_line_fit("fit y = k t + m\ndata:\nday,t,y\nMonday,1.5,2\n#1,1\nFriday,2,-3.25");
    assert_is_line_fit("fit y = k*t + m\ndata:\nt y\n1.5 2\n2 -3.25");
    assert_is_line_fit("fit y = kx + m\ndata:\nx,y\n1.5,2\n\n2,-3.25\n,\nstart: (1, 1)");
    assert_is_line_fit("anpassa y = k t + m\ndata:\nsep=;\nt;y;\n1,5;2;\n;;\n2;−3,25;");
    assert_is_line_fit("fit y = k t + m\ndata:\nt (s)\ty (m)\n1,5\t2  # first\n2\t-3,25\n");
    assert_is_line_fit("fit y = k t + m\ndata:\n\"y\",\"t\"\n\"2\",\"1,5\"\n\"-3,25\",\"2\"");
}

static void test_constraints_keep_names_and_places(void)
{
    const char *text = "max profit = x\ns.t. machine time: 2x <= 6 (1)\n     x binary";
    g_autoptr(Problem) problem = read_valid(text);
    g_assert_cmpstr(problem->objective_name, ==, "profit");
    g_assert_cmpint(problem->written_count, ==, 1);
    g_assert_cmpint(problem->m, ==, 3);
    const Constraint *constraint = problem->constraints;
    g_assert_cmpstr(constraint->name, ==, "machine time");
    g_assert_cmpstr(text_quote(problem->arena, text, constraint->span), ==, "2x <= 6");
    g_assert_cmpfloat(function_value(&problem->f, (double[]){2}), ==, -2);
}

static void test_parameters(void)
{
    g_autoptr(Problem) problem = read_valid("låt a = 1,5 i [0; 9]\nlet b = 2a\nmin ax + b + x");
    const Parameter *a = &problem->parameters[0], *b = &problem->parameters[1];
    g_assert_cmpint(problem->parameter_count, ==, 2);
    g_assert_true(a->has_range && a->value == 1.5 && a->low == 0 && a->high == 9);
    g_assert_true(!b->has_range && b->value == 3 && b->low < 3 && b->high > 3);
    g_assert_cmpfloat(function_value(&problem->f, (double[]){2}), ==, 8);
}

static void assert_settings(const char *lines)
{
    g_autofree char *text = g_strconcat("min x + y + z\nx + y >= 1\ncap: y + z <= 2\n", lines, NULL);
    g_autoptr(Problem) problem = read_valid(text);
    const Settings *s = &problem->settings;
    g_assert_cmpstr(s->title, ==, "A: 1 <= 2");
    g_assert_cmpstr(s->method, ==, "penalty");
    g_assert_true(s->start[0] == 0.5 && s->start[1] == -1 && s->start[2] == 2);
    g_assert_true(s->window.x_min == 0 && s->window.x_max == 5 && s->window.y_min == -1 &&
                  s->window.y_max == 4);
    g_assert_true(s->axes[0] == 2 && s->axes[1] == 0 && s->view == VIEW_LINE_SEARCH);
    g_assert_true(s->iterations == 1000 && s->tolerance == 1e-6 && s->pivot == PIVOT_BLAND);
    g_assert_true(s->basis_count == 2 && s->basis[0] == 2 && s->basis[1] == 3);
    g_assert_true(s->mu_count == 3 && s->mu[2] == 5 && s->p == 3 && s->barrier == BARRIER_LOG);
    g_assert_true(s->relaxed_count == 2 && s->relaxed[0] == 1 && s->relaxed[1] == 0 && s->u[1] == 4);
    g_assert_true(s->step_rule == STEP_RULE_HARMONIC && s->step == 0.25);
}

static void test_settings(void)
{
    assert_settings("format: 1\ntitle: A: 1 <= 2\nmethod: penalty\nstart: (0.5, -1, 2)\n"
                    "window: [0, 5] x [-1, 4]\naxes: z, x\nview: line-search\niterations: 1000\n"
                    "tolerance: 1e-6\nbasis: 3, 4\npivot: bland\nmu: 1, 2, 5\np: 3\nbarrier: log\n"
                    "relax: cap, 1\nu: (0, 4)\nstep-rule: harmonic\nstep: 1/4");
    assert_settings("Titel: A: 1 <= 2 # x\nMETOD: Penalty\nstart: (0,5; -1; 2)\nfönster: [0,5] × [-1,4]\n"
                    "axlar: z x\nvy: linjesökning\niterationer: 1 000\ntolerans: 10^-6\nbas: {3,4}\n"
                    "pivot: Bland\nmy: 1,2,5\np: 3\nbarriär: log\nu: 0,4\nrelaxera: 2,1\n"
                    "stegregel: harmonisk\nsteg: 0,25");
}

static void test_defaults(void)
{
    g_autoptr(Problem) problem = read_valid("min x + y\nx >= 0\nx + y >= 1");
    const Settings *s = &problem->settings;
    g_assert_true(!s->method && !s->start && !s->title && !s->given[SETTING_WINDOW]);
    g_assert_true(s->relaxed_count == 1 && s->relaxed[0] == 1 && s->u[0] == 0);
}

static void test_title_follows_the_language(void)
{
    const char *text = "title: Box\ntitle[sv]: Låda\nnote: One.\nnote: Two.\nmin x";
    g_autoptr(Problem) english = read_valid(text);
    language_set("sv");
    g_autoptr(Problem) swedish = read_valid(text);
    language_set("en");
    g_assert_cmpstr(english->settings.title, ==, "Box");
    g_assert_cmpstr(swedish->settings.title, ==, "Låda");
    g_assert_cmpstr(swedish->settings.note, ==, "One. Two.");
}

static void assert_remark(const char *text, const char *part)
{
    g_autoptr(Problem) problem = read_valid(text);
    g_assert_cmpint(problem->remark_count, ==, *part != '\0');
    if (*part)
        g_assert_nonnull(strstr(problem->remarks[0].text, part));
}

static void test_named_method_is_offered(void)
{
    const char *text = "Lös med Frank-Wolfe-metoden:\nmin x^2\nx >= 1";
    g_autoptr(Problem) problem = read_valid(text);
    g_autofree char *fixed = fix_apply(&problem->remarks[0].fix, text);
    g_autoptr(Problem) chosen = read_valid(fixed);
    g_assert_null(problem->settings.method);
    g_assert_cmpstr(chosen->settings.method, ==, "frank-wolfe");
}

static void test_start_points(void)
{
    static const char *const lines[] = {
        "start: x2 = -2, x1 = 0.5",
        "start: (x2, x1) = (-2, 1/2)",
        "Starta med x1 = 0,5 och x2 = -2.",
        "Use x1 = 0.5, x2 = -2 as the initial guess.",
        "Använd (0,5; -2) som startpunkt",
        "Solve with Newton's method starting at x1 = 0.5, x2 = -2.",
        "x0 = [0.5; -2];",
        "x0 = np.array([0.5, -2])",
        "x^(0) = (0.5, -2)",
        "x0 = (0.5, -2)^T",
        "Use Newton's method with x0 = (0.5, -2).",
        "x⁽⁰⁾ = (0.5, -2)",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(lines); k++) {
        g_autofree char *text = g_strconcat("min x1^4 + x2^2\n", lines[k], NULL);
        g_autoptr(Problem) problem = read_valid(text);
        g_assert_cmpint(problem->m, ==, 0);
        g_assert_nonnull(problem->settings.start);
        g_assert_cmpfloat(problem->settings.start[0], ==, 0.5);
        g_assert_cmpfloat(problem->settings.start[1], ==, -2);
    }
    g_autoptr(Problem) on_a_line = read_valid("min x^4 - x\nx0 = 2");
    g_assert_cmpint(on_a_line->n, ==, 1);
    g_assert_cmpfloat(on_a_line->settings.start[0], ==, 2);
    g_autoptr(Problem) nearest = read_valid("x0 = (1, 2)\nmin norm(x - x0)");
    g_assert_null(nearest->settings.start);
}

static void test_remarks(void)
{
    assert_remark("min x\nx < 1\nx > 0", "≤ and ≥");
    assert_remark("max Σ i p_i\np_1 + p_2 = 1", "a factor or the index");
    assert_remark("max: x + y;\nx + y <= 4;", "at least 0");
    assert_remark("max 2,000x\nx <= 4", "thousands");
    assert_remark("Solve with the simplex method:\nmax x\nx <= 4", "“method: simplex”");
    assert_remark("Solve with the simplex method:\nmax x\nx <= 4\nmethod: kkt", "");
    assert_remark("title: The simplex method\nmax x\nx <= 4", "");
    assert_remark("min kx + x", "k*x");
    assert_remark("min x\nx >= 10 + a", "“a” stands only here");
    assert_remark("min e^2x", "exponent");
    assert_remark("min x + y + x/2y", "denominator in “x/2y” ends before y");
    assert_remark("min x + y + x/2(y + 1)", "ends before (y + 1)");
    assert_remark("min r + 330/pi r^2", "denominator");
    assert_remark("min 1/2x + x/2*y + 4/3pi y^3", "");
    assert_remark("min ex + 2e\nvariables: ex", "2.718");
    assert_remark("låt b = [1,2; 3,4]\nmin b'x", "decimal comma");
    assert_remark("let A = [1 1]\nmin x1 + e^x1\nAx <= 1", "");
}

static void test_many_numbered_variables(void)
{
    const char *objective = "min x1 + x2 + x10 + x11 + x12\n";
    g_autofree char *shared = g_strconcat(objective, "x1, x2 >= 0\nx1 integer", NULL);
    assert_reads_as(shared,
                    "x1 integer, x2, x10, x11, x12: min x1 + x2 + x10 + x11 + x12; -x1 <= 0; -x2 <= 0");
    g_autofree char *single = g_strconcat(objective, "x1 >= 0", NULL);
    assert_reads_as(single, "x1, x2, x10, x11, x12: min x1 + x2 + x10 + x11 + x12; -x1 <= 0");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/read/ways-of-writing", test_ways_of_writing);
    g_test_add_func("/read/precedence", test_precedence);
    g_test_add_func("/read/functions", test_functions);
    g_test_add_func("/read/numbers", test_numbers);
    g_test_add_func("/read/names", test_names);
    g_test_add_func("/read/many-numbered-variables", test_many_numbered_variables);
    g_test_add_func("/read/constraints", test_constraints);
    g_test_add_func("/read/integrality", test_integrality);
    g_test_add_func("/read/equations", test_equations);
    g_test_add_func("/read/data", test_data);
    g_test_add_func("/read/constraints-keep-names-and-places", test_constraints_keep_names_and_places);
    g_test_add_func("/read/parameters", test_parameters);
    g_test_add_func("/read/settings", test_settings);
    g_test_add_func("/read/defaults", test_defaults);
    g_test_add_func("/read/title-follows-the-language", test_title_follows_the_language);
    g_test_add_func("/read/named-method-is-offered", test_named_method_is_offered);
    g_test_add_func("/read/start-points", test_start_points);
    g_test_add_func("/read/remarks", test_remarks);
    return g_test_run();
}
