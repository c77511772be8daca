/* Editing, sliders, drags and the timeline, in the real window. */
#include "driver.h"

#include "../sampling.h"
#include "app/widgets/canvas.h"
#include "base/i18n.h"
#include "io/examples.h"
#include "solver/families/dual/record.h"

static bool has_tag_at(MainWindow *window, const char *tag, const char *text)
{
    const Workspace *workspace = workspace_of(window);
    GtkTextIter at;
    gtk_text_buffer_get_iter_at_offset(
        workspace->buffer, &at,
        (int)g_utf8_pointer_to_offset(workspace->text, strstr(workspace->text, text)));
    return gtk_text_iter_has_tag(
        &at, gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(workspace->buffer), tag));
}

static void test_every_example_and_view(void)
{
    MainWindow *window = open_window("");
    g_assert_cmpstr(text_of(window, "result_title"), ==, "No problem yet");
    for (const Example *it = examples_all(); it->name; it++) {
        if (!is_sampled(it - examples_all(), 3))
            continue;
        activate(window, "example", it->name);
        settle(window);
        g_assert_null(workspace_of(window)->error.message);
        for (View view = VIEW_PLANE; view < VIEW_COUNT; view++) {
            if (view_check_applicable(view, workspace_of(window)->analysis) || view == VIEW_BASINS)
                continue;
            activate(window, "view", setting_choice_name(SETTING_VIEW, view));
            settle(window);
            g_assert_cmpint(canvas_figure(main_window_canvas(window))->backdrop->composition.view, ==, view);
        }
    }
    close_window(window);
}

static void test_typing_solves(void)
{
    MainWindow *window = open_window("min (x - 3)^2 + y^2 # å ∑\n");
    assert_has(text_of(window, "result_values"), "(3, 0)");
    type_at_end(window, "x <= 1");
    assert_has(text_of(window, "result_values"), "(1, 0)");
    g_assert_cmpstr(text_of(window, "problem_class"), ==, "Convex quadratic objective, 1 linear constraint");
    assert_has(text_of(window, "statement"), "x ≤ 1");
    g_assert_true(has_tag_at(window, "keyword", "min") && has_tag_at(window, "comment", "∑") &&
                  has_tag_at(window, "number", "1"));
    close_window(window);
}

static void test_error_keeps_the_last_figure(void)
{
    MainWindow *window = open_window("min x^2 + y^2 # å\n");
    const Analysis *good = workspace_of(window)->analysis;
    type_at_end(window, "x >= * 2");
    g_assert_true(workspace_of(window)->analysis == good);
    g_assert_true(gtk_widget_has_css_class(GTK_WIDGET(main_window_canvas(window)), "stale"));
    g_assert_cmpstr(text_of(window, "result_title"), ==, "Error in line 2, column 6");
    g_assert_true(has_tag_at(window, "error", "*"));
    wait_until(gtk_widget_get_visible(child(window, "bubble")));
    activate(window, "undo", NULL);
    settle(window);
    g_assert_false(gtk_widget_has_css_class(GTK_WIDGET(main_window_canvas(window)), "stale"));
    g_assert_false(gtk_widget_get_visible(child(window, "bubble")));
    close_window(window);
}

static void test_remedies(void)
{
    MainWindow *window = open_window("variables: x\nmin (x - b)^2\n");
    wait_until(gtk_widget_get_mapped(child(window, "bubble_remedy")));
    activate(window, "remedy", NULL);
    settle(window);
    g_assert_nonnull(find_widget(child(window, "parameters"), GTK_TYPE_SCALE, "b"));
    type_at_end(window, "x >= 2\nmethod: zoutendijk\nstart: 0\n");
    activate(window, "remedy", NULL);
    assert_has(workspace_of(window)->text, "start: (2)");
    close_window(window);
}

static void slide(MainWindow *window, const char *name, double travel)
{
    gboolean handled = FALSE;
    g_signal_emit_by_name(find_widget(child(window, "parameters"), GTK_TYPE_SCALE, name), "change-value",
                          GTK_SCROLL_JUMP, travel, &handled);
    settle(window);
}

static void test_sliders_write_the_text(void)
{
    MainWindow *window =
        open_window("let a = 1 in [0, 4]  # kept\nmin x^2 + 2y^2\nx + y >= a\nmethod: penalty\n");
    slide(window, "a", 0.751);
    assert_has(workspace_of(window)->text, "let a = 3 in [0, 4]  # kept");
    slide(window, "mu:0", 0);
    assert_has(workspace_of(window)->text, "mu: 0\n");
    const Iterate *free_minimum = trace_iterate(workspace_of(window)->analysis->trace, 0);
    g_assert_true(free_minimum->x[0] == 0 && free_minimum->x[1] == 0);
    slide(window, "mu:0", 0.525);
    slide(window, "p:0", 0);
    assert_has(workspace_of(window)->text, "mu: 10\np: 1\n");
    g_assert_cmpfloat_with_epsilon(workspace_of(window)->analysis->trace->outcome.x[0], 2, 1e-9);
    activate(window, "method", "subgradient");
    settle(window);
    slide(window, "u:0", 0.5);
    g_assert_cmpfloat(dual_step_of(trace_iterate(workspace_of(window)->analysis->trace, 0))->u[0], >, 0);
    g_assert_cmpint(workspace_position(workspace_of(window)).iterate, ==, 0);
    close_window(window);
}

static Point on_canvas(MainWindow *window, Point data)
{
    Canvas *canvas = main_window_canvas(window);
    return point_step((Point){0, 0}, canvas_zoom(canvas),
                      frame_place(&canvas_figure(canvas)->backdrop->panels[0].plot.frame, data));
}

static void drag(MainWindow *window, Point from, Point to)
{
    void *gesture = find_controller(main_window_canvas(window), GTK_TYPE_GESTURE_DRAG, GTK_PHASE_BUBBLE);
    Point start = on_canvas(window, from), offset = point_minus(on_canvas(window, to), start);
    g_signal_emit_by_name(gesture, "drag-begin", start.x, start.y);
    for (int k = 1; k <= 4; k++) {
        g_signal_emit_by_name(gesture, "drag-update", offset.x * k / 4, offset.y * k / 4);
        settle(window);
    }
    g_signal_emit_by_name(gesture, "drag-end", offset.x, offset.y);
    settle(window);
}

static void test_one_drag_is_one_undo(void)
{
    MainWindow *window = open_example("zoutendijk");
    g_autofree char *original = g_strdup(workspace_of(window)->text);
    drag(window, (Point){0, 1}, (Point){2, 2});
    assert_has(workspace_of(window)->text, "start: (2, 2)");
    g_autofree char *after_first = g_strdup(workspace_of(window)->text);
    drag(window, (Point){5, 0.7}, (Point){4, 0.7});
    assert_has(workspace_of(window)->text, "let a = 4 in");
    activate(window, "undo", NULL);
    g_assert_cmpstr(workspace_of(window)->text, ==, after_first);
    activate(window, "undo", NULL);
    g_assert_cmpstr(workspace_of(window)->text, ==, original);
    activate(window, "redo", NULL);
    g_assert_cmpstr(workspace_of(window)->text, ==, after_first);
    close_window(window);
}

static void test_pan_and_fit(void)
{
    MainWindow *window = open_example("zoutendijk");
    Point target = on_canvas(window, (Point){2, 1});
    drag(window, (Point){3, 1}, (Point){2, 1});
    g_assert_cmpfloat(point_distance(on_canvas(window, (Point){3, 1}), target), <, 1);
    assert_has(workspace_of(window)->text, "window: [");
    activate(window, "fit", NULL);
    settle(window);
    g_assert_cmpfloat(point_distance(on_canvas(window, (Point){2, 1}), target), <, 1e-6);
    close_window(window);
}

static void point_at(MainWindow *window, Point data)
{
    Point place = on_canvas(window, data);
    g_signal_emit_by_name(
        find_controller(main_window_canvas(window), GTK_TYPE_EVENT_CONTROLLER_MOTION, GTK_PHASE_BUBBLE),
        "motion", place.x, place.y);
}

static void test_pointing_highlights_the_text(void)
{
    MainWindow *window = open_example("zoutendijk");
    point_at(window, (Point){1, 3.5});
    g_assert_true(has_tag_at(window, "hover", "-x1 + 2x2"));
    assert_has(text_of(window, "readout"), "Drag to move the constraint");
    point_at(window, (Point){1, 2});
    assert_has(text_of(window, "readout"), "x₂ = 2");
    close_window(window);
}

/* As in GTK, the window's key controllers are asked in turn until one takes the key. */
static void press(MainWindow *window, guint key)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(GTK_WIDGET(window));
    gboolean handled = FALSE;
    for (guint k = 0; !handled && k < g_list_model_get_n_items(controllers); k++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, k);
        if (GTK_IS_EVENT_CONTROLLER_KEY(controller))
            g_signal_emit_by_name(controller, "key-pressed", key, 0, 0, &handled);
    }
}

static void test_timeline(void)
{
    MainWindow *window = open_example("one-variable");
    const Workspace *workspace = workspace_of(window);
    g_assert_cmpstr(text_of(window, "progress"), ==, "Iteration 3 of 3");
    press(window, GDK_KEY_Home);
    press(window, GDK_KEY_Page_Down);
    press(window, GDK_KEY_Page_Down);
    wait_until(workspace->position == 2);
    g_assert_cmpstr(text_of(window, "iteration"), ==, "Iteration 2");
    type_at_end(window, "# the place is kept\n");
    press(window, GDK_KEY_Page_Up);
    wait_until(workspace->position == 1);
    activate(window, "speed", NULL);
    activate(window, "speed", NULL);
    press(window, GDK_KEY_space);
    wait_until(workspace->position == workspace_last_step(workspace));
    gtk_widget_grab_focus(child(window, "editor"));
    press(window, GDK_KEY_Home);
    g_assert_cmpfloat(workspace->position, ==, workspace_last_step(workspace));
    close_window(window);
}

/* A control may still belong to the method that the text had a moment ago. */
static void test_seeking_a_foreign_step(void)
{
    enum { NO_SUCH_STEP = 99 };
    MainWindow *window = open_example("one-variable");
    Workspace *workspace = workspace_of(window);
    const Trace *trace = workspace->analysis->trace;
    int last = trace_iteration_count(trace) - 1;
    workspace_seek_step(workspace, last, NO_SUCH_STEP);
    g_assert_cmpfloat(workspace->position, ==, trace_first_step_of(trace, last));
    close_window(window);
}

static void test_own_pivots_can_be_taken_back(void)
{
    MainWindow *window = open_example("own-pivot");
    for (const char *const *column = (const char *const[]){"1", "3", NULL}; *column; column++) {
        activate(window, "choose", *column);
        settle(window);
    }
    assert_has(text_of(window, "result_reason"), "led out of the feasible region");
    activate(window, "take-back", NULL);
    settle(window);
    g_assert_cmpstr(text_of(window, "choice_question"), ==, "Which variable leaves?");
    close_window(window);
}

static void test_dragging_turns_the_polyhedron(void)
{
    MainWindow *window = open_example("polyhedron");
    double before = workspace_of(window)->problem->settings.turn.around;
    drag(window, (Point){0.3, 0.3}, (Point){0.2, 0.3});
    g_assert_cmpfloat(workspace_of(window)->problem->settings.turn.around, >, before + 13);
    close_window(window);
}

static void test_lone_name_becomes_a_parameter(void)
{
    MainWindow *window = open_window("min x^2 + y^2\nx + y >= b\n");
    g_signal_emit_by_name(child(window, "make_parameter"), "clicked");
    settle(window);
    g_assert_cmpint(workspace_of(window)->problem->parameter_count, ==, 1);
    close_window(window);
}

static void test_message_is_under_its_line_and_takes_no_width(void)
{
    g_autofree char *blank = g_strnfill(80, '\n'),
                    *text = g_strconcat("min x^2", blank, "x >= * 1", blank, NULL);
    MainWindow *window = open_window(text);
    GtkWidget *bubble = child(window, "bubble"), *editor = child(window, "editor");
    wait_until(gtk_widget_get_width(bubble) > 0);
    activate(window, "go-to-error", NULL);
    graphene_rect_t place;
    wait_until(gtk_widget_compute_bounds(bubble, editor, &place) && place.origin.y > 0 &&
               place.origin.y + place.size.height < gtk_widget_get_height(editor));
    int least = 0;
    gtk_widget_measure(child(window, "editor_frame"), GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL,
                       NULL);
    g_assert_cmpint(least, <, 100);
    close_window(window);
}

static void test_pin_and_compare(void)
{
    MainWindow *window = open_example("steepest-descent");
    const char *const actions[][2] = {{"view", "compare"}, {"pin"}, {"method", "newton"}};
    for (size_t k = 0; k < G_N_ELEMENTS(actions); k++) {
        activate(window, actions[k][0], actions[k][1]);
        settle(window);
    }
    assert_has(workspace_of(window)->text, "pin: method: steepest-descent; start: (9, 1); c = 9\n");
    g_assert_cmpint(workspace_of(window)->analysis->pinned_runs->len, ==, 2);
    activate(window, "unpin", NULL);
    g_assert_null(strstr(workspace_of(window)->text, "pin:"));
    close_window(window);
}

static void test_basins_are_finished_unasked(void)
{
    MainWindow *window = open_example("basins");
    g_assert_false(figure_is_unfinished(canvas_figure(main_window_canvas(window))));
    close_window(window);
}

static void test_ticks_choose_what_is_relaxed(void)
{
    MainWindow *window = open_example("two-prices");
    gtk_check_button_set_active(
        GTK_CHECK_BUTTON(find_widget(child(window, "parameters"), GTK_TYPE_CHECK_BUTTON, "relax:0")), FALSE);
    settle(window);
    assert_has(workspace_of(window)->text, "relax: 2\n");
    g_assert_nonnull(workspace_of(window)->analysis->dual.samples);
    close_window(window);
}

static void test_slider_sweeps_as_one_drag(void)
{
    MainWindow *window = open_window("min x^2\nx >= 1\nmethod: penalty\nmu: 1\n");
    GtkWidget *play = find_widget(child(window, "parameters"), GTK_TYPE_BUTTON, "mu:0");
    g_signal_emit_by_name(play, "clicked");
    wait_until(workspace_of(window)->problem->settings.mu[0] > 2);
    g_signal_emit_by_name(play, "clicked");
    activate(window, "undo", NULL);
    assert_has(workspace_of(window)->text, "mu: 1\n");
    close_window(window);
}

static void test_newest_text_wins(void)
{
    MainWindow *window = open_window("");
    workspace_edit(
        workspace_of(window),
        g_strdup(
            "min x + 2y\nx + y >= 3\nx, y >= 0\nmethod: subgradient\nstep-rule: harmonic\niterations: 100000\n"));
    wait_until(worker_is_busy(workspace_of(window)->solver));
    workspace_edit(workspace_of(window), g_strdup("min (x - 7)^2"));
    settle(window);
    assert_has(text_of(window, "result_values"), "= 7");
    close_window(window);
}

static void test_swedish_fits_a_small_screen(void)
{
    language_set("sv");
    MainWindow *window = open_example("zoutendijk");
    g_assert_cmpstr(gtk_button_get_label(child(window, "export")), ==, "Exportera");
    g_assert_cmpstr(text_of(window, "progress"), ==, "Iteration 3 av 3");
    GtkRequisition least;
    gtk_widget_get_preferred_size(child(window, "content"), &least, NULL);
    g_assert_cmpint(least.width, <=, 960);
    language_set("en");
    close_window(window);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_test_add_func("/window/every-example-and-view", test_every_example_and_view);
    g_test_add_func("/window/typing-solves", test_typing_solves);
    g_test_add_func("/window/error-keeps-the-last-figure", test_error_keeps_the_last_figure);
    g_test_add_func("/window/remedies", test_remedies);
    g_test_add_func("/window/sliders-write-the-text", test_sliders_write_the_text);
    g_test_add_func("/window/one-drag-is-one-undo", test_one_drag_is_one_undo);
    g_test_add_func("/window/pan-and-fit", test_pan_and_fit);
    g_test_add_func("/window/pointing-highlights-the-text", test_pointing_highlights_the_text);
    g_test_add_func("/window/timeline", test_timeline);
    g_test_add_func("/window/seeking-a-foreign-step", test_seeking_a_foreign_step);
    g_test_add_func("/window/own-pivots-can-be-taken-back", test_own_pivots_can_be_taken_back);
    g_test_add_func("/window/dragging-turns-the-polyhedron", test_dragging_turns_the_polyhedron);
    g_test_add_func("/window/lone-name-becomes-a-parameter", test_lone_name_becomes_a_parameter);
    g_test_add_func("/window/message-is-under-its-line", test_message_is_under_its_line_and_takes_no_width);
    g_test_add_func("/window/pin-and-compare", test_pin_and_compare);
    g_test_add_func("/window/basins-are-finished-unasked", test_basins_are_finished_unasked);
    g_test_add_func("/window/ticks-choose-what-is-relaxed", test_ticks_choose_what_is_relaxed);
    g_test_add_func("/window/slider-sweeps-as-one-drag", test_slider_sweeps_as_one_drag);
    g_test_add_func("/window/newest-text-wins", test_newest_text_wins);
    g_test_add_func("/window/swedish-fits-a-small-screen", test_swedish_fits_a_small_screen);
    return g_test_run();
}
