#include "driver.h"

#include "app/application.h"
#include "app/widgets/canvas.h"
#include "app/widgets/math_label.h"
#include "io/examples.h"

static GtkApplication *application;

void driver_init(int *argc, char ***argv)
{
    g_test_init(argc, argv, NULL);
    application = application_new();
    g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
}

GtkApplication *driver_application(void)
{
    return application;
}

void driver_iterate(gint64 deadline, const char *condition)
{
    if (g_get_monotonic_time() > deadline)
        g_error("never true: %s", condition);
    if (!g_main_context_iteration(NULL, FALSE))
        g_usleep(1000);
}

void settle(const Shell *shell)
{
    Canvas *canvas = shell_get(shell, "canvas");
    wait_until(workspace_is_settled(shell->workspace) && canvas_is_settled(canvas) &&
               (canvas_figure(canvas) ? canvas_figure(canvas)->backdrop->composition.analysis : NULL) ==
                   shell->workspace->analysis);
}

const Shell *open_window(const char *text)
{
    Document *document = window_new(application, NULL);
    document_load(document, text, &(Origin){0}, true);
    gtk_window_present(document->shell->window);
    settle(document->shell);
    return document->shell;
}

const Shell *open_example(const char *name)
{
    g_autofree char *text = example_text(name);
    return open_window(text);
}

void close_window(const Shell *shell)
{
    GtkWindow *window = shell->window;
    bool changed = document_is_changed(window_document(window));
    g_object_add_weak_pointer(G_OBJECT(window), (void **)&window);
    gtk_window_close(window);
    if (changed)
        answer("Save the changes", "discard");
    wait_until(!window);
}

void activate(const Shell *shell, const char *action, const char *value)
{
    g_assert_true(g_action_group_get_action_enabled(G_ACTION_GROUP(shell->window), action));
    g_action_group_activate_action(G_ACTION_GROUP(shell->window), action,
                                   value ? g_variant_new_string(value) : NULL);
}

void type_at_end(const Shell *shell, const char *text)
{
    GtkTextIter end;
    gtk_text_buffer_get_end_iter(shell->workspace->buffer, &end);
    gtk_text_buffer_insert_interactive(shell->workspace->buffer, &end, text, -1, TRUE);
    settle(shell);
}

const char *text_of(const Shell *shell, const char *label_id)
{
    void *label = shell_get(shell, label_id);
    return MATH_IS_LABEL(label) ? math_label_text(label) : gtk_label_get_text(label);
}

GtkWidget *find_widget(GtkWidget *within, GType type, const char *name)
{
    if (G_TYPE_CHECK_INSTANCE_TYPE(within, type) && g_str_equal(gtk_widget_get_name(within), name))
        return within;
    GtkWidget *found = NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(within); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = find_widget(child, type, name);
    return found;
}

void *find_controller(void *widget, GType type, GtkPropagationPhase phase)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
    for (guint k = 0; k < g_list_model_get_n_items(controllers); k++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, k);
        if (G_OBJECT_TYPE(controller) == type &&
            gtk_event_controller_get_propagation_phase(GTK_EVENT_CONTROLLER(controller)) == phase)
            return controller;
    }
    g_error("no %s", g_type_name(type));
    return NULL;
}

AdwMessageDialog *open_dialog(void)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList *link = windows; link; link = link->next)
        if (ADW_IS_MESSAGE_DIALOG(link->data) && gtk_widget_get_visible(link->data))
            return link->data;
    return NULL;
}

static GtkWidget *button_labelled(GtkWidget *within, const char *label)
{
    if (GTK_IS_BUTTON(within) && g_strcmp0(gtk_button_get_label(GTK_BUTTON(within)), label) == 0)
        return within;
    GtkWidget *found = NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(within); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = button_labelled(child, label);
    return found;
}

void answer(const char *text, const char *response)
{
    wait_until(open_dialog());
    AdwMessageDialog *dialog = open_dialog();
    if (!strstr(adw_message_dialog_get_heading(dialog), text) &&
        !strstr(adw_message_dialog_get_body(dialog), text))
        g_error("“%s” is not in “%s: %s”", text, adw_message_dialog_get_heading(dialog),
                adw_message_dialog_get_body(dialog));
    g_signal_emit_by_name(
        button_labelled(GTK_WIDGET(dialog), adw_message_dialog_get_response_label(dialog, response)),
        "clicked");
}
