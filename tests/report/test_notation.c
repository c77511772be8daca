/* Numbers, formulas and markup. */
#include "../problem/support.h"
#include "base/i18n.h"
#include "report/formula.h"

#include <math.h>

static void test_decimals(void)
{
    const struct {
        double value;
        const char *english, *swedish;
    } cases[] = {{-1.5, "−1.5", "−1,5"},
                 {-0.0, "0", "0"},
                 {2.0 / 3, "0.666667", "0,666667"},
                 {1234567, "1234567", "1234567"},
                 {2.5e-9, "2.5·10⁻⁹", "2,5·10⁻⁹"},
                 {-1e12, "−10¹²", "−10¹²"},
                 {-INFINITY, "−∞", "−∞"},
                 {NAN, "?", "?"}};
    g_autoptr(Arena) arena = arena_new();
    Notation notation = notation_for(arena, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        language_set("sv");
        g_assert_cmpstr(
            markup_to_text(arena, arena_printf(arena, "$%s$", show_decimal(&notation, cases[i].value))), ==,
            cases[i].swedish);
        language_set("en");
        g_assert_cmpstr(
            markup_to_text(arena, arena_printf(arena, "$%s$", show_decimal(&notation, cases[i].value))), ==,
            cases[i].english);
    }
}

static void test_fractions(void)
{
    g_autoptr(Arena) arena = arena_new();
    Notation exact = {arena, .fractions = true, .digits = 6}, inexact = notation_for(arena, NULL);
    g_assert_cmpstr(show_number(&exact, -2.0 / 3), ==, "−2/3");
    g_assert_cmpstr(show_stacked(&exact, -3.5), ==, "−\\frac{7}{2}");
    g_assert_cmpstr(show_number(&exact, 28.45), ==, "28.45");
    g_assert_cmpstr(show_number(&exact, 0.333333), ==, "0.333333");
    g_assert_cmpstr(show_number(&inexact, 3.5), ==, "3.5");
}

static void test_lists(void)
{
    g_autoptr(Arena) arena = arena_new();
    Notation notation = notation_for(arena, NULL);
    double point[30] = {0.5, 1e-17, -2, [29] = 7};
    g_assert_cmpstr(show_point(&notation, point, 3), ==, "(0.5, 0, −2)");
    g_assert_cmpstr(show_point(&notation, point, 1), ==, "0.5");
    g_assert_true(g_str_has_suffix(show_point(&notation, point, 30), "0, …, 7)"));
    language_set("sv");
    g_assert_cmpstr(show_point(&notation, point, 3), ==, "(0,5; 0; −2)");
    g_assert_cmpstr(show_names(&notation, (const char *[]){"x", "y"}, 2), ==, "x, y");
    language_set("en");
}

static void test_polynomials(void)
{
    g_autoptr(Arena) arena = arena_new();
    Notation notation = notation_for(arena, NULL);
    g_assert_cmpstr(show_polynomial(&notation, (double[]){1, -1, 3}, 2, "t"), ==, "3t^2 − t + 1");
    g_assert_cmpstr(show_rising_polynomial(&notation, (double[]){0, 1, -2}, 2, "u"), ==, "u − 2u^2");
    g_assert_cmpstr(show_polynomial(&notation, (double[]){0, 0}, 1, "t"), ==, "0");
}

static void test_formulas(void)
{
    const char *cases[][2] = {{"x1 - (x2 - 3)", "x₁ − (x₂ − 3)"},
                              {"-x^2", "−x²"},
                              {"(-x)^2", "(−x)²"},
                              {"x*2", "x·2"},
                              {"(x + 1)/(y - 1)", "(x + 1)/(y − 1)"},
                              {"x/(2y)", "x/(2y)"},
                              {"1/2 x", "(1/2)x"},
                              {"exp(-x)", "e^(−x)"},
                              {"sqrt(x + 1)", "√(x + 1)"},
                              {"|x| + 0.1y", "|x| + 0.1y"},
                              {"(x^2)^3", "(x²)³"},
                              {"(x/y)/z", "(x/y)/z"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Arena) arena = arena_new();
        g_autoptr(Problem) problem = read_valid(arena_printf(arena, "min %s", cases[i][0]));
        Notation notation = notation_for(arena, problem);
        const char *markup = arena_printf(arena, "$%s$", show_expr(&notation, problem->objective.expr));
        g_assert_cmpstr(markup_to_text(arena, markup), ==, cases[i][1]);
    }
}

static void test_markup_tree(void)
{
    g_autoptr(Arena) arena = arena_new();
    const Node *row = markup_parse(arena, "so $x_1^2\\matrix{1&2&3\\\\4&5&6}$");
    g_assert_cmpint(row->count, ==, 4);
    g_assert_cmpint(row->parts[0]->kind, ==, NODE_PROSE);
    g_assert_cmpint(row->parts[2]->parts[0]->kind, ==, NODE_ITALIC);
    g_assert_cmpstr(row->parts[2]->parts[2]->text, ==, "2");
    g_assert_cmpint(row->parts[3]->count, ==, 6);
    g_assert_cmpint(row->parts[3]->columns, ==, 3);
    g_assert_cmpstr(markup_to_text(arena, "$\\text{min}_{x∈X} t_{\\text{max}}$"), ==, "min_(x∈X) t_max");
}

/* Any text is valid markup, and comes back unchanged once escaped. */
static void test_random_markup(void)
{
    const char *pieces[] = {"$", "{", "}",  "^",      "_",      "&",      "\\",      " ",
                            "x", "μ", "12", "\\frac", "\\sqrt", "\\text", "\\fence", "\\matrix{"};
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (int round = 0; round < 5000; round++) {
        g_autoptr(Arena) arena = arena_new();
        GString *text = arena_string(arena);
        for (int k = round % 12; k >= 0; k--)
            g_string_append(text, pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);
        g_assert_true(g_utf8_validate(markup_to_text(arena, text->str), -1, NULL));
        g_assert_cmpstr(markup_to_text(arena, markup_escape(arena, text->str)), ==, text->str);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/notation/decimals", test_decimals);
    g_test_add_func("/notation/fractions", test_fractions);
    g_test_add_func("/notation/lists", test_lists);
    g_test_add_func("/notation/polynomials", test_polynomials);
    g_test_add_func("/notation/formulas", test_formulas);
    g_test_add_func("/notation/markup-tree", test_markup_tree);
    g_test_add_func("/notation/random-markup", test_random_markup);
    return g_test_run();
}
