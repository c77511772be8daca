/* Seeded properties of writing and reading. */
#include "../math/random_expr.h"

#include "../sampling.h"
#include "support.h"

#include "problem/edit.h"
#include "problem/source.h"
#include "problem/write.h"

#include <math.h>

enum { N = 4, MAX_ROWS = 5 };

static const char *const names[N] = {"e1", "x2", "chairs", "λ"};

static double evaluate(const Expr *expr, const double *x)
{
    if (expr->constant || expr->op == OP_VARIABLE)
        return expr->constant ? expr->value : x[expr->variable];
    return operator_value(expr->op, evaluate(expr->a, x), expr->b ? evaluate(expr->b, x) : 0);
}

static void append_summands(GPtrArray *summands, const Expr *expr)
{
    if (expr->op != OP_ADD) {
        g_ptr_array_add(summands, (void *)expr);
        return;
    }
    append_summands(summands, expr->a);
    append_summands(summands, expr->b);
}

/* The same tree, but for how sums are bracketed and numbers are spelt. */
static void assert_same_expr(const Expr *actual, const Expr *expected)
{
    g_assert_cmpint(actual->constant, ==, expected->constant);
    if (expected->constant) {
        g_assert_cmpfloat_with_epsilon(actual->value, expected->value, 1e-9 * fabs(expected->value));
        g_assert_true(!expected->exact || (actual->exact && mpq_equal(actual->exact, expected->exact)));
        return;
    }
    g_assert_cmpint(actual->op, ==, expected->op);
    g_assert_cmpint(actual->variable, ==, expected->variable);
    if (expected->op == OP_ADD) {
        g_autoptr(GPtrArray) left = g_ptr_array_new();
        g_autoptr(GPtrArray) right = g_ptr_array_new();
        append_summands(left, actual);
        append_summands(right, expected);
        g_assert_cmpuint(left->len, ==, right->len);
        for (guint i = 0; i < left->len; i++)
            assert_same_expr(left->pdata[i], right->pdata[i]);
    } else if (expected->a) {
        assert_same_expr(actual->a, expected->a);
        if (expected->b)
            assert_same_expr(actual->b, expected->b);
    }
}

static const Expr *const *new_variables(Arena *arena)
{
    const Expr **variables = arena_array(arena, const Expr *, N);
    for (int j = 0; j < N; j++)
        variables[j] = expr_variable(arena, names[j], j);
    return variables;
}

static const Expr *write_random_expr(Arena *arena, GRand *random, GString *out)
{
    const Expr *expr = random_expr(arena, random, new_variables(arena), N, 4);
    write_expr(out, expr);
    return expr;
}

static void check_random_problem(Arena *arena, GRand *random)
{
    Goal goal = g_rand_boolean(random) ? GOAL_MAXIMIZE : GOAL_MINIMIZE;
    GString *text = g_string_append(arena_string(arena), goal == GOAL_MAXIMIZE ? "max " : "min ");
    const Expr *objective = write_random_expr(arena, random, text);
    Constraint rows[MAX_ROWS];
    int m = g_rand_int_range(random, 0, MAX_ROWS), integer = g_rand_int_range(random, 0, N);
    for (int i = 0; i < m; i++) {
        rows[i].left = write_random_expr(arena, random, g_string_append(text, "\n"));
        rows[i].relation = g_rand_int_range(random, RELATION_AT_MOST, RELATION_EQUAL + 1);
        write_relation(text, rows[i].relation);
        rows[i].right = write_random_expr(arena, random, text);
    }
    g_string_append_printf(text, "\n%s integer\nvariables: e1, x2, chairs, λ", names[integer]);

    g_autoptr(Problem) problem = read_valid(text->str);
    g_assert_true(problem->goal == goal && problem->m == m && problem->n == N);
    for (int j = 0; j < N; j++)
        g_assert_cmpint(problem->integer[j], ==, j == integer);
    assert_same_expr(problem->objective.expr, objective);
    for (int i = 0; i < m; i++) {
        g_assert_cmpint(problem->constraints[i].relation, ==, rows[i].relation);
        assert_same_expr(problem->constraints[i].left, rows[i].left);
        assert_same_expr(problem->constraints[i].right, rows[i].right);
    }
}

static void test_random_problems(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (int trial = 0; trial < 2000; trial += test_stride()) {
        g_autoptr(Arena) arena = arena_new();
        check_random_problem(arena, random);
    }
}

static void test_random_linear_sums(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (int trial = 0; trial < 500; trial++) {
        g_autoptr(Arena) arena = arena_new();
        GString *text = g_string_append(arena_string(arena), "min ");
        const Rational *coefficients[N + 1];
        for (int j = 0; j <= N; j++) {
            coefficients[j] = random_number(arena, random)->exact;
            write_term(text, j == 0, coefficients[j], j < N ? names[j] : NULL);
        }
        g_autoptr(Problem) problem = read_valid(g_string_append(text, "\nvariables: e1, x2, chairs, λ")->str);
        const Rational *read = quadratic_linear_part(arena, problem->f.quadratic, N);
        for (int j = 0; j <= N; j++)
            g_assert_true(mpq_equal(&read[j], coefficients[j]));
    }
}

/* Whatever is proven convex lies below its chords. */
static void test_proven_convexity_holds(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    int checked = 0;
    for (int trial = 0; trial < 20000; trial += test_stride()) {
        g_autoptr(Arena) arena = arena_new();
        const Expr *expr = random_expr(arena, random, new_variables(arena), 2, 3);
        Curvature curvature = function_new(arena, expr).curvature;
        for (int k = 0; curvature && k < 10; k++) {
            double a[2], b[2], middle[2];
            for (int j = 0; j < 2; j++) {
                a[j] = g_rand_double_range(random, -3, 3);
                b[j] = g_rand_double_range(random, -3, 3);
                middle[j] = (a[j] + b[j]) / 2;
            }
            double chord = (evaluate(expr, a) + evaluate(expr, b)) / 2, gap = chord - evaluate(expr, middle);
            double slack = 1e-9 * (1 + fabs(chord));
            if (!isfinite(chord))
                continue;
            g_assert_true(!(curvature & CURVATURE_CONVEX) || gap >= -slack);
            g_assert_true(!(curvature & CURVATURE_CONCAVE) || gap <= slack);
            checked += curvature != CURVATURE_AFFINE;
        }
    }
    g_assert_cmpint(checked, >, 5000 / test_stride());
}

/* The words of a sample, with a few of them dropped, doubled or replaced by others. */
static char *damaged(GRand *random, const char *sample)
{
    g_auto(GStrv) words = g_strsplit(sample, " ", -1);
    int count = (int)g_strv_length(words);
    GString *text = g_string_new(NULL);
    for (int i = 0; i < count; i++) {
        int fate = g_rand_int_range(random, 0, 2 * count);
        g_string_append(text, fate < 2 ? words[g_rand_int_range(random, 0, count)] : "");
        g_string_append(text, fate == 1 || fate == 2 ? "" : words[i]);
        g_string_append(text, fate == 3 ? "" : " ");
    }
    return g_string_free(text, FALSE);
}

static void assert_inside(const Diagnostic *error, const char *text)
{
    if (!error->message)
        g_error("no message for\n%s", text);
    g_assert_true(g_utf8_validate(error->message, -1, NULL));
    g_assert_true(0 <= error->span.start && error->span.start <= error->span.end &&
                  error->span.end <= (int)strlen(text));
}

static void test_damaged_text_is_read_or_refused(void)
{
    static const char *const samples[] = {
        "let A = [ 1 2 ; 3 -4 ] , b = ( 1,5 ; 2 ) \nlåt a = 2 i [ 0 , 5 ] \nmin ½ x ' A x + | x | ^ 2 då Ax <= b \nx ∈ { 0 , 1 }",
        "\\min _{x} f ( x ) = \\frac { x_1 } { 2 } + max ( x₂ ² , e ) \\\\ \\text{ s.t. } g ( x ) = sin x1 \\le 1 (2) \nx1 , … , x3 >= 0 heltal",
        "max x + y \nc : -1 <= x , y <= 1 \nx + y = 1 \nrelax: c , 5 \nstart: ( 1 , 2 ) \nwindow: [ 0 , 1 ] x [ 0 , 1 ] \naxes: x y \nvariables: y x",
        "fit y = a t + √ b \ndata: \nt ; y \n1,5 ; 2 \n\" 3 \" ; 4 \nmu: 1 , 2",
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    for (int trial = 0; trial < 20000; trial += test_stride()) {
        g_autofree char *text = damaged(random, samples[trial % G_N_ELEMENTS(samples)]);
        g_auto(Diagnostic) error = {0};
        g_autoptr(Problem) problem = problem_read(text, &error);
        if (!problem)
            assert_inside(&error, text);
        g_assert_true(!problem || !error.message);
        g_autofree char *edited = edit_setting(text, SETTING_METHOD, "newton");
        g_assert_nonnull(strstr(edited, "newton"));
    }
}

static void test_whatever_is_imported_can_be_read(void)
{
    static const char *const samples[][2] = {
        {"a.lp",
         "max \nobj : 2 x(1) - e + 3 då \nst \nc : -1 <= x(1) + 1e1 T <= 4 \n- e + 2 = 0 \nbounds \ne free \nT <= inf \nbin \ndå \nend"},
        {"a.mps",
         "NAME n \nROWS \n N f \n E 1 \nCOLUMNS \n x f 1 1 -2 \n π 1 3 \nRHS \n b 1 4 \nRANGES \n r 1 -1 \nBOUNDS \n UP b x 1 \n FR b π \nENDATA"},
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    int imported = 0;
    for (int trial = 0; trial < 10000; trial += test_stride()) {
        g_autofree char *contents = damaged(random, samples[trial % 2][1]);
        g_auto(Diagnostic) error = {0};
        g_autofree char *text = source_convert(samples[trial % 2][0], contents, &error);
        if (!text) {
            assert_inside(&error, contents);
            continue;
        }
        g_autoptr(Problem) problem = read_valid(text);
        g_assert_true(problem_is_linear(problem) && problem_is_exact(problem));
        imported++;
    }
    g_assert_cmpint(imported, >, 1000 / test_stride());
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/round-trip/random-problems", test_random_problems);
    g_test_add_func("/round-trip/random-linear-sums", test_random_linear_sums);
    g_test_add_func("/round-trip/proven-convexity-holds", test_proven_convexity_holds);
    g_test_add_func("/round-trip/damaged-text-is-read-or-refused", test_damaged_text_is_read_or_refused);
    g_test_add_func("/round-trip/whatever-is-imported-can-be-read", test_whatever_is_imported_can_be_read);
    return g_test_run();
}
