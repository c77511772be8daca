/* A lecture that is given with a clicker and the keyboard, through real events. */
#include "driver.h"

#include "app/panels/timeline_bar.h"
#include "base/i18n.h"
#include "figure/blackboard.h"
#include "io/examples.h"
#include "problem/read/read.h"
#include "solver/solve.h"

#define DESCENT                                                                                              \
    "min -4x1 + 0.1x1^2 - 3x2 + 0.2x2^2\n2x1 + 3x2 <= 30, x1 <= 6\n6x1 + 4x2 <= 50, x >= 0\n"                \
    "method: zoutendijk\nstart: (0, 0)\n"
#define LINEAR                                                                                               \
    "max 4x1 + 3x2 + 5x3 + x4\n2x1 + 3x2 + x3 + x4 <= 30\nx1 + 2x3 + 3x4 <= 6\n"                             \
    "6x1 + 4x2 + 3x3 + 7x4 <= 50, x >= 0\n"

static void rest(MainWindow *window)
{
    settle(window);
    wait_until(workspace_of(window)->position == floor(workspace_of(window)->position));
    settle(window);
}

/* Each key has had its effect before the next is pressed. */
static void press(MainWindow *window, const char *keys)
{
    g_auto(GStrv) names = g_strsplit(keys, " ", -1);
    for (char **name = names; *name; name++) {
        press_keys(window, *name);
        wait_until(workspace_is_settled(workspace_of(window)) &&
                   workspace_of(window)->position == timeline_bar_target(child(window, "timeline")));
        rest(window);
    }
}

static MainWindow *present(const char *text)
{
    MainWindow *window = open_window(text);
    press(window, "F5");
    g_assert_cmpfloat(workspace_of(window)->position, ==, 0);
    return window;
}

#define assert_on_board(window, part) assert_has(text_of(window, "blackboard"), part)
#define assert_not_on_board(window, part) g_assert_null(strstr(text_of(window, "blackboard"), part))

static bool has_star(MainWindow *window)
{
    const GArray *items = canvas_figure(main_window_canvas(window))->overlay->items;
    for (const Item *item = (const Item *)items->data; item < (const Item *)items->data + items->len; item++)
        if (item->kind == ITEM_MARK && item->mark == MARK_STAR)
            return true;
    return false;
}

static void test_steps_accumulate(void)
{
    MainWindow *window = present(DESCENT "numbers: fractions\n");
    press(window, "Next Next Next Next Next Next Next Next");
    static const char *const parts[] = {"min f = −4x₁",  "6x₁ + 4x₂ ≤ 50", "(5, 5)",
                                        "d = (2/3, −1)", "= 3/2",          "45/22"};
    for (size_t k = 0; k < G_N_ELEMENTS(parts); k++)
        assert_on_board(window, parts[k]);
    assert_not_on_board(window, "(6, 7/2)");
    Canvas *small = OPTISKOP_CANVAS(gtk_widget_get_first_child(child(window, "blackboard")));
    wait_until(canvas_figure(small) && canvas_figure(small)->backdrop->composition.view == VIEW_LINE_SEARCH);
    press(window, "v");
    g_assert_cmpint(workspace_of(window)->problem->settings.view, ==, VIEW_SURFACE);
    g_assert_cmpfloat(workspace_of(window)->position, ==, 8);
    close_window(window);
}

static void assert_choices(MainWindow *window, int count, int last_column)
{
    const Settings *settings = &workspace_of(window)->problem->settings;
    g_assert_cmpint(settings->choice_count, ==, count);
    if (count > 0)
        g_assert_cmpint(settings->choices[count - 1] + 1, ==, last_column);
}

static void test_own_pivots(void)
{
    MainWindow *window = present(LINEAR "pivot: manual\n");
    g_assert_false(gtk_widget_is_visible(child(window, "figure_panel")));
    press(window, "Next Next");
    assert_on_board(window, "│");
    assert_has(text_of(window, "board_question"), "enters");
    g_assert_cmpstr(text_of(window, "progress"), ==, "Step 3 of 3");
    assert_not_on_board(window, "Standard form");
    /* Two buttons reach every variable. */
    press(window, "Next");
    for (int column = 1; column <= 4; column++) {
        press(window, "Next");
        assert_choices(window, 1, column);
        press(window, "Prior");
        assert_choices(window, 0, 0);
    }
    press(window, "3");
    assert_has(text_of(window, "board_question"), "leaves");
    g_assert_cmpint(gtk_widget_get_width(gtk_widget_get_first_child(child(window, "blackboard"))), ==, 0);
    pointer_click(gtk_flow_box_get_child_at_index(child(window, "board_options"), 1));
    rest(window);
    assert_choices(window, 2, 6);
    assert_on_board(window, "[2]");
    press(window, "BackSpace");
    assert_choices(window, 1, 3);
    g_assert_false(document_is_changed(main_window_document(window)));
    close_window(window);
}

static void test_questions(void)
{
    MainWindow *window = present("--- Z\n" DESCENT "--- L\n" LINEAR);
    press(window, "q");
    assert_has(text_of(window, "prompt"), "active");
    assert_not_on_board(window, "Active");
    press(window, "Next");
    assert_on_board(window, "Active: (4), (5)");
    assert_has(text_of(window, "prompt"), "direction");
    assert_not_on_board(window, "d = ");
    type_keys(window, "(1, 1)");
    press(window, "Return");
    assert_has(text_of(window, "feedback"), "Right");
    assert_has(text_of(window, "prompt"), "longest");
    press(window, "Home");
    assert_has(text_of(window, "prompt"), "active");
    press(window, "4 5 Return");
    assert_has(text_of(window, "prompt"), "direction");
    press(window, "Home n Next");
    assert_has(text_of(window, "prompt"), "enters");
    assert_on_board(window, "│");
    press(window, "3");
    assert_has(text_of(window, "prompt"), "leaves");
    assert_on_board(window, "│");
    close_window(window);
}

#define LATTICE "max 7x1 + 9x2\n-x1 + 3x2 <= 6\n7x1 + x2 <= 35\nx1, x2 >= 0\nx1, x2 integer\n"

static void test_integer_methods(void)
{
    MainWindow *window =
        present("--- Tree\n" LATTICE "branch: manual\n--- Cuts\nbranch:\nmethod: cutting-planes\n");
    GtkEntry *field = child(window, "typed_answer");
    press(window, "End 2");
    assert_on_board(window, "x₂ ≤ 3 and x₂ ≥ 4");
    press(window, "BackSpace Home q");
    assert_has(gtk_entry_get_placeholder_text(field), "click");
    press(window, "Next Home Escape n Next Next");
    assert_has(text_of(window, "prompt"), "coefficient in the cut");
    g_assert_cmpstr(gtk_entry_get_placeholder_text(field), ==, "Type the answer");
    close_window(window);
}

/* The twelve equations of this Newton step would need tiny type if each had a line of its own. */
static void test_long_step_uses_the_width(void)
{
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) problem = problem_read(
        "min 3x + 4y\nx + 2y >= 5\n3x + y >= 6\nx + y >= 4\nx, y >= 0\nmethod: interior-point", &error);
    g_autoptr(Trace) trace = solve(problem, &error);
    g_autoptr(Arena) arena = arena_new();
    BlackboardContent content = {.board = blackboard_at(arena, trace, 1)};
    BlackboardLayout layout = blackboard_lay_out(arena, &content, (Rect){0, 0, 650, 500}, 25);
    g_assert_cmpfloat(layout.frame.bottom, <=, 500);
    g_assert_cmpfloat(layout.step_type_size, >=, 18);
}

static void test_hidden_optimum(void)
{
    MainWindow *window =
        present("hide: optimum\n--- A\nmin x1^2 + 2x2^2\nx1 + x2 >= 1\nmethod: penalty\nmu: 1\n"
                "--- B\nmax x + y\nx + 2y <= 4\nx, y >= 0\npivot: manual\n");
    press(window, "End");
    g_assert_false(has_star(window));
    assert_not_on_board(window, "2/3");
    press(window, "Next");
    g_assert_true(has_star(window));
    press(window, "Next End");
    g_assert_false(has_star(window));
    press(window, "1 3");
    while (workspace_of(window)->position < workspace_last_step(workspace_of(window))) {
        g_assert_false(has_star(window));
        press(window, "Next");
    }
    g_assert_true(has_star(window));
    close_window(window);
}

static const char PARTS[] =
    "--- One\nlet a = 2 in [0, 5]\nmin (x - a)^2 + y^2\nmethod: newton\nstart: (4, 4)\n\n"
    "--- Two\nstart: (1, 1)\n\n"
    "--- Three\nat: 2\n\n"
    "--- Four\nmin x^2 +* 1\n";

static void drag_slider(MainWindow *window)
{
    GtkWidget *slider = find_widget(child(window, "presentation_panel"), GTK_TYPE_SCALE, "a");
    wait_until(gtk_widget_get_width(slider) > 0);
    double width = gtk_widget_get_width(slider), middle = gtk_widget_get_height(slider) / 2.0;
    pointer_drag(slider, 0.4 * width, middle, 0.8 * width, middle);
    rest(window);
    g_assert_cmpfloat(workspace_of(window)->problem->parameters[0].value, >, 3);
}

static void test_parts(void)
{
    MainWindow *window = present(PARTS);
    const Workspace *workspace = workspace_of(window);
    drag_slider(window);
    press(window, "End Right");
    g_assert_true(workspace->part == 1 && workspace->position == 0);
    g_assert_cmpfloat(workspace->problem->parameters[0].value, ==, 2);
    press(window, "Prior");
    g_assert_true(workspace->part == 0 && workspace->position == workspace_last_step(workspace));
    g_assert_cmpfloat(workspace->problem->parameters[0].value, >, 3);
    press(window, "n n");
    g_assert_true(workspace->part == 2 && workspace->position == 1);
    press(window, "End Next");
    assert_on_board(window, "Error in line 14");
    g_assert_false(document_is_changed(main_window_document(window)));
    press(window, "Escape");
    g_assert_cmpstr(workspace->lecture.text, ==, PARTS);
    g_assert_null(open_dialog());
    activate(window, "keep", NULL);
    g_assert_true(document_is_changed(main_window_document(window)));
    close_window(window);
}

static void test_keeping_and_adding(void)
{
    MainWindow *window = present(PARTS);
    const Workspace *workspace = workspace_of(window);
    press(window, "n");
    drag_slider(window);
    press(window, "Next");
    activate(window, "add-part", NULL);
    assert_has(workspace_file_text(workspace), "--- Two\nstart: (1, 1)\n\n--- Three");
    assert_has(workspace_file_text(workspace),
               "at: 2\n\n--- Four\nmin x^2 +* 1\n\n--- Newton’s method, step 2\n");
    press(window, "k Escape");
    assert_has(workspace->lecture.text, "let a = 2 in [0, 5]\nmin");
    assert_has(workspace->lecture.text, "--- Two\nstart: (1, 1)\nlet a = ");
    workspace_show_part(workspace_of(window), 4, ENTER_AS_USUAL);
    rest(window);
    g_assert_true(workspace->position == 1 && workspace->problem->parameters[0].value > 3);
    close_window(window);
}

static void test_view_is_no_change(void)
{
    MainWindow *window = open_window(PARTS);
    Document *document = main_window_document(window);
    document_mark_saved(document, PARTS, &(Origin){.name = "a.opt", .path = "/nonexistent/a.opt"});
    press(window, "End Next ctrl+Up");
    activate(window, "view", "surface");
    rest(window);
    press(window, "ctrl+Left");
    assert_has(workspace_file_text(document->workspace), "turn:");
    assert_has(workspace_file_text(document->workspace), "start: (1, 1)\nwindow:");
    g_assert_false(document_is_changed(document));
    /* The cursor chooses the part. */
    GtkTextIter end;
    gtk_text_buffer_get_end_iter(document->workspace->buffer, &end);
    gtk_text_buffer_place_cursor(document->workspace->buffer, &end);
    rest(window);
    assert_has(text_of(window, "result_title"), "Error in line 17");
    close_window(window);
}

static void test_bundled_lectures(void)
{
    for (int k = 0; k < 2; k++) {
        language_set(k == 0 ? "sv" : "en");
        g_assert_cmpint(examples_all() - examples_with_lectures(), ==, 3);
        for (const Example *it = examples_with_lectures(); it < examples_all(); it++) {
            g_autoptr(Arena) arena = arena_new();
            Lecture lecture = lecture_split(arena, arena_own(arena, example_text(it->name), g_free));
            assert_has(lecture.title, k == 0 ? "Föreläsning" : "Lecture");
            for (int part = 0; part < lecture.count; part++) {
                g_auto(Diagnostic) error = {0};
                g_autoptr(Problem) problem = problem_read(lecture_part_text(&lecture, part).text, &error);
                g_autoptr(Trace) trace = problem ? solve(problem, &error) : NULL;
                g_assert_cmpstr(error.message, ==, NULL);
                g_assert_true(trace && problem->settings.note &&
                              problem->settings.at < trace_step_count(trace));
                g_assert_cmpstr(problem->settings.title, ==, lecture.parts[part].title);
            }
        }
    }
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
    g_test_add_func("/blackboard/steps-accumulate", test_steps_accumulate);
    g_test_add_func("/blackboard/own-pivots", test_own_pivots);
    g_test_add_func("/blackboard/questions", test_questions);
    g_test_add_func("/blackboard/integer-methods", test_integer_methods);
    g_test_add_func("/blackboard/long-step-uses-the-width", test_long_step_uses_the_width);
    g_test_add_func("/blackboard/hidden-optimum", test_hidden_optimum);
    g_test_add_func("/blackboard/parts", test_parts);
    g_test_add_func("/blackboard/keeping-and-adding", test_keeping_and_adding);
    g_test_add_func("/blackboard/view-is-no-change", test_view_is_no_change);
    g_test_add_func("/blackboard/bundled-lectures", test_bundled_lectures);
    return g_test_run();
}
