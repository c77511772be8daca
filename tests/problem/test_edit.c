#include "support.h"

#include "base/i18n.h"
#include "problem/edit.h"

static void assert_text(char *edited, const char *expected)
{
    g_assert_cmpstr(edited, ==, expected);
    g_free(edited);
}

static void test_settings(void)
{
    const char *text = "min x  # f\n  Start :  (1)   # here\nmethod: newton\n";
    assert_text(edit_setting(text, SETTING_START, "2"),
                "min x  # f\n  Start :  2   # here\nmethod: newton\n");
    assert_text(edit_setting(text, SETTING_START, NULL), "min x  # f\n  # here\nmethod: newton\n");
    assert_text(edit_setting(text, SETTING_METHOD, NULL), "min x  # f\n  Start :  (1)   # here\n");
    assert_text(edit_setting(text, SETTING_MU, NULL), text);
    assert_text(edit_setting("min x # f", SETTING_MU, "1"), "min x # f\nmu: 1\n");
    assert_text(edit_setting("minimera x\n", SETTING_METHOD, "newton"), "minimera x\nmetod: newton\n");
    assert_text(edit_setting("min (x +\nmethod: a", SETTING_METHOD, "b"), "min (x +\nmethod: b");
    assert_text(edit_setting("fit y = a\ndata:\ny\n1\n", SETTING_START, "2"),
                "fit y = a\nstart: 2\ndata:\ny\n1\n");
    assert_text(edit_setting("Starting at (1, 1), minimize x + y", SETTING_START, "(2, 3)"),
                "Starting at (2, 3), minimize x + y");
    assert_text(edit_setting("Starting at (1, 1), minimize x + y", SETTING_START, NULL), ", minimize x + y");
    text = "min x^2 + y^2, starting from (1, 2).\n";
    assert_text(edit_setting(text, SETTING_START, "(3, 4)"), "min x^2 + y^2, starting from (3, 4).\n");
    assert_text(edit_setting(text, SETTING_START, NULL), "min x^2 + y^2\n");
    assert_text(edit_setting("min x + y\nStarta i x0 = (0, 0)^T.\n", SETTING_START, NULL), "min x + y\n");
    assert_text(edit_setting("fit y = a\ny\n1\n2\n", SETTING_START, "2"), "fit y = a\nstart: 2\ny\n1\n2\n");
    assert_text(edit_setting("title: A\ntitle[sv]: B\nmin x\n", SETTING_TITLE, "C"), "min x\ntitle: C\n");
}

static void test_swedish(void)
{
    const char *text = "minimera x + y\n";
    assert_text(edit_setting(text, SETTING_VIEW, "surface"), "minimera x + y\nvy: yta\n");
    assert_text(edit_setting(text, SETTING_TABLEAUX, "yes"), "minimera x + y\ntablåer: ja\n");
    assert_text(edit_setting(text, SETTING_HIDE, "path, coming"), "minimera x + y\ndölj: bana, kommande\n");
    assert_text(edit_setting(text, SETTING_MU, "0.32"), "minimera x + y\nmy: 0,32\n");
    assert_text(edit_setting(text, SETTING_WINDOW, "[-0.5, 2] x [0, 1e-20]"),
                "minimera x + y\nfönster: [-0,5; 2] x [0; 1e-20]\n");
    assert_text(edit_setting_as_typed(text, SETTING_START, "1.5"), "minimera x + y\nstart: 1.5\n");
    assert_text(edit_add_pin(text, "method: sqp; start: (0.5, 2); a = 1.5; mu: 0.1, 1; pivot: manual"),
                "minimera x + y\nfäst: metod: sqp; start: (0,5; 2); a = 1,5; my: (0,1; 1); pivot: manuell\n");
    g_autoptr(Problem) problem = read_valid("låt a = 1/4\nmin a x\ndå x <= 1");
    assert_text(edit_slide_parameter(problem, &problem->parameters[0], 0.3),
                "låt a = 0,3 i [0; 0,5]\nmin a x\ndå x <= 1");
    assert_text(edit_move_constraint(problem, 0, 1.125), "låt a = 1/4\nmin a x\ndå x <= 1,125");

    /* A text in neither language follows the user's. */
    language_set("sv");
    assert_text(edit_setting("min x\n", SETTING_MU, "0.5"), "min x\nmy: 0,5\n");
    assert_text(edit_setting("min x\n", SETTING_START, "0.5"), "min x\nstart: 0.5\n");
    assert_text(edit_setting("min x s.t. x >= 1\n", SETTING_MU, "0.5"), "min x s.t. x >= 1\nmu: 0.5\n");
    language_set("en");
}

static void test_swedish_numbers_read_back(void)
{
    static const double values[] = {0.5, 1.5, 1.125, 250.125, 3, 1.5e-20, 1.0 / 3};
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++)
        for (size_t j = 0; j < G_N_ELEMENTS(values); j++) {
            int count = 1 + (int)(j % 2);
            const double pair[] = {values[i], values[j]};
            g_autofree char *list = edit_format_list(pair, count, false),
                            *point = edit_format_list(pair, count, count > 1);
            g_autofree char *first =
                edit_setting(count == 1 ? "minimera x" : "minimera x + y", SETTING_MU, list);
            g_autofree char *second = edit_setting(first, SETTING_START, point);
            g_autoptr(Problem) problem = read_valid(second);
            g_assert_cmpmem(problem->settings.mu, problem->settings.mu_count * sizeof(double), pair,
                            count * sizeof(double));
            g_assert_cmpmem(problem->settings.start, problem->n * sizeof(double), pair,
                            count * sizeof(double));
        }
}

static void test_parameters(void)
{
    const char *text = "let a = 2 in [0, 5], b = 1/2  # both\nmin a x + b";
    assert_text(edit_parameter(text, "a", "-3"), "let a = -3 in [0, 5], b = 1/2  # both\nmin a x + b");
    g_assert_null(edit_parameter(text, "x", "1"));
    g_autoptr(Problem) problem = read_valid(text);
    assert_text(edit_slide_parameter(problem, &problem->parameters[0], 0.1 + 0.2),
                "let a = 0.3 in [0, 5], b = 1/2  # both\nmin a x + b");
    assert_text(edit_slide_parameter(problem, &problem->parameters[1], 2.0 / 3),
                "let a = 2 in [0, 5], b = 2/3 in [0, 2]  # both\nmin a x + b");
}

static void test_new_parameter(void)
{
    assert_text(edit_add_parameter("titel: T\nmin k x\nstart: (1, 2)\n", "k"),
                "titel: T\nlåt k = 1 i [0, 5]\nmin k x\n# start: (1, 2)\n");
    assert_text(edit_add_parameter("min k x\nvariables: x\nstart: 1", "k"),
                "let k = 1 in [0, 5]\nmin k x\nvariables: x\nstart: 1");
    assert_text(edit_add_parameter("min k x\nvariables: k,\n x", "k"),
                "let k = 1 in [0, 5]\nmin k x\n# variables: k,\n#  x");
}

static void test_find(void)
{
    g_autoptr(Arena) arena = arena_new();
    const char *text = "let a = 2 # a\nmin x\nmetod: newton";
    g_assert_cmpstr(text_quote(arena, text, edit_find(text, "a")), ==, "let a = 2");
    g_assert_cmpstr(text_quote(arena, text, edit_find(text, "method")), ==, "metod: newton");
    g_assert_cmpint(edit_find(text, "b").end, ==, 0);
}

static void assert_moved(const char *text, int index, double bound, const char *expected)
{
    g_autoptr(Problem) problem = read_valid(text);
    g_assert_true(edit_can_move_constraint(problem, index));
    assert_text(edit_move_constraint(problem, index, bound), expected);
}

static void test_moves_keep_the_layout(void)
{
    assert_moved("min x\n  wood: 2x  ≤  30  (1) # m³", 0, 12.5, "min x\n  wood: 2x  ≤  12.5  (1) # m³");
    assert_moved("min x\n0 <= x <= 6", 0, -1, "min x\n-1 <= x <= 6");
    assert_moved("min x\ny <= x + 2", 0, -3, "min x\ny <= x - 3");
    assert_moved("min x\nx, y >= 0 # signs", 1, 2, "min x\nx >= 0; y >= 2 # signs");
    assert_moved("let a = 6 in [0, 9]\nmin x\nx <= a", 0, 7, "let a = 7 in [0, 9]\nmin x\nx <= a");
    assert_moved("let A = [1 2; 3 4]\nlet b = (5, 6)\nmin x1\nAx <= b", 1, -1,
                 "let A = [1 2; 3 4]\nlet b = (5, -1)\nmin x1\nAx <= b");
}

/* Whether the constraint can move. If so, its g changes by slope · distance, and no other g changes. */
static bool check_move(const Problem *problem, int index, double distance)
{
    static const double point[] = {0.25, 3, -2};
    if (!edit_can_move_constraint(problem, index))
        return false;
    double slope = 0, bound = edit_constraint_bound(problem, index, &slope);
    g_autofree char *text = edit_move_constraint(problem, index, bound + distance);
    g_autoptr(Problem) moved = read_valid(text);
    g_assert_cmpint(moved->m, ==, problem->m);
    g_assert_cmpint(moved->n, ==, problem->n);
    g_assert_cmpmem(moved->integer, moved->n, problem->integer, problem->n);
    for (int i = 0; i < problem->m; i++) {
        double change = function_value(&moved->constraints[i].g, point) -
                        function_value(&problem->constraints[i].g, point);
        if (!G_APPROX_VALUE(change, i == index ? slope * distance : 0, 1e-9))
            g_error("moving %d in\n%s\nchanges %d by %g:\n%s", index, problem->text, i, change, text);
    }
    return true;
}

static void test_a_move_changes_one_constraint(void)
{
    static const char *const lines[] = {
        "x1 + x2 = 1,5",
        "3 >= x1",
        "x1 >= x2",
        "x1 <= x2 - 2",
        "x1 <= 2 - x2",
        "x1 <= x2 + 1e-3",
        "x1 <= (x2 + 2)",
        "x1 <= x2 + 1/2",
        "x1 <= x2 + -2",
        "x1 <= x2 + (2)",
        "x1 <= x2 + (1 - 2)",
        "-1 <= x1, x2 <= 1",
        "0 <= x1 <= x2 <= 4",
        "x1 <= 3 <= x2",
        "x >= 0",
        "0 <= x <= 1",
        "x1, x2 ∈ [0, 5]",
        "x1, x2 >= 0 integer",
        "x1, …, x3 >= 0",
        "x_1 \\le \\frac{1}{2}",
        "Ax <= b",
        "Ax <= c",
        "b >= x",
        "x <= b",
        "x <= 2b",
        "x1 <= b1",
        "x1 <= 2a",
        "x1 <= a",
        "g(x) = x1 - 1 <= 0",
        "x1 <= 1, x2 <= 1",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(lines); k++) {
        g_autofree char *text =
            g_strconcat("let A = [1 2; 3 4], b = (5, 6), c = [1 -2], a = 1\nmin x1 + x2\n", lines[k], NULL);
        g_autoptr(Problem) problem = read_valid(text);
        for (int i = 0; i < problem->m; i++)
            if (!check_move(problem, i, 2.5) || !check_move(problem, i, -7))
                g_test_fail_printf("%s cannot move", lines[k]);
    }
}

static void test_what_cannot_move(void)
{
    g_autoptr(Problem) problem = read_valid(
        "let A = [1 2; 3 4], b = (1 000, 2)\nmin x1\nx1^2 <= 1\nAx <= 2b\nx <= Ax\nAx <= b\nx1 binary");
    for (int i = 0; i < problem->m; i++)
        g_assert_false(edit_can_move_constraint(problem, i));
}

static void test_turn_objective(void)
{
    g_autoptr(Problem) problem = read_valid("max z = 3x + 2y + w + 7  # profit\nx <= 1");
    assert_text(edit_turn_objective(problem, (int[]){1, 2}, (double[]){-0.5, 0}),
                "max z = w - 0.5x + 0y + 7  # profit\nx <= 1");
}

static void test_formats(void)
{
    assert_text(edit_format_number(-0.0), "0");
    assert_text(edit_format_number(-1.0 / 3), "-1/3");
    assert_text(edit_format_list((double[]){1, 2.5, 1e-20}, 3, true), "(1, 2.5, 1e-20)");
    assert_text(edit_format_window((Bounds){-0.123456, 5.678912, 100.04, 1234.56}),
                "[-0.123, 5.679] x [100, 1235]");
}

static void test_call_is_not_rewritten(void)
{
    g_autoptr(Problem) problem =
        read_valid("f = [1; 2];\nA = [1 1];\nb = 4;\nlb = [0; 0];\nx = linprog(f, A, b, [], [], lb)");
    g_assert_cmpint(problem->m, ==, 3);
    for (int i = 0; i < problem->m; i++)
        g_assert_false(edit_can_set_bound(problem, i));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/edit/settings", test_settings);
    g_test_add_func("/edit/swedish", test_swedish);
    g_test_add_func("/edit/swedish-numbers-read-back", test_swedish_numbers_read_back);
    g_test_add_func("/edit/parameters", test_parameters);
    g_test_add_func("/edit/new-parameter", test_new_parameter);
    g_test_add_func("/edit/find", test_find);
    g_test_add_func("/edit/moves-keep-the-layout", test_moves_keep_the_layout);
    g_test_add_func("/edit/a-move-changes-one-constraint", test_a_move_changes_one_constraint);
    g_test_add_func("/edit/what-cannot-move", test_what_cannot_move);
    g_test_add_func("/edit/turn-objective", test_turn_objective);
    g_test_add_func("/edit/formats", test_formats);
    g_test_add_func("/edit/call-is-not-rewritten", test_call_is_not_rewritten);
    return g_test_run();
}
