/* A student explores μ, p and u, with real keys and a real pointer. */
#include "driver.h"

#include "analysis/value/value_function.h"
#include "app/model/preferences.h"
#include "app/widgets/math_label.h"
#include "figure/interact/handles.h"
#include "figure/trail.h"

#define Q "min x1^2 + 2x2^2\nx1 + x2 >= 1\n"

static void append_words(GString *words, GtkWidget *widget)
{
    if (!gtk_widget_get_visible(widget))
        return;
    if (MATH_IS_LABEL(widget))
        g_string_append_printf(words, "%s\n", math_label_text(MATH_LABEL(widget)));
    else if (GTK_IS_LABEL(widget))
        g_string_append_printf(words, "%s\n", gtk_label_get_text(GTK_LABEL(widget)));
    for (GtkWidget *part = gtk_widget_get_first_child(widget); part; part = gtk_widget_get_next_sibling(part))
        append_words(words, part);
}

/* Returns all the text that a widget shows. The caller frees it. */
static char *words_in(void *widget)
{
    GString *words = g_string_new(NULL);
    append_words(words, widget);
    return g_string_free(words, FALSE);
}

static void assert_shows(void *widget, const char *part)
{
    g_autofree char *words = words_in(widget);
    assert_has(words, part);
}

static const Frame *frame_in(MainWindow *window)
{
    return &canvas_figure(main_window_canvas(window))->backdrop->panels[0].plot.frame;
}

static bool figure_says(MainWindow *window, const char *part)
{
    g_autoptr(Arena) arena = arena_new();
    const GArray *items = canvas_figure(main_window_canvas(window))->backdrop->scene->items;
    for (guint k = 0; k < items->len; k++) {
        const Item *item = &g_array_index(items, Item, k);
        if (item->kind == ITEM_LABEL && strstr(markup_to_text(arena, item->markup), part))
            return true;
    }
    return false;
}

/* Moves the pointer to a share of a slider's length, and waits for what follows. */
static void point_along(MainWindow *window, const char *id, double share)
{
    GtkWidget *slider = find_widget(child(window, "parameters"), GTK_TYPE_SCALE, id);
    pointer_move(slider, share * (gtk_widget_get_width(slider) - 1), gtk_widget_get_height(slider) / 2.0);
    settle(window);
}

static void release(MainWindow *window)
{
    pointer_release(window);
    settle(window);
}

/* The slider, the figure and the panel name one value, and its minimiser is within the given frame. */
static void assert_one_value(MainWindow *window, const char *id, const char *name, Bounds frame)
{
    Workspace *workspace = workspace_of(window);
    GtkEditable *field = GTK_EDITABLE(find_widget(child(window, "parameters"), GTK_TYPE_ENTRY, id));
    g_autofree char *value = g_strdup_printf("%s = %s", name, gtk_editable_get_text(field)),
                    *words = words_in(window);
    assert_has(text_of(window, "iteration"), value);
    g_assert_true(figure_says(window, value));
    g_assert_null(strstr(words, "Stopped"));
    g_assert_cmpmem(&frame_in(window)->bounds, sizeof frame, &frame, sizeof frame);
    const double *x = trace_iterate(workspace->analysis->trace, workspace_explored_iterate(workspace))->x;
    g_assert_true(bounds_contain(frame, (Point){x[0], x[1]}));
}

static void test_mu(void)
{
    MainWindow *window = open_window(Q "method: penalty\np: 1\n");
    Workspace *workspace = workspace_of(window);
    Bounds frame = frame_in(window)->bounds;
    assert_one_value(window, "mu:0", "μ", frame);
    point_along(window, "mu:0", 0.6);
    pointer_press(window);
    point_along(window, "mu:0", 0.65);
    release(window);
    g_assert_cmpfloat(workspace->problem->settings.mu[0], >, 4.0 / 3);
    assert_one_value(window, "mu:0", "μ", frame);

    pointer_press(window);
    point_along(window, "mu:0", 0);
    assert_one_value(window, "mu:0", "μ", frame);
    release(window);
    assert_one_value(window, "mu:0", "μ", frame);
    assert_shows(child(window, "cards"), "P(x) = ");
    assert_shows(child(window, "cards"), "x(μ) = (0, 0)");
    assert_shows(child(window, "cards"), "Violation: 1");

    press_keys(window, "Left");
    wait_until(workspace->position == workspace_last_step(workspace) - 1);
    press_keys(window, "Right");
    wait_until(workspace->position == workspace_last_step(workspace));
    g_assert_cmpfloat(workspace->problem->settings.mu[0], ==, 0);
    close_window(window);
}

static void test_p(void)
{
    MainWindow *window = open_window(Q "method: penalty\nmu: 2\n");
    Bounds frame = frame_in(window)->bounds;
    point_along(window, "p:0", 0.8);
    pointer_press(window);
    point_along(window, "p:0", 0.9);
    assert_one_value(window, "p:0", "p", frame);
    release(window);
    g_assert_cmpfloat(workspace_of(window)->problem->settings.p, >, 3);
    assert_one_value(window, "p:0", "p", frame);
    close_window(window);
}

static void test_u(void)
{
    MainWindow *window = open_window(Q);
    GtkWidget *methods = child(window, "methods");
    pointer_click(child(window, "method"));
    click_label(methods, "Lagrangian relaxation");
    wait_until(strstr(workspace_of(window)->text, "subgradient"));
    settle(window);
    bool applies = true;
    for (GtkWidget *row = gtk_widget_get_first_child(methods); row; row = gtk_widget_get_next_sibling(row)) {
        g_assert_true(applies || !gtk_widget_get_sensitive(row));
        applies = gtk_widget_get_sensitive(row);
    }
    assert_shows(child(window, "parameters"), "x₁ + x₂ ≥ 1");

    await_layout(window);
    settle(window);
    Bounds frame = frame_in(window)->bounds;
    /* GTK may drop the first motion after a menu has closed. */
    point_along(window, "u:0", 0.7);
    point_along(window, "u:0", 0.8);
    pointer_press(window);
    point_along(window, "u:0", 1);
    release(window);
    assert_one_value(window, "u:0", "u", frame);
    assert_shows(child(window, "cards"), "L(x, u) = ");
    assert_shows(child(window, "cards"), "φ(u) = ");
    assert_shows(child(window, "cards"), "lower u");
    press_keys(window, "Right");
    wait_until(g_str_equal(text_of(window, "iteration"), "Iteration 1"));
    close_window(window);
}

static const char *field_text(MainWindow *window, const char *id)
{
    return gtk_editable_get_text(GTK_EDITABLE(find_widget(child(window, "parameters"), GTK_TYPE_ENTRY, id)));
}

static void test_written_u(void)
{
    MainWindow *window = open_window(Q "method: subgradient\nu: 0.5\n");
    g_assert_cmpstr(field_text(window, "u:0"), ==, "0.5");
    assert_one_value(window, "u:0", "u", frame_in(window)->bounds);
    press_keys(window, "End");
    wait_until(workspace_explored_iterate(workspace_of(window)) < 0);
    workspace_edit(workspace_of(window), g_strdup(Q "method: subgradient\nu: 2\n"));
    settle(window);
    g_assert_cmpstr(field_text(window, "u:0"), ==, "2");
    assert_one_value(window, "u:0", "u", frame_in(window)->bounds);
    press_keys(window, "F5");
    wait_until(workspace_of(window)->position == 0);
    close_window(window);
}

/* The last iterate is worse than the first, whose u the finished figure is drawn for. */
static void test_sliders_follow_the_figure(void)
{
    MainWindow *window = open_window("max 4x1 + 3x2\n2x1 + 3x2 <= 30\n6x1 + 4x2 <= 50\n0 <= x1 <= 6\n"
                                     "0 <= x2 <= 10\nmethod: subgradient\nu: 0.2, 0.6\nat: 99");
    g_assert_true(figure_says(window, "u = (0.2, 0.6)"));
    g_assert_cmpstr(field_text(window, "u:1"), ==, "0.6");
    close_window(window);

    window = open_window("min x\nx >= 0\nmethod: interior-point\nstart: 1\nat: 1");
    g_assert_cmpstr(field_text(window, "mu:0"), ==, "0.1");
    workspace_seek(workspace_of(window), trace_first_step_of(workspace_of(window)->analysis->trace, 1));
    settle(window);
    g_assert_cmpstr(field_text(window, "mu:0"), ==, "0.01");
    close_window(window);
}

static void test_constant_lagrangian(void)
{
    MainWindow *window = open_window(
        "max 4x1 + 3x2\n2x1 + 3x2 <= 30\n6x1 + 4x2 <= 50\n0 <= x1 <= 6\n0 <= x2 <= 10\nmethod: subgradient");
    press_keys(window, "Home Right");
    wait_until(workspace_of(window)->position == 1);
    assert_shows(child(window, "cards"), "0 ≤ x₁ ≤ 6");
    press_keys(window, "End");
    settle(window);
    g_autofree char *words = words_in(window);
    assert_has(words, "is constant: every x in X solves");
    g_assert_null(strstr(words, "too high"));
    g_assert_true(figure_says(window, "is constant"));
    close_window(window);
}

static void drag_in_figure(MainWindow *window, Point from, Point by)
{
    Canvas *canvas = main_window_canvas(window);
    double zoom = canvas_zoom(canvas);
    pointer_drag(canvas, zoom * from.x, zoom * from.y, zoom * (from.x + by.x), zoom * (from.y + by.y));
    settle(window);
}

/* The right-hand side gets a slider that stops at a kink, and another one can be chosen. */
static void test_value_controls(void)
{
    MainWindow *window = open_window("max x + 2y\n3x + 3y <= 12\ny <= 7/9\nx, y >= 0\nview: value\n");
    const ValueFunction *function = workspace_of(window)->analysis->value_function;
    double travel = (7.0 / 3 - function->low) / (function->high - function->low);
    g_signal_emit_by_name(find_widget(child(window, "parameters"), GTK_TYPE_SCALE, "bound:0"), "change-value",
                          GTK_SCROLL_JUMP, travel, &(gboolean){FALSE});
    settle(window);
    assert_has(workspace_of(window)->text, "3x + 3y <= 7/3\n");
    g_assert_cmpfloat_with_epsilon(workspace_of(window)->analysis->value_function->current.value, 14.0 / 9,
                                   1e-12);
    gtk_drop_down_set_selected(
        GTK_DROP_DOWN(find_widget(child(window, "parameters"), GTK_TYPE_DROP_DOWN, "vary:1:2:3:4")), 1);
    settle(window);
    assert_has(workspace_of(window)->text, "vary: 2\n");
    close_window(window);
}

static void test_axes_and_handles(void)
{
    const char *text = "max 4x + 3y\n2x + 3y <= 30\nx <= 6\nx, y >= 0\n";
    MainWindow *window = open_window(text);
    Workspace *workspace = workspace_of(window);
    drag_in_figure(window, frame_place(frame_in(window), (Point){0, 4}), (Point){40, 0});
    g_assert_true(g_str_has_prefix(workspace->text, text));
    assert_has(workspace->text, "window:");

    double left = frame_in(window)->bounds.x_min;
    drag_in_figure(window, (Point){rect_centre(frame_in(window)->area).x, frame_in(window)->area.bottom + 18},
                   (Point){-40, 0});
    g_assert_cmpfloat(frame_in(window)->bounds.x_min, >, left);

    Canvas *canvas = main_window_canvas(window);
    g_autoptr(GArray) marks = handle_marks_of(canvas_figure(canvas));
    Point mark = g_array_index(marks, Point, marks->len - 1);
    pointer_move(canvas, canvas_zoom(canvas) * mark.x, canvas_zoom(canvas) * mark.y);
    assert_has(text_of(window, "readout"), "Drag to move the constraint");
    drag_in_figure(window, mark, (Point){30, 0});
    g_assert_null(strstr(workspace->text, "x <= 6\n"));
    close_window(window);
}

static void test_trail(void)
{
    MainWindow *window = open_window(Q "method: zoutendijk\nstart: (2, 2)\n");
    Workspace *workspace = workspace_of(window);
    GtkWidget *layers = gtk_widget_get_last_child(child(window, "timeline"));
    pointer_click(layers);
    click_label(layers, "Leave a Trail When Dragging");
    wait_until(workspace->leaves_trail);
    press_keys(window, "Escape");
    settle(window);
    drag_in_figure(window, frame_place(frame_in(window), (Point){2, 2}), (Point){-60, 20});
    g_assert_cmpuint(workspace->analysis->trail->len, >, 0);
    g_assert_cmpfloat(g_array_index(workspace->analysis->trail, TrailEntry, 0).points[0], ==, 2);
    type_at_end(window, "x1 <= 9\n");
    g_assert_null(workspace->analysis->trail);
    close_window(window);
}

static void test_beginning(void)
{
    MainWindow *window = open_window("");
    Workspace *workspace = workspace_of(window);
    click_label(window, "Start with This Problem");
    wait_until(workspace->analysis != NULL);
    g_assert_false(gtk_widget_get_visible(child(window, "empty")));
    click_label(window, "Quiz");
    wait_until(workspace->is_quizzing);
    click_label(window, "Quiz");
    wait_until(!workspace->is_quizzing);

    workspace_edit(workspace, g_strdup("min x^2\nx + * 2 <= 1\nx >= -5\n"));
    settle(window);
    const char *const places[] = {"result_title", "bubble_message"};
    for (size_t k = 0; k < G_N_ELEMENTS(places); k++) {
        GtkTextIter at;
        gtk_text_buffer_get_end_iter(workspace->buffer, &at);
        gtk_text_buffer_place_cursor(workspace->buffer, &at);
        wait_until(gtk_widget_get_mapped(child(window, places[k])) &&
                   gtk_widget_get_width(child(window, places[k])) > 0);
        await_layout(window);
        pointer_click(child(window, places[k]));
        gtk_text_buffer_get_iter_at_mark(workspace->buffer, &at,
                                         gtk_text_buffer_get_insert(workspace->buffer));
        g_assert_cmpint(gtk_text_iter_get_line(&at), ==, 1);
    }
    close_window(window);
}

static void test_style(void)
{
    MainWindow *window = open_window(Q);
    GtkWidget *menu = child(window, "main_menu_button");
    pointer_click(menu);
    click_label(menu, "Light or Dark");
    wait_until(!with_label(menu, "Undo")); /* The submenu slides in. */
    click_label(menu, "Dark");
    wait_until(adw_style_manager_get_dark(adw_style_manager_get_default()));
    g_autofree char *remembered = preferences_style();
    g_assert_cmpstr(remembered, ==, "dark");
    g_action_group_activate_action(G_ACTION_GROUP(driver_application()), "style",
                                   g_variant_new_string("light"));
    g_assert_false(adw_style_manager_get_dark(adw_style_manager_get_default()));
    close_window(window);
}

static void test_gallery(void)
{
    MainWindow *window = open_window(Q);
    press_keys(window, "ctrl+g");
    GtkWidget *search = child(window, "search"), *topics = child(window, "topics");
    wait_until(gtk_widget_get_mapped(search) && gtk_widget_get_width(search) > 0);
    type_keys(gtk_widget_get_root(search), "dualitet");
    wait_until(g_str_equal(gtk_editable_get_text(GTK_EDITABLE(search)), "dualitet"));
    g_autofree char *words = words_in(topics);
    assert_has(words, "Lagrangian relaxation");
    g_assert_null(strstr(words, "Trusses"));
    gtk_window_close(GTK_WINDOW(gtk_widget_get_root(search)));
    close_window(window);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_test_add_func("/exploring/mu", test_mu);
    g_test_add_func("/exploring/p", test_p);
    g_test_add_func("/exploring/u", test_u);
    g_test_add_func("/exploring/written-u", test_written_u);
    g_test_add_func("/exploring/sliders-follow-the-figure", test_sliders_follow_the_figure);
    g_test_add_func("/exploring/constant-lagrangian", test_constant_lagrangian);
    g_test_add_func("/exploring/value-controls", test_value_controls);
    g_test_add_func("/exploring/axes-and-handles", test_axes_and_handles);
    g_test_add_func("/exploring/trail", test_trail);
    g_test_add_func("/exploring/beginning", test_beginning);
    g_test_add_func("/exploring/style", test_style);
    g_test_add_func("/exploring/gallery", test_gallery);
    return g_test_run();
}
