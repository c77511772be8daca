/* Writes random linear problems in the styles of courses and other programs, and reads them back. Each
 * constraint that can be dragged is then moved, and nothing else may change. */
#include "support.h"

#include "problem/edit.h"

#include <math.h>

enum { MAX_N = 4, MAX_M = 3, PROBLEMS = 12 };

/* The variables are at least 0. The first coefficient of a row is positive. */
typedef struct {
    bool maximize, integer;
    int n, m, c[MAX_N], a[MAX_M][MAX_N], b[MAX_M];
} Program;

/* In the patterns, N and M are the numbers of variables and rows, and K is the number of one of them. */
typedef struct {
    const char *min, *max;
    const char *variable, *times, *minus, *at_most;
    const char *subject_to, *row_start, *row_end;
    const char *signs, *integers, *ending;
    const char *objective, *rows; /* if these are given, the numbers stand in c, A and b */
    const char *array_start, *array_end;
} Style;

static const Style plain = {.min = "min ", .max = "max ", .signs = "x >= 0", .integers = "\nx integer"};

static const Style styles[] = {
    // clang-format off
    {.min = "minimera z = ", .max = "maximera z = ", .subject_to = "   (P)\nd˚a ", .minus = " − ", .at_most = " ≤ ",
     .row_end = "   (2.K)\n", .signs = "xj ≥ 0, j = 1, . . . , N", .integers = ", heltal"},
    {.min = "Minimize total cost Z = ", .max = "Maximize total profit Z = ", .subject_to = ",\nsubject to the constraints\n",
     .row_end = " (hours in plant K)\n", .signs = "and x1, …, xN are non-negative", .integers = " integers."},
    {.min = "% week 3\n\\begin{align}\n\\min_{x} \\quad & ", .max = "\\begin{align}\n\\underset{x}{\\text{maximize}} & ",
     .variable = "x_{K}", .subject_to = " \\\\ % the objective\n\\text{s.t.} ", .row_start = "& ", .at_most = " &\\leq ",
     .row_end = " \\label{cK} \\\\\n", .signs = "& x \\in \\mathbb{R}^N_+", .integers = ",\\ x_j \\in \\mathbb{Z} \\quad \\forall j",
     .ending = "\n\\end{align}"},
    {.min = "{\\displaystyle {\\begin{aligned}&{\\text{minimize}}&&", .max = "{\\displaystyle {\\begin{aligned}&{\\text{maximize}}&&",
     .variable = "x_{K}", .subject_to = "\\\\&{\\text{subject to}}", .row_start = "&&", .at_most = "\\leq ", .row_end = "\\\\",
     .signs = "&{\\text{and}}&&\\mathbf {x} \\geq 0", .integers = "\\\\&&\\mathbf {x} \\in \\mathbb {Z} ^{N}", .ending = "\\end{aligned}}}"},
    {.min = "min┬x\u2061〖", .max = "max\u2061〖z=", .variable = "x_K", .at_most = "≤", .subject_to = " 〗\n\"s.t.\" {█(",
     .row_end = "@", .signs = "x_j≥0 ∀j", .integers = "@x∈Z^N", .ending = ")┤"},
    {.min = "**Minimize:** $Z = ", .max = "**Objective:** Maximize $Z = ", .variable = "x_K", .subject_to = "$\n\n**Subject to:**\n",
     .row_start = "- $", .at_most = " \\le ", .row_end = "$\n", .signs = "- $x_1, \\dots, x_N \\ge 0$", .integers = " (integer)"},
    {.min = "```\nMinimize ", .max = "```\nMaximize ", .subject_to = "\nConstraints:\n", .row_start = "K. **Machine K constraint**: ",
     .signs = "9. all variables >= 0", .integers = " and integer", .ending = "\n```"},
    {.min = "min {", .max = "max {", .subject_to = " : ", .row_end = ", ", .signs = "x ∈ ℝ₊", .integers = ", x ∈ ℤ", .ending = "}"},
    {.min = "min f(x) s.t. x ∈ X\nf(x) = ", .max = "max_x f(x)\ndå x ∈ X\ndär f(x) = ", .subject_to = "\nX = {x : ", .row_end = ", ",
     .signs = "x ≥ 0", .integers = ", x heltal", .ending = "}"},
    {.min = "f = @(x) 0 + 0*x(1);\nmin f(x) + ", .max = "max ", .variable = "x(K)", .times = ".*", .row_end = "; % row K\n",
     .signs = "x >= 0;", .integers = "\nx integer"},
    {.min = "MIN ", .max = "MAX ", .times = " ", .subject_to = "\nST\n", .row_start = "RK) ", .at_most = " < ",
     .row_end = " ! a row\n", .signs = "END", .integers = "\nGIN N"},
    {.min = "\\ a model\nMinimize\n obj: ", .max = "Maximize\n obj: ", .times = " ", .subject_to = "\nSubject To\n",
     .row_start = " cK: ", .signs = "Bounds\n x1 >= 0", .integers = "\nGenerals\n x1, ..., xN", .ending = "\nEnd"},
    {.min = "min ", .max = "max ", .objective = "\\sum_{j=1}^{n} c_j x_j", .rows = "\\sum_{j=1}^{n} a_{ij} x_j \\le b_i, \\; i = 1, \\ldots, M\n",
     .signs = "x_j \\ge 0, j = 1, \\ldots, n", .integers = "\nx_j integer"},
    {.min = "min ", .max = "max ", .objective = "c1x1 + … + cNxN", .rows = "Σ aij xj ≤ bi för alla i\n", .signs = "xj ≥ 0", .integers = " och heltal"},
    {.min = "min ", .max = "max ", .objective = "c*x", .rows = "A*x <= b'\n", .signs = "x >= 0", .integers = ", integer"},
    {.min = "min ", .max = "max ", .objective = "np.dot(c, x)", .rows = "sum(A[i][j]*x[j] for j in range(N)) <= b[i] for i in range(M)\n",
     .signs = "x >= 0", .integers = ", integer", .array_start = "np.array([", .array_end = "])"},
    // clang-format on
};

static void put(GString *out, const Program *program, const char *pattern, const char *otherwise, int k)
{
    for (const char *start = pattern ? pattern : otherwise, *p = start; *p; p++) {
        bool is_alone = !g_ascii_isupper(p[1]) && !(p > start && g_ascii_isupper(p[-1]) && p[-1] != 'R') &&
                        !(*p == 'M' && g_ascii_islower(p[1]));
        if (*p == 'K' && is_alone)
            g_string_append_printf(out, "%d", k + 1);
        else if ((*p == 'N' || *p == 'M') && is_alone)
            g_string_append_printf(out, "%d", *p == 'N' ? program->n : program->m);
        else
            g_string_append_c(out, *p);
    }
}

static void put_sum(GString *out, const Program *program, const Style *style, const int *coefficients)
{
    for (int j = 0; j < program->n; j++) {
        if (j > 0)
            put(out, program, coefficients[j] < 0 ? style->minus : " + ", " - ", j);
        if (abs(coefficients[j]) != 1)
            g_string_append_printf(out, "%d%s", abs(coefficients[j]), style->times ? style->times : "");
        put(out, program, style->variable, "xK", j);
    }
}

static void put_numbers(GString *out, const int *numbers, int count)
{
    for (int j = 0; j < count; j++)
        g_string_append_printf(out, "%s%d", j > 0 ? ", " : "", numbers[j]);
}

static void put_data(GString *out, const Program *program, const Style *style)
{
    const char *start = style->array_start ? style->array_start : "[",
               *end = style->array_end ? style->array_end : "];";
    g_string_append_printf(out, "c = %s", start);
    put_numbers(out, program->c, program->n);
    g_string_append_printf(out, "%s\nb = %s", end, start);
    put_numbers(out, program->b, program->m);
    g_string_append_printf(out, "%s\nA = %s", end, start);
    for (int i = 0; i < program->m; i++) {
        g_string_append(out, i > 0 ? ",\n  [" : "[");
        put_numbers(out, program->a[i], program->n);
        g_string_append(out, "]");
    }
    g_string_append_printf(out, "%s\n", end);
}

static char *written_in(const Style *style, const Program *program)
{
    GString *out = g_string_new(NULL);
    if (style->rows)
        put_data(out, program, style);
    put(out, program, program->maximize ? style->max : style->min, "", 0);
    if (style->objective)
        put(out, program, style->objective, "", 0);
    else
        put_sum(out, program, style, program->c);
    put(out, program, style->subject_to, "\n", 0);
    put(out, program, style->rows, "", 0);
    for (int i = 0; i < program->m && !style->rows; i++) {
        put(out, program, style->row_start, "", i);
        put_sum(out, program, style, program->a[i]);
        put(out, program, style->at_most, " <= ", i);
        g_string_append_printf(out, "%d", program->b[i]);
        put(out, program, style->row_end, "\n", i);
    }
    put(out, program, style->signs, "", 0);
    put(out, program, program->integer ? style->integers : "", "", 0);
    put(out, program, style->ending, "", 0);
    return g_string_free(out, FALSE);
}

static int random_coefficient(GRand *random, bool positive)
{
    return g_rand_int_range(random, 1, 13) * (positive || g_rand_int_range(random, 0, 3) > 0 ? 1 : -1);
}

static Program random_program(GRand *random)
{
    Program program = {.maximize = g_rand_boolean(random), .integer = g_rand_boolean(random)};
    program.n = g_rand_int_range(random, 2, MAX_N + 1);
    program.m = g_rand_int_range(random, 2, MAX_M + 1);
    for (int j = 0; j < program.n; j++) {
        program.c[j] = random_coefficient(random, j == 0);
        for (int i = 0; i < program.m; i++)
            program.a[i][j] = random_coefficient(random, j == 0);
    }
    for (int i = 0; i < program.m; i++)
        program.b[i] = g_rand_int_range(random, 1, 200);
    return program;
}

static void assert_means(const char *text, const Program *program)
{
    g_autofree char *meant = written_in(&plain, program), *difference = difference_in_meaning(text, meant);
    if (difference)
        g_error("%s\n%s\nbut means\n%s", text, difference, meant);
}

static void check_drags(const char *text, const Program *program)
{
    g_autoptr(Problem) problem = read_valid(text);
    for (int i = 0; i < problem->m; i++) {
        /* Only a sign may be fixed, since the text need not spell it out. */
        if (!edit_can_move_constraint(problem, i)) {
            g_assert_true(i >= program->m || strstr(text, "b'"));
            continue;
        }
        double slope = 0, bound = edit_constraint_bound(problem, i, &slope), origin[MAX_N] = {0};
        g_autofree char *edited = edit_move_constraint(problem, i, bound + 0.5);
        g_autoptr(Problem) moved = read_valid(edited);
        g_assert_true(moved->n == problem->n && moved->integer[0] == problem->integer[0]);
        g_assert_cmpint(moved->m, >=, problem->m);
        for (int k = 0; k < problem->m; k++)
            g_assert_cmpfloat(function_value(&moved->constraints[k].g, origin), ==,
                              function_value(&problem->constraints[k].g, origin) +
                                  (k == i ? 0.5 * slope : 0));
    }
    Program turned = *program;
    turned.c[0] = 7;
    turned.c[1] = -2;
    g_autofree char *edited = edit_turn_objective(problem, (int[]){0, 1}, (double[]){7, -2});
    assert_means(edited, &turned);
}

static void test_styles(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(14);
    for (const Style *style = styles; style < styles + G_N_ELEMENTS(styles); style++) {
        for (int k = 0; k < PROBLEMS; k++) {
            Program program = random_program(random);
            g_autofree char *text = written_in(style, &program);
            assert_means(text, &program);
            check_drags(text, &program);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/styles/read-back-and-drag", test_styles);
    return g_test_run();
}
