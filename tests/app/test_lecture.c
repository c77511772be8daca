/* Presenting, the quiz, layers, the gallery, the keyboard and the language, in the real window. */
#include "driver.h"

#include "app/widgets/canvas.h"
#include "base/i18n.h"

static bool is_shown(const Shell *shell, const char *id)
{
    return gtk_widget_is_visible(shell_get(shell, id));
}

static bool has_star(const Shell *shell)
{
    settle(shell);
    const GArray *items = canvas_figure(shell_get(shell, "canvas"))->overlay->items;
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

static void click_at(const Shell *shell, Point data)
{
    settle(shell);
    Point place =
        frame_place(&canvas_figure(shell_get(shell, "canvas"))->backdrop->panels[0].plot.frame, data);
    gtk_widget_activate_action(GTK_WIDGET(shell->window), "win.answer-at", "(dd)", place.x, place.y);
}

static void test_presentation(void)
{
    const Shell *shell = open_example("penalty");
    activate(shell, "present", NULL);
    g_assert_true(is_shown(shell, "lectern") && !is_shown(shell, "header") && !is_shown(shell, "left"));
    assert_has(text_of(shell, "lectern_step"), "(5/8, 5/16)");
    g_assert_nonnull(find_widget(shell_get(shell, "lectern"), GTK_TYPE_SCALE, "mu:0"));
    settle(shell);
    double zoom = canvas_zoom(shell_get(shell, "canvas"));
    activate(shell, "larger", NULL);
    g_assert_cmpfloat(canvas_zoom(shell_get(shell, "canvas")), >, zoom);
    activate(shell, "present", NULL);
    g_assert_true(!is_shown(shell, "lectern") && is_shown(shell, "left") && is_shown(shell, "right"));
    close_window(shell);
}

static void test_hidden_answer(void)
{
    const Shell *shell = open_example("zoutendijk");
    activate(shell, "show-optimum", NULL);
    g_assert_false(has_star(shell) || is_shown(shell, "result"));
    assert_has(shell->workspace->text, "hide: optimum");
    activate(shell, "last-step", NULL);
    g_assert_true(has_star(shell) && is_shown(shell, "result"));
    close_window(shell);
}

static void test_your_turn(void)
{
    const Shell *shell = open_example("one-step");
    activate(shell, "your-turn", NULL);
    assert_has(text_of(shell, "question"), "active at x = (1, 0)");
    g_assert_false(has_star(shell));
    click_at(shell, (Point){0.5, 0.5});
    activate(shell, "check", NULL);
    assert_has(text_of(shell, "feedback"), "Not quite. (3) also");
    click_at(shell, (Point){0.4, 0});
    activate(shell, "check", NULL);
    assert_has(text_of(shell, "question"), "direction");
    click_at(shell, (Point){0.41, 0.6});
    wait_until(strstr(text_of(shell, "question"), "longest"));
    gtk_editable_set_text(shell_get(shell, "typed_answer"), "1 +");
    activate(shell, "check", NULL);
    g_assert_cmpfloat(shell->workspace->position, ==, 1);
    gtk_editable_set_text(shell_get(shell, "typed_answer"), "2/2");
    activate(shell, "check", NULL);
    wait_until(strstr(text_of(shell, "question"), "step length"));
    activate(shell, "last-step", NULL);
    assert_has(text_of(shell, "question"), "Right answers: 3. Wrong answers: 1.");
    close_window(shell);
}

static void test_gallery(void)
{
    const Shell *shell = open_window("");
    activate(shell, "gallery", NULL);
    GtkWidget *first = find_widget(shell_get(shell, "topics"), GTK_TYPE_BUTTON, "simplex");
    wait_until(canvas_figure(OPTISKOP_CANVAS(find_widget(first, canvas_get_type(), "Canvas"))));
    gtk_editable_set_text(shell_get(shell, "search"), "no such thing at all, really");
    g_assert_true(is_shown(shell, "nothing_found"));
    gtk_editable_set_text(shell_get(shell, "search"), "MINTY cube");
    g_assert_false(gtk_widget_is_visible(first));
    g_signal_emit_by_name(shell_get(shell, "search"), "activate");
    assert_has(shell->workspace->text, "10000");
    g_assert_false(is_shown(shell, "gallery"));
    activate(shell, "shortcuts", NULL);
    g_assert_true(is_shown(shell, "shortcuts"));
    close_window(shell);
}

static void test_keyboard_moves_things(void)
{
    const Shell *shell = open_window("min x^2 + y^2\nx + y <= 9\nmethod: zoutendijk\nstart: (2, 2)\n");
    press(shell_get(shell, "canvas"), GDK_KEY_Right, GDK_SHIFT_MASK);
    settle(shell);
    g_assert_cmpfloat(shell->workspace->problem->settings.start[0], >, 2);
    g_assert_cmpfloat(shell->workspace->problem->settings.start[1], ==, 2);
    press(shell_get(shell, "canvas"), GDK_KEY_Up, GDK_CONTROL_MASK);
    assert_has(shell->workspace->text, "window:");
    close_window(shell);
}

static const Shell *switch_language(const char *code)
{
    g_action_group_activate_action(G_ACTION_GROUP(driver_application()), "language",
                                   g_variant_new_string(code));
    const GList *windows = gtk_application_get_windows(driver_application());
    g_assert_true(windows && !windows->next);
    settle(window_document(windows->data)->shell);
    return window_document(windows->data)->shell;
}

static void test_language_keeps_the_work(void)
{
    const Shell *shell = open_window("min (x - 0.5)^2\n");
    type_at_end(shell, "x <= 0.25");
    shell = switch_language("sv");
    g_assert_cmpstr(text_of(shell, "result_title"), ==, "Globalt optimum");
    assert_has(text_of(shell, "result_values"), "1/4;");
    g_assert_true(document_is_changed(window_document(shell->window)));
    activate(shell, "undo", NULL);
    g_assert_cmpstr(shell->workspace->text, ==, "min (x - 0.5)^2\n");
    activate(shell, "example", "simplex");
    shell = switch_language("en");
    assert_has(shell->workspace->text, "Tables and shelves");
    g_assert_false(document_is_changed(window_document(shell->window)));
    close_window(shell);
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
