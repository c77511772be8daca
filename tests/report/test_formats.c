/* CSV and LaTeX. */
#include "../solver/runs.h"

#include "base/i18n.h"
#include "report/csv.h"
#include "report/latex.h"

static void test_csv_follows_the_language(void)
{
    g_autoptr(Trace) trace = solved("penalty", "min (å - 3)^2\nå <= 2\nmu: 1");
    g_autofree char *english = report_csv(trace);
    language_set("sv");
    g_autofree char *swedish = report_csv(trace);
    language_set("en");
    g_assert_cmpstr(english, ==, "\xef\xbb\xbfk,å,objective,mu\r\n1,2.5,0.25,1\r\n");
    g_assert_cmpstr(swedish, ==, "\xef\xbb\xbfk;å;objective;mu\r\n1;2,5;0,25;1\r\n");
}

static void test_csv_rows_are_equally_long(void)
{
    g_autoptr(Trace) trace = solved(NULL, "min 2x + 3y\nx + 2y >= 3\n3x + y >= 4\nx, y >= 0");
    g_autofree char *csv = report_csv(trace);
    g_auto(GStrv) rows = g_strsplit(g_strchomp(csv), "\r\n", -1);
    g_assert_cmpint(g_strv_length(rows), ==, trace_iterate_count(trace) + 1);
    for (char **row = rows; *row; row++) {
        g_auto(GStrv) cells = g_strsplit(*row, ",", -1);
        g_assert_cmpint(g_strv_length(cells), ==, 16);
    }
}

static void test_csv_text_is_no_formula(void)
{
    g_autoptr(GString) out = g_string_new(NULL);
    csv_append_text(out, "=SUM(\"A1\")");
    csv_append_text(g_string_append_c(out, ' '), "a;b");
    g_assert_cmpstr(out->str, ==, "\"'=SUM(\"\"A1\"\")\" \"a;b\"");
}

static void test_latex(void)
{
    static const char *const cases[][2] = {
        {"Then $μx_1^2 − 1,5 ≤ \\frac{1}{2}$.", "Then $\\mu x_{1}^{2} - 1{,}5 \\le \\frac{1}{2}$."},
        {"$(3) −x$", "$(3)\\ {-}x$"},
        {"$\\name{rå_vara}$", "$\\textit{r\\aa{}\\_vara}$"},
        {"$\\fence{[}{\\matrix{1&2\\\\3&4}}{]}$",
         "$\\left[\\begin{array}{@{}rr@{}}1 & 2 \\\\ {}3 & 4\\end{array}\\right]$"},
    };
    g_autoptr(Arena) arena = arena_new();
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++)
        g_assert_cmpstr(markup_to_latex(arena, cases[k][0]), ==, cases[k][1]);
    g_assert_cmpstr(
        text_to_latex(arena, "50% A_1 & <B> \\input{x} ö 日"), ==,
        "50\\% A\\_1 \\& \\ensuremath{<}B\\ensuremath{>} \\ensuremath{\\backslash}input\\ensuremath{\\{}x"
        "\\ensuremath{\\}} \\\"{o} [U+65E5]");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/formats/csv-follows-the-language", test_csv_follows_the_language);
    g_test_add_func("/formats/csv-rows-are-equally-long", test_csv_rows_are_equally_long);
    g_test_add_func("/formats/csv-text-is-no-formula", test_csv_text_is_no_formula);
    g_test_add_func("/formats/latex", test_latex);
    return g_test_run();
}
