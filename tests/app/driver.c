#include "driver.h"

#include "app/application.h"
#include "app/panels/blackboard_view.h"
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

Workspace *workspace_of(MainWindow *window)
{
    return main_window_document(window)->workspace;
}

static GtkWidget *find_by_id(GtkWidget *within, const char *id)
{
    if (g_strcmp0(gtk_buildable_get_buildable_id(GTK_BUILDABLE(within)), id) == 0)
        return within;
    /* A folded expander keeps its child outside the tree. */
    GtkWidget *found =
        GTK_IS_EXPANDER(within) ? find_by_id(gtk_expander_get_child(GTK_EXPANDER(within)), id) : NULL;
    for (GtkWidget *part = gtk_widget_get_first_child(within); part && !found;
         part = gtk_widget_get_next_sibling(part))
        found = find_by_id(part, id);
    return found;
}

void *child(MainWindow *window, const char *id)
{
    GtkWidget *found = find_by_id(GTK_WIDGET(window), id);
    g_autoptr(GList) toplevels = gtk_window_list_toplevels();
    for (const GList *link = toplevels; link && !found; link = link->next)
        if (gtk_window_get_transient_for(link->data) == GTK_WINDOW(window))
            found = find_by_id(link->data, id);
    if (!found)
        g_error("no widget has the id %s", id);
    return found;
}

void settle(MainWindow *window)
{
    Canvas *canvas = main_window_canvas(window);
    wait_until(workspace_is_settled(workspace_of(window)));
    if (!gtk_widget_is_visible(GTK_WIDGET(canvas))) /* The blackboard has taken its place. */
        return;
    wait_until(workspace_is_settled(workspace_of(window)) && canvas_is_settled(canvas) &&
               (canvas_figure(canvas) ? canvas_figure(canvas)->backdrop->composition.analysis : NULL) ==
                   workspace_of(window)->analysis);
}

MainWindow *open_window(const char *text)
{
    MainWindow *window = main_window_new(application, NULL);
    document_load(main_window_document(window), text, &(Origin){0}, true);
    gtk_window_present(GTK_WINDOW(window));
    settle(window);
    return window;
}

MainWindow *open_example(const char *name)
{
    g_autofree char *text = example_text(name);
    return open_window(text);
}

void close_window(MainWindow *window)
{
    bool changed = document_is_changed(main_window_document(window));
    Workspace *workspace = workspace_of(window);
    g_object_add_weak_pointer(G_OBJECT(window), (void **)&window);
    g_object_add_weak_pointer(G_OBJECT(workspace), (void **)&workspace);
    gtk_window_close(GTK_WINDOW(window));
    if (changed)
        answer("Save the changes", "discard");
    /* Every panel holds the workspace, so it goes only when they all have. */
    wait_until(!window && !workspace);
}

void activate(MainWindow *window, const char *action, const char *value)
{
    g_assert_true(g_action_group_get_action_enabled(G_ACTION_GROUP(window), action));
    g_action_group_activate_action(G_ACTION_GROUP(window), action,
                                   value ? g_variant_new_string(value) : NULL);
}

void type_at_end(MainWindow *window, const char *text)
{
    GtkTextIter end;
    gtk_text_buffer_get_end_iter(workspace_of(window)->buffer, &end);
    gtk_text_buffer_insert_interactive(workspace_of(window)->buffer, &end, text, -1, TRUE);
    settle(window);
}

const char *text_of(MainWindow *window, const char *label_id)
{
    void *label = child(window, label_id);
    if (OPTISKOP_IS_BLACKBOARD_VIEW(label))
        return blackboard_view_text(label);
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

void assert_fits(void *widget, int width, int height)
{
    int least = 0;
    gtk_widget_measure(widget, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
    g_assert_cmpint(least, <=, width);
    gtk_widget_measure(widget, GTK_ORIENTATION_VERTICAL, width, &least, NULL, NULL, NULL);
    g_assert_cmpint(least, <=, height);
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
