#include "support.h"

static void test_syntax(void)
{
    assert_refused("# nothing", "1:1: no objective");
    assert_refused("minimze x", "1:1: did you mean “minimize”");
    assert_refused("min x\nmax x", "2:1: on line 1");
    assert_refused("min x +", "1:8: before the end of the line");
    assert_refused("min (x + 1", "1:5: never closed");
    assert_refused("min x)", "1:6: closes nothing");
    assert_refused("min åäö ≠ 2", "1:9: “≠” means nothing");
    assert_refused("min x <= 2", "1:7: put “s.t.”");
    assert_refused("min x\ns.t. x + y", "2:6: expected <=, >= or =");
    assert_refused("min 3", "1:1: no variables");
    assert_refused("min sqr(x)", "1:5: did you mean “sqrt”");
    assert_refused("min foo(x)", "1:5: unknown function");
    assert_refused("min x\nx + 1 integer", "2:1: not a variable");
    assert_refused("solve x <= 1", "1:7: expected an equation");
    assert_refused("let a = 1\nlet a = 2\nmin x", "2:5: defined twice");
    assert_refused("let a = 1 in [5, 0]\nmin x", "1:14: the smaller first");
    assert_refused("let A = [1 2; 3]\nmin x", "1:15: differ in length");
    assert_refused("let A = [1 2; 3 4]\nlet b = (1, 2, 3)\nmin x1\nAx <= b", "4:1: sizes do not fit");
}

static void test_numbers(void)
{
    assert_refused("min x/(1 - 1)", "1:5: division by zero");
    assert_refused("min x + ln(0)", "1:9: not defined");
    assert_refused("min x + sqrt(-1)", "1:9: not defined");
    assert_refused("min x + 9^9^9", "1:9: too large");
    assert_refused("min 1e-400x", "1:5: too small");
    assert_refused("min x\n0 <= x = ∞", "2:10: infinite");
    assert_refused("min x\ninf <= x", "2:1: infinite");
}

static void test_two_readings(void)
{
    assert_refused("min x\nx <= 1,500", "2:6: “1.500” or “1500”");
    assert_refused("min x\nx <= 1{,}500", "2:6: “1.500” or “1500”");
    assert_refused("min x\nx <= 1,250,500", "2:6: at most one comma");
    assert_refused("min x\nmu: 1,5", "2:5: “1.5” or “1, 5”");
    assert_refused("min x 2", "1:7: operator is missing");
    assert_refused("min x^2 100", "1:9: operator is missing");
    assert_refused("min x + 2\\frac{1}{2}", "1:10: operator is missing");
    assert_refused("min 1/x y", "1:5: a/b*c or a/(b*c)");
    assert_refused("min sin x y", "1:5: put it in brackets");
    assert_refused("min x + sinx", "1:9: may be sin(x)");
    assert_refused("min x(2) + x", "1:5: “x2” or “x*2”");
    assert_refused("min 2e1 + e1", "1:5: “2*e1” or “2*10^1”");
    assert_refused("min 2e+1f\ne, f >= 0", "1:5: “2*e+1”");
    assert_refused("min x\nx >= 1 (0.5)", "2:8: label or a factor");
    assert_refused("min x + wood\nx >= 1 (wood)", "2:8: label or a factor");
    assert_refused("min x + y\nx >= 0 y >= 0", "2:6: a new constraint");
    assert_refused("min x + y\nx>=0,2y>=1", "2:4: a new constraint");
    assert_refused("min x + y\nx_j >= 0", "2:1: has no range");
}

static void test_settings(void)
{
    assert_refused("min x\nstart: [1 2] x", "2:8: only numbers");
    assert_refused("min x\nmethd: newton", "2:1: did you mean “method”");
    assert_refused("min x\nstart = 3", "2:7: takes a colon");
    assert_refused("min x\nstart: x + 3", "2:8: only numbers");
    assert_refused("min x + y\nstart: (1, 2, 3)", "2:8: expected 2 numbers, but found 3");
    assert_refused("min x\nstart: 1\nstart: 2", "3:1: on line 2");
    assert_refused("format: 2\nwhat is this", "1:9: format 1");
    assert_refused("min x\nview: round", "2:7: plane");
    assert_refused("min x + y\nwindow: [1, 1] x [0, 1]", "2:9: smaller number");
    assert_refused("min x + y\naxes: x, x", "2:10: two different variables");
    assert_refused("min x + y\nvariables: x", "1:9: “y” is neither");
    assert_refused("min x\nx >= 1\nrelax: 2", "3:8: no constraint “2”");
    assert_refused("min x\nx + y >= 1\nu: -1", "3:4: cannot be negative");
    assert_refused("min x\niterations: 100001", "2:13: 100000");
}

static void test_data(void)
{
    assert_refused("fit y = a t\ndata:\nt z\n1 2", "1:5: no column “y”");
    assert_refused("fit y = a t\ndata:\nT y\n1 2", "1:11: no column “t”");
    assert_refused("fit y = a t\ndata:\nt y\n1 2\n#DIV/0! 3", "5:1: “#DIV/0!” is not a number");
    assert_refused("fit y = a t", "1:1: a fit needs a table");
    assert_refused("fit y = a t\ndata:\n1 2\n3 4", "3:1: names the columns");
    assert_refused("fit y = a t\ndata:\nt y\n1 2\n3", "5:1: differ in length");
    assert_refused("fit y = a t\ndata:\nt;y;z\n1;;2", "4:1: empty");
    assert_refused("fit y = a t\ndata:\nt y\n1 2\n2 four", "5:1: “four” is not a number");
    assert_refused("fit y = a t\ndata:\nt\ty\n1\t1,500", "4:1: “1.500” or “1500”");
    assert_refused("fit y = a/t\ndata:\nt y\n1 2\n0 3", "5:1: division by zero");
}

static void test_unknown_name_is_offered_as_a_parameter(void)
{
    g_auto(Diagnostic) error = {0};
    g_assert_null(problem_read("let a = 2b\nmin x", &error));
    g_assert_cmpstr(error.unknown_name, ==, "b");
}

static void test_invalid_text(void)
{
    assert_refused("min x\nd\xe5 x >= 1", "2:2: UTF-8");
}

/* An @ in the piece stands for its number. */
static char *repeated(const char *beginning, const char *piece, int count, const char *ending)
{
    GString *text = g_string_new(beginning);
    for (int i = 0; i < count; i++)
        for (const char *p = piece; *p; p++)
            if (*p == '@')
                g_string_append_printf(text, "%d", i);
            else
                g_string_append_c(text, *p);
    return g_string_free(g_string_append(text, ending), FALSE);
}

static void test_limits(void)
{
    static const struct {
        const char *beginning, *piece;
        int most;
        const char *ending, *expected;
    } limits[] = {
        {"min 0", " + x@", MAX_VARIABLES, "", "1:3399: 500"},
        {"min x", "\nx <= @", MAX_CONSTRAINTS, "", "2002:1: 2000"},
        {"min x\nx binary", "\nx <= @", MAX_CONSTRAINTS - 2, "", "1:5: 2000"},
        {"min 0.", "1", RATIONAL_MAX_DIGITS - 1, "x", "1:5: 1000"},
        {"fit y = a\ndata:\ny", "\n@", MAX_DATA_ROWS, "", "20004:1: 20000"},
        {"min ", "√", MAX_NESTING, "x", "1:205: 200"},
        {"min x", "\n", 400000 - 2, "", "399999:1: 400000"},
        {"min x #", "-", MAX_TEXT_BYTES - 7, "", "1:1: 4 MiB"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(limits); i++) {
        g_autofree char *within =
            repeated(limits[i].beginning, limits[i].piece, limits[i].most, limits[i].ending);
        g_autofree char *beyond =
            repeated(limits[i].beginning, limits[i].piece, limits[i].most + 1, limits[i].ending);
        problem_unref(read_valid(within));
        assert_refused(beyond, limits[i].expected);
    }
}

static void test_too_much_expansion(void)
{
    g_autofree char *matrix =
        repeated("let A = [", "1 1 1 1 1 1 1 1 1 1;", 10, "]\nmin x1\nA*(A*(A*(A*(A*(A*x))))) <= 1");
    assert_refused(matrix, "3:1: too large");
    g_autofree char *number = repeated("let a = 0.", "7", 900, "\nmin x\n");
    g_autofree char *arithmetic = repeated(number, "+ a*a ", 20000, "");
    g_auto(Diagnostic) error = {0};
    g_assert_null(problem_read(arithmetic, &error));
    g_assert_nonnull(strstr(error.message, "3 million operations"));
}

/* Each of these would overflow the stack, or take minutes, if some part of the reader were not linear. */
static void test_long_runs_are_refused_quickly(void)
{
    static const char *const pieces[] = {"(",     "[",     "|",       "x^",     "\\frac", "\\text{",
                                         "sin ",  "x*",    "9",       "-x +\n", "x,\n",   "st ",
                                         "x <= ", "(x)",   "\\min_{", "x_",     "sum(",   "x1 + ... + ",
                                         "**x ",  "x_i, ", "(a) ",    "x[",     "for i ", "{x : "};
    for (size_t i = 0; i < G_N_ELEMENTS(pieces); i++) {
        g_autofree char *text = repeated("min x\n", pieces[i], 20000, " <= ");
        g_auto(Diagnostic) error = {0};
        g_test_timer_start();
        g_assert_null(problem_read(text, &error));
        if (g_test_timer_elapsed() > 10)
            g_error("a run of “%s” is slow", pieces[i]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/refusals/syntax", test_syntax);
    g_test_add_func("/refusals/numbers", test_numbers);
    g_test_add_func("/refusals/two-readings", test_two_readings);
    g_test_add_func("/refusals/settings", test_settings);
    g_test_add_func("/refusals/data", test_data);
    g_test_add_func("/refusals/unknown-name-is-offered-as-a-parameter",
                    test_unknown_name_is_offered_as_a_parameter);
    g_test_add_func("/refusals/invalid-text", test_invalid_text);
    g_test_add_func("/refusals/limits", test_limits);
    g_test_add_func("/refusals/too-much-expansion", test_too_much_expansion);
    g_test_add_func("/refusals/long-runs-are-refused-quickly", test_long_runs_are_refused_quickly);
    return g_test_run();
}
