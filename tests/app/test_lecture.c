/* Presenting, the quiz, layers, the gallery, the keyboard and the language, in the real window. */
#include "driver.h"

#include "app/widgets/canvas.h"
#include "base/i18n.h"

static bool is_shown(MainWindow *window, const char *id)
{
    return gtk_widget_is_visible(child(window, id));
}

static bool has_star(MainWindow *window)
{
    settle(window);
    const GArray *items = canvas_figure(main_window_canvas(window))->overlay->items;
    for (guint i = 0; i < items->len; i++)
        if (g_array_index(items, Item, i).kind == ITEM_MARK &&
            g_array_index(items, Item, i).mark == MARK_STAR)
            return true;
    return false;
}

static void press(void *widget, guint key, GdkModifierType modifiers)
{
    gboolean handled = FALSE;
    g_signal_emit_by_name(find_controller(widget, GTK_TYPE_EVENT_CONTROLLER_KEY, GTK_PHASE_BUBBLE),
                          "key-pressed", key, 0, modifiers, &handled);
    g_assert_true(handled);
}

static void click_at(MainWindow *window, Point data)
{
    settle(window);
    Point place =
        frame_place(&canvas_figure(main_window_canvas(window))->backdrop->panels[0].plot.frame, data);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.answer-at", "(dd)", place.x, place.y);
}

static void test_presentation(void)
{
    MainWindow *window = open_example("penalty");
    activate(window, "present", NULL);
    g_assert_true(is_shown(window, "presentation_panel") && !is_shown(window, "header") &&
                  !is_shown(window, "problem_panel"));
    activate(window, "last-step", NULL);
    wait_until(strstr(text_of(window, "blackboard"), "(5/8, 5/16)"));
    g_assert_nonnull(find_widget(child(window, "presentation_panel"), GTK_TYPE_SCALE, "mu:0"));
    settle(window);
    double zoom = canvas_zoom(main_window_canvas(window));
    activate(window, "larger", NULL);
    g_assert_cmpfloat(canvas_zoom(main_window_canvas(window)), >, zoom);
    activate(window, "present", NULL);
    g_assert_true(!is_shown(window, "presentation_panel") && is_shown(window, "problem_panel") &&
                  is_shown(window, "steps_panel"));
    close_window(window);
}

static void test_hidden_answer(void)
{
    MainWindow *window = open_example("zoutendijk");
    activate(window, "show-optimum", NULL);
    g_assert_false(has_star(window) || is_shown(window, "result"));
    assert_has(workspace_of(window)->text, "hide: optimum");
    activate(window, "last-step", NULL);
    g_assert_true(has_star(window) && is_shown(window, "result"));
    close_window(window);
}

static void test_your_turn(void)
{
    MainWindow *window = open_example("one-step");
    activate(window, "your-turn", NULL);
    assert_has(text_of(window, "prompt"), "active at x = (1, 0)");
    g_assert_false(has_star(window));
    click_at(window, (Point){0.5, 0.5});
    activate(window, "check", NULL);
    assert_has(text_of(window, "feedback"), "Not quite. (3) also");
    click_at(window, (Point){0.4, 0});
    activate(window, "check", NULL);
    assert_has(text_of(window, "prompt"), "direction");
    click_at(window, (Point){0.41, 0.6});
    wait_until(strstr(text_of(window, "prompt"), "longest"));
    gtk_editable_set_text(child(window, "typed_answer"), "1 +");
    activate(window, "check", NULL);
    g_assert_cmpfloat(workspace_of(window)->position, ==, 1);
    gtk_editable_set_text(child(window, "typed_answer"), "2/2");
    activate(window, "check", NULL);
    wait_until(strstr(text_of(window, "prompt"), "step length"));
    activate(window, "last-step", NULL);
    assert_has(text_of(window, "prompt"), "Right answers: 3. Wrong answers: 1.");
    close_window(window);
}

static void test_gallery(void)
{
    MainWindow *window = open_window("");
    activate(window, "gallery", NULL);
    GtkWidget *first = find_widget(child(window, "topics"), GTK_TYPE_BUTTON, "simplex");
    wait_until(canvas_figure(OPTISKOP_CANVAS(find_widget(first, canvas_get_type(), "Canvas"))));
    gtk_editable_set_text(child(window, "search"), "no such thing at all, really");
    g_assert_true(is_shown(window, "nothing_found"));
    gtk_editable_set_text(child(window, "search"), "MINTY cube");
    g_assert_false(gtk_widget_is_visible(first));
    g_signal_emit_by_name(child(window, "search"), "activate");
    assert_has(workspace_of(window)->text, "10000");
    g_assert_false(is_shown(window, "GalleryDialog"));
    activate(window, "shortcuts", NULL);
    g_assert_true(is_shown(window, "ShortcutsDialog"));
    close_window(window);
}

static void test_keyboard_moves_things(void)
{
    MainWindow *window = open_window("min x^2 + y^2\nx + y <= 9\nmethod: zoutendijk\nstart: (2, 2)\n");
    press(main_window_canvas(window), GDK_KEY_Right, GDK_SHIFT_MASK);
    settle(window);
    g_assert_cmpfloat(workspace_of(window)->problem->settings.start[0], >, 2);
    g_assert_cmpfloat(workspace_of(window)->problem->settings.start[1], ==, 2);
    press(main_window_canvas(window), GDK_KEY_Up, GDK_CONTROL_MASK);
    assert_has(workspace_of(window)->text, "window:");
    close_window(window);
}

static MainWindow *switch_language(const char *code)
{
    g_action_group_activate_action(G_ACTION_GROUP(driver_application()), "language",
                                   g_variant_new_string(code));
    const GList *windows = gtk_application_get_windows(driver_application());
    g_assert_true(windows && !windows->next);
    settle(windows->data);
    return windows->data;
}

static const char *first_menu_item(MainWindow *window)
{
    GMenuModel *menu = gtk_menu_button_get_menu_model(child(window, "main_menu_button"));
    g_autoptr(GMenuModel) section = g_menu_model_get_item_link(menu, 0, G_MENU_LINK_SECTION);
    g_autofree char *label = NULL;
    g_assert_true(g_menu_model_get_item_attribute(section, 0, G_MENU_ATTRIBUTE_LABEL, "s", &label));
    return g_intern_string(label);
}

static void test_language_keeps_the_work(void)
{
    MainWindow *window = open_window("min (x - 0.5)^2\n");
    type_at_end(window, "x <= 0.25");
    window = switch_language("sv");
    g_assert_cmpstr(gtk_button_get_label(child(window, "export")), ==, "Exportera");
    g_assert_cmpstr(first_menu_item(window), ==, "Nytt");
    g_assert_cmpstr(text_of(window, "result_title"), ==, "Globalt optimum");
    assert_has(text_of(window, "result_values"), "0,25;");
    g_assert_true(document_is_changed(main_window_document(window)));
    activate(window, "undo", NULL);
    g_assert_cmpstr(workspace_of(window)->text, ==, "min (x - 0.5)^2\n");
    activate(window, "example", "simplex");
    window = switch_language("en");
    g_assert_cmpstr(gtk_button_get_label(child(window, "export")), ==, "Export");
    g_assert_cmpstr(first_menu_item(window), ==, "New");
    assert_has(workspace_of(window)->text, "Tables and shelves");
    g_assert_false(document_is_changed(main_window_document(window)));
    close_window(window);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_test_add_func("/lecture/presentation", test_presentation);
    g_test_add_func("/lecture/hidden-answer", test_hidden_answer);
    g_test_add_func("/lecture/your-turn", test_your_turn);
    g_test_add_func("/lecture/gallery", test_gallery);
    g_test_add_func("/lecture/keyboard-moves-things", test_keyboard_moves_things);
    g_test_add_func("/lecture/language-keeps-the-work", test_language_keeps_the_work);
    return g_test_run();
}
