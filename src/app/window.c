#include "app/window.h"

#include "app/files/exporting.h"
#include "app/files/opening.h"
#include "app/model/preferences.h"
#include "app/panels/panels.h"
#include "base/i18n.h"

enum { NARROWEST_PANEL = 280, WIDEST_PANEL = 460 };

typedef struct {
    Shell shell;
    Document *document;
    Saving *saving;
    WindowState state;
} Window;

static void remember_state(Window *window)
{
    const Shell *shell = &window->shell;
    WindowState *state = &window->state;
    shell_set_switch(shell, "present", false);
    gtk_window_get_default_size(shell->window, &state->width, &state->height);
    state->maximized = gtk_window_is_maximized(shell->window);
    state->left_shown = gtk_widget_get_visible(shell_get(shell, "left"));
    state->right_shown = gtk_widget_get_visible(shell_get(shell, "right"));
    state->statement_shown = gtk_expander_get_expanded(shell_get(shell, "as_read"));
    if (state->left_shown && gtk_widget_get_allocated_width(shell_get(shell, "left")) > 0)
        state->left_width = gtk_widget_get_allocated_width(shell_get(shell, "left"));
    if (state->right_shown && gtk_widget_get_allocated_width(shell_get(shell, "right")) > 0)
        state->right_width = gtk_widget_get_allocated_width(shell_get(shell, "right"));
    preferences_set_window(*state);
}

static void fit_to_screen(WindowState *state)
{
    g_autoptr(GdkMonitor) monitor =
        g_list_model_get_item(gdk_display_get_monitors(gdk_display_get_default()), 0);
    GdkRectangle screen = {0, 0, G_MAXINT, G_MAXINT};
    if (monitor)
        gdk_monitor_get_geometry(monitor, &screen);
    state->width = MIN(state->width, screen.width);
    state->height = MIN(state->height, screen.height);
}

static int panel_width(int remembered, int window_width)
{
    return remembered ? MIN(remembered, window_width * 2 / 5)
                      : CLAMP(window_width * 23 / 100, NARROWEST_PANEL, WIDEST_PANEL);
}

static void restore_state(Window *window)
{
    const Shell *shell = &window->shell;
    WindowState *state = &window->state;
    *state = preferences_window();
    fit_to_screen(state);
    state->left_width = panel_width(state->left_width, state->width);
    state->right_width = panel_width(state->right_width, state->width);
    g_object_set(shell->window, "default-width", state->width, "default-height", state->height, "maximized",
                 state->maximized, NULL);
    gtk_toggle_button_set_active(shell_get(shell, "show_left"), state->left_shown);
    gtk_toggle_button_set_active(shell_get(shell, "show_right"), state->right_shown);
    gtk_expander_set_expanded(shell_get(shell, "as_read"), state->statement_shown);
    gtk_paned_set_position(shell_get(shell, "left_divider"), state->left_width);
}

/* The divider's position counts from the left, so it can be set only when the width is known. */
static void place_right_divider(GtkPaned *paned, GParamSpec *property, Window *window)
{
    int width = gtk_widget_get_width(GTK_WIDGET(paned));
    if (width == 0 || !gtk_widget_get_visible(gtk_paned_get_end_child(paned)))
        return;
    g_signal_handlers_disconnect_by_func(paned, place_right_divider, window);
    gtk_paned_set_position(paned, width - window->state.right_width - 1);
}

/* When the window is made narrow, the sides give way before the figure is squeezed. */
static void share_width(void *data)
{
    const Shell *shell = data;
    int width = gtk_widget_get_width(GTK_WIDGET(shell->window)), side = panel_width(0, width);
    if (gtk_widget_get_width(shell_get(shell, "middle")) >= width * 45 / 100)
        return;
    int left = gtk_widget_get_width(shell_get(shell, "left")),
        right = gtk_widget_get_width(shell_get(shell, "right"));
    if (gtk_widget_get_visible(shell_get(shell, "right")) &&
        right > side) /* the right divider follows the left one by itself */
        gtk_paned_set_position(shell_get(shell, "right_divider"),
                               gtk_widget_get_width(shell_get(shell, "right_divider")) - side - 1);
    if (gtk_widget_get_visible(shell_get(shell, "left")) && left > side)
        gtk_paned_set_position(shell_get(shell, "left_divider"), side);
}

static void share_width_soon(Timer *timer)
{
    timer_restart(timer, 200);
}

static void close_now(void *data, const char *unused)
{
    Window *window = data;
    remember_state(window);
    document_close(window->document);
    workspace_close(window->shell.workspace);
    shell_destroy(&window->shell);
}

static gboolean ask_to_close(Window *window)
{
    saving_guard(window->saving, close_now, window, NULL);
    return TRUE;
}

static void toggle_left(void *shell)
{
    gtk_toggle_button_set_active(shell_get(shell, "show_left"),
                                 !gtk_widget_get_visible(shell_get(shell, "left")));
}

static void toggle_right(void *shell)
{
    gtk_toggle_button_set_active(shell_get(shell, "show_right"),
                                 !gtk_widget_get_visible(shell_get(shell, "right")));
}

static void show_reference(void *shell)
{
    gtk_toggle_button_set_active(shell_get(shell, "show_left"), TRUE);
    gtk_menu_button_popup(shell_get(shell, "show_reference"));
}

static void show_about(void *shell)
{
    adw_show_about_window(((Shell *)shell)->window, "application-name", "Optiskop", "application-icon",
                          APP_ID, "version", APP_VERSION, "comments", _("Optimization made visible"),
                          "license-type", GTK_LICENSE_GPL_3_0, NULL);
}

/* The widgets go first, since they may still call the parts that live in the arena. */
static void window_free(void *data)
{
    Window *window = data;
    workspace_close(window->shell.workspace);
    g_object_unref(window->shell.layout);
    arena_free(window->shell.arena);
}

Document *window_document(GtkWindow *window)
{
    return ((Window *)g_object_get_data(G_OBJECT(window), "optiskop-window"))->document;
}

static Document *build(GtkApplication *application, Recovery *recovery, const Workspace *earlier)
{
    Arena *arena = arena_new();
    Window *window = arena_item(arena, Window);
    Shell *shell = &window->shell;
    *shell = (Shell){arena, GTK_WINDOW(adw_application_window_new(application)), layout_load(),
                     workspace_new(arena, earlier), arena_pointers(arena)};
    g_object_set_data_full(G_OBJECT(shell->window), "optiskop-window", window, window_free);
    adw_application_window_set_content(ADW_APPLICATION_WINDOW(shell->window), shell_get(shell, "content"));
    gtk_window_set_icon_name(shell->window, APP_ID);

    quiz_attach(shell); /* first, since the others show what it does not withhold */
    editor_attach(shell);
    reference_attach(shell);
    summary_attach(shell);
    method_choice_attach(shell);
    parameters_attach(shell);
    view_choice_attach(shell);
    figure_pane_attach(shell);
    timeline_attach(shell);
    steps_attach(shell);
    pivot_choice_attach(shell);
    figure_keys_attach(shell);
    layers_attach(shell);
    presentation_attach(shell);
    gallery_attach(shell);
    shortcuts_attach(shell);
    window->document = document_attach(shell, recovery);
    window->saving = saving_attach(window->document);
    opening_attach(window->document, window->saving);
    exporting_attach(window->document);

    shell_add_action(shell, "toggle-left", toggle_left, shell);
    shell_add_action(shell, "toggle-right", toggle_right, shell);
    shell_add_action(shell, "reference", show_reference, shell);
    shell_add_action(shell, "about", show_about, shell);
    restore_state(window);
    g_signal_connect(shell_get(shell, "right_divider"), "notify::max-position",
                     G_CALLBACK(place_right_divider), window);
    g_signal_connect_swapped(shell->window, "notify::default-width", G_CALLBACK(share_width_soon),
                             timer_new(arena, share_width, shell));
    g_signal_connect_swapped(shell->window, "close-request", G_CALLBACK(ask_to_close), window);
    gtk_window_set_focus(shell->window, shell_get(shell, "canvas"));
    return window->document;
}

Document *window_new(GtkApplication *application, Recovery *recovery)
{
    return build(application, recovery, NULL);
}

Document *window_rebuild(GtkWindow *old)
{
    Window *window = g_object_get_data(G_OBJECT(old), "optiskop-window");
    remember_state(window);
    workspace_close(window->shell.workspace);
    Document *document = build(gtk_window_get_application(old), NULL, window->shell.workspace);
    workspace_refresh(document->shell->workspace);
    document_mark_saved(document, window->document->saved_text, &window->document->origin);
    gtk_window_present(document->shell->window);
    close_now(window, NULL);
    return document;
}
