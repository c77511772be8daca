/* The user's own marks: how they are read and drawn, and the text that pointing at them gives. */
#include "support.h"

#include "figure/interact/level_edits.h"
#include "figure/interact/touch_up.h"
#include "figure/marks/user_markup.h"
#include "problem/read/read.h"
#include "report/markup.h"

#define Q "min (x - 5)^2 + (y - 5)^2\nx + 2y <= 7\n2x + y <= 6\nx, y >= 0\nmethod: zoutendijk\n"
#define SPECIALS "</script><b>& ]]> #1 50% \\ {a}_^~ $"

static Figure *figure_of_text(const char *text)
{
    g_autoptr(Analysis) analysis = analysis_of(text);
    return figure_of(analysis, VIEW_PLANE, -1);
}

static Point place_of(const Figure *figure, double x, double y)
{
    return frame_place(frame_of(figure, 0), (Point){x, y});
}

static void assert_text(char *text, const char *expected)
{
    g_assert_cmpstr(text, ==, expected);
    g_free(text);
}

static void test_reading(void)
{
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) problem = problem_read(
        Q
        "let a = 3\npoint: A (1/2, a)  # mine\npil: (0; 0) -> (1,5; 2)\nlabel: (1; 2) \"#1 \"\"x\"\" <= 2\"\n"
        "curve: xy = a \"C\"\naxis-names: \"a, b\", c\nlevels: 3; 1\ngrid: yes\n",
        &error);
    g_assert_cmpstr(error.message, ==, NULL);
    const Settings *settings = &problem->settings;
    const OwnMark *marks = settings->marks;
    g_assert_true(settings->mark_count == 4 && problem->m == 4 && problem->n == 2);
    g_assert_true(g_str_equal(marks[0].text, "A") && marks[0].at[0][0] == 0.5 && marks[0].at[0][1] == 3);
    g_assert_true(marks[1].key == SETTING_ARROW && marks[1].at[1][0] == 1.5);
    g_assert_cmpstr(marks[2].text, ==, "#1 \"x\" <= 2");
    g_assert_cmpfloat(function_value(&marks[3].function, (double[]){2, 4}), ==, 5);
    g_assert_true(g_str_equal(settings->axis_names[0], "a, b") && g_str_equal(settings->axis_names[1], "c"));
    g_assert_true(settings->level_count == 2 && settings->has_grid && !settings->has_key);
}

static void test_constraints_keep_their_names(void)
{
    static const char *const lines[] = {"curve: y = x^2",      "point: x = 1",   "pil: x + y <= 3",
                                        "levels: x >= 1",      "key: x > 0",     "label:\nx <= 2",
                                        "arrow: x +\n y <= 2", "grid: x\n <= 2", "curve: x^2\n + y^2 = 4"};
    for (size_t k = 0; k < G_N_ELEMENTS(lines); k++) {
        g_auto(Diagnostic) error = {0};
        g_autofree char *text = g_strconcat("min x + y\n", lines[k], NULL);
        g_autoptr(Problem) problem = problem_read(text, &error);
        g_assert_cmpstr(error.message ? lines[k] : NULL, ==, NULL);
        g_assert_true(problem->m == 1 && problem->settings.mark_count == 0);
        g_assert_true(g_str_has_prefix(lines[k], problem->constraints[0].name));
    }
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) whole = problem_read("min x + y\ngrid: x, y integer", &error),
                       curved = problem_read("min x + y\ncurve: y = x^2", &error);
    g_assert_false(whole->settings.given[SETTING_GRID]);
    g_assert_nonnull(strstr(curved->remarks[0].text, "read as a constraint"));
}

static void test_refusals(void)
{
    static const char *const cases[][2] = {
        {"point: (1, 2, 3)", "two numbers"}, {"point: (x, 1)", "only numbers"},
        {"point: (1e200, 1)", "within"},     {"label: (1, 2) \"a", "closing quote"},
        {"label: (1, 2)", "as in label:"},   {"arrow: (1, 2)", "as in arrow:"},
        {"curve: x + q = 1 \"\"", "q"},      {"curve: x <= 1 \"\"", "="},
        {"point:", "as in point:"},          {"move-label: \"A\" (1, 2) nowhere", "as in move-label:"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_auto(Diagnostic) error = {0};
        g_autofree char *text = g_strconcat(Q, cases[k][0], NULL);
        g_assert_null(problem_read(text, &error));
        g_assert_cmpstr(strstr(error.message, cases[k][1]) ? cases[k][1] : error.message, ==, cases[k][1]);
    }
}

static void test_markup(void)
{
    static const char *const cases[][2] = {
        {SPECIALS, SPECIALS},
        {"P1", "P₁"},
        {"cost $x1^2 <= \\alpha$", "cost x₁² ≤ α"},
        {"$\\frac{1}{2}$ and $\\sqrt$ on", "1/2 and √ on"},
        {"$\\input{a} }$ b", "\\inputa } b"},
        {"$\\matrix{a & b$", "\\matrixa & b"},
        {"5 \\$ or 6 \\$", "5 $ or 6 $"},
    };
    g_autoptr(Arena) arena = arena_new();
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++)
        g_assert_cmpstr(markup_to_text(arena, user_markup(arena, cases[k][0])), ==, cases[k][1]);
}

static void test_drawing(void)
{
    g_autoptr(Figure) figure =
        figure_of_text(Q "point: (9, -3) \"far\"\nlabel: (4, 1) \"" SPECIALS "\"\nlevels: 40, 8.25, 40\n"
                         "curve: y = x^2 - 1 \"bowl\"\naxis-names: wood, glue\nkey: yes\n");
    g_assert_true(has_mark(figure, 0, MARK_DOT, (Point){9, -3}));
    g_assert_cmpfloat(point_distance(find_label(figure, SPECIALS)->at, place_of(figure, 4, 1)), <, 0.1);
    static const char *const words[] = {"far", "bowl", "wood", "glue", "Feasible region", "8.25"};
    for (size_t k = 0; k < G_N_ELEMENTS(words); k++)
        g_assert_nonnull(find_label(figure, words[k]));
    const GArray *levels = figure->backdrop->panels[0].levels;
    g_assert_cmpmem(levels->data, levels->len * sizeof(double), ((double[]){8.25, 40}), 2 * sizeof(double));
    g_assert_cmpint(target_at(figure, place_of(figure, 0.4, -0.84)).mark->key, ==, SETTING_CURVE);

    g_autoptr(Figure) graph =
        figure_of_text("min (x - 1)^2\nwindow: [-2, 4] x [-1, 9]\ncurve: y = 2x + 5 \"line\"\n");
    g_assert_cmpint(target_at(graph, place_of(graph, -1, 3)).mark->key, ==, SETTING_CURVE);
}

/* The label goes to the same place in the data at another size. */
static void test_moving_and_hiding(void)
{
    g_autoptr(Figure) figure = figure_of_text(Q);
    Point from = find_label(figure, "x* =")->at;
    Target target = target_at(figure, from);
    g_autofree char *text = target_drag(figure, target, point_minus(place_of(figure, 3, 4), from));
    g_assert_cmpstr(text, ==, Q "move-label: \"x*\" (3, 4)\n");
    g_autoptr(Analysis) analysis = analysis_of(text);
    Composition composition = composition_of(analysis, 600, 420);
    g_autoptr(Figure) moved =
        figure_compose(&composition, timeline_position_at(analysis->trace, INFINITY), NULL);
    g_assert_cmpfloat(point_distance(find_label(moved, "x* =")->at, place_of(moved, 3, 4)), <, 0.1);
    const Item *label = find_label(moved, "x* =");
    bool has_leader = false;
    for (guint k = 0; k < moved->overlay->items->len; k++) {
        const Item *item = &g_array_index(moved->overlay->items, Item, k);
        has_leader = has_leader || (item->kind == ITEM_LINE && item->pen.width < 1 &&
                                    path_distance(item->path, place_of(moved, 5.0 / 3, 8.0 / 3)) < 0.1 &&
                                    path_distance(item->path, label->at) < label->type.width);
    }
    g_assert_true(has_leader);
    assert_text(target_restore_label(moved, target_at(moved, place_of(moved, 3, 4))), Q);

    g_autofree char *without = target_hide_label(figure, target_at(figure, find_label(figure, "(2) ")->at));
    g_assert_cmpstr(without, ==, Q "hide-label: \"(2)\"\n");
    g_autoptr(Figure) hidden = figure_of_text(without);
    g_assert_null(find_label(hidden, "(2) "));
    g_assert_nonnull(find_label(hidden, "(1) "));
    assert_text(touch_up_show_labels(figure_problem(hidden)), Q);
}

static void test_other_labels_give_way(void)
{
    g_autoptr(Figure) plain = figure_of_text(Q);
    Point taken = frame_read(frame_of(plain, 0), find_label(plain, "(1) ")->at);
    g_autofree char *text = g_strdup_printf(Q "move-label: \"x*\" (%d/100, %d/100)\n", (int)(100 * taken.x),
                                            (int)(100 * taken.y));
    g_autoptr(Figure) figure = figure_of_text(text);
    g_assert_cmpfloat(point_distance(find_label(figure, "(1) ")->at, find_label(figure, "x* =")->at), >, 40);
}

static void test_a_moved_label_needs_no_room(void)
{
    g_autoptr(Analysis) analysis = analysis_of(Q "move-label: \"x*\" (3, 1)\nmove-label: \"(1)\" (1, 3)\n");
    Composition composition = composition_of(analysis, 170, 170);
    g_autoptr(Figure) figure =
        figure_compose(&composition, timeline_position_at(analysis->trace, INFINITY), NULL);
    g_assert_true(find_label(figure, "x* =") && find_label(figure, "(1) "));
}

static void test_editing_marks(void)
{
    g_autoptr(Figure) figure = figure_of_text(Q "point: (1, 1) \"A\"  # mine\narrow: (2, 4) -> (3, 4)\n");
    Point a = place_of(figure, 1, 1), up = point_minus(place_of(figure, 1, 1.5), a);
    assert_text(target_drag(figure, target_at(figure, a), point_step(up, 1, (Point){2, 1})),
                Q "point: (1, 1.5) \"A\"  # mine\narrow: (2, 4) -> (3, 4)\n");
    assert_text(
        target_drag(figure, target_at(figure, place_of(figure, 3, 4)), point_step((Point){0, 0}, -1, up)),
        Q "point: (1, 1) \"A\"  # mine\narrow: (2, 4) -> (3, 3.5)\n");
    assert_text(target_remove_mark(figure, target_at(figure, place_of(figure, 2.5, 4))),
                Q "point: (1, 1) \"A\"  # mine\n");
    g_assert_cmpint(touch_up_free_letter(figure_problem(figure)), ==, 'B');

    g_autoptr(Figure) swedish = figure_of_text("minimera x^2 + y^2\nx + y >= 2\nfönster: [0, 4] x [0, 3]\n");
    g_autofree char *added = touch_up_add(swedish, SETTING_POINT, place_of(swedish, 2.5, 2), "\"B\"", NULL);
    g_assert_true(g_str_has_suffix(added, "punkt: (2,5; 2) \"\"\"B\"\"\"\n"));
}

static void test_choosing_levels(void)
{
    g_autoptr(Figure) figure = figure_of_text("max 2x + y\n0 <= x, y <= 4\nlevels: 2, 9\n");
    g_assert_false(level_is_near(figure, place_of(figure, 2, 1)));
    assert_text(level_add(figure, place_of(figure, 2, 1.01)),
                "max 2x + y\n0 <= x, y <= 4\nlevels: 2, 5, 9\n");
    assert_text(level_remove(figure, place_of(figure, 3, 3)), "max 2x + y\n0 <= x, y <= 4\nlevels: 2\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/marks/reading", test_reading);
    g_test_add_func("/marks/constraints-keep-their-names", test_constraints_keep_their_names);
    g_test_add_func("/marks/refusals", test_refusals);
    g_test_add_func("/marks/markup", test_markup);
    g_test_add_func("/marks/drawing", test_drawing);
    g_test_add_func("/marks/moving-and-hiding", test_moving_and_hiding);
    g_test_add_func("/marks/others-give-way", test_other_labels_give_way);
    g_test_add_func("/marks/moved-needs-no-room", test_a_moved_label_needs_no_room);
    g_test_add_func("/marks/editing", test_editing_marks);
    g_test_add_func("/marks/levels", test_choosing_levels);
    return g_test_run();
}
