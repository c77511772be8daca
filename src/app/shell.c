#include "app/shell.h"

#include "base/i18n.h"

typedef struct {
    void (*plain)(void *data);
    void (*with_value)(void *data, const char *value);
    void *data;
    void (*with_state)(void *data, bool is_on);
} Activation;

static void run_action(GSimpleAction *action, GVariant *value, const Activation *activation)
{
    if (activation->plain)
        activation->plain(activation->data);
    else
        activation->with_value(activation->data, g_variant_get_string(value, NULL));
}

static void add_action(const Shell *shell, const char *name, Activation activation)
{
    g_autoptr(GSimpleAction) action =
        g_simple_action_new(name, activation.plain ? NULL : G_VARIANT_TYPE_STRING);
    g_signal_connect(action, "activate", G_CALLBACK(run_action),
                     arena_copy(shell->arena, &activation, sizeof activation));
    g_action_map_add_action(G_ACTION_MAP(shell->window), G_ACTION(action));
}

void shell_add_action(const Shell *shell, const char *name, void (*activate)(void *data), void *data)
{
    add_action(shell, name, (Activation){activate, NULL, data});
}

void shell_add_string_action(const Shell *shell, const char *name,
                             void (*activate)(void *data, const char *value), void *data)
{
    add_action(shell, name, (Activation){NULL, activate, data});
}

static void change_switch(GSimpleAction *action, GVariant *state, const Activation *activation)
{
    g_autoptr(GVariant) earlier = g_action_get_state(G_ACTION(action));
    if (g_variant_equal(earlier, state))
        return;
    g_simple_action_set_state(action, state);
    activation->with_state(activation->data, g_variant_get_boolean(state));
}

void shell_add_switch(const Shell *shell, const char *name, void (*set)(void *data, bool is_on), void *data)
{
    g_autoptr(GSimpleAction) action = g_simple_action_new_stateful(name, NULL, g_variant_new_boolean(FALSE));
    g_signal_connect(
        action, "change-state", G_CALLBACK(change_switch),
        arena_copy(shell->arena, &(Activation){.data = data, .with_state = set}, sizeof(Activation)));
    g_action_map_add_action(G_ACTION_MAP(shell->window), G_ACTION(action));
}

void shell_set_switch(const Shell *shell, const char *name, bool is_on)
{
    g_action_group_change_action_state(G_ACTION_GROUP(shell->window), name, g_variant_new_boolean(is_on));
}

void shell_show_switch(const Shell *shell, const char *name, bool is_on)
{
    g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(shell->window), name)),
                              g_variant_new_boolean(is_on));
}

GtkWindow *shell_add_window(const Shell *shell, const char *id)
{
    layout_add(shell->layout, id);
    GtkWindow *window = shell_get(shell, id);
    g_object_set(window, "transient-for", shell->window, "modal", TRUE, "hide-on-close", TRUE, NULL);
    gtk_widget_insert_action_group(GTK_WIDGET(window), "win", G_ACTION_GROUP(shell->window));
    GtkShortcutController *keys = widget_control(window, gtk_shortcut_controller_new());
    gtk_shortcut_controller_add_shortcut(keys, gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                                                                gtk_named_action_new("window.close")));
    g_ptr_array_add(shell->dialogs, window);
    return window;
}

void shell_destroy(const Shell *shell)
{
    for (guint k = 0; k < shell->dialogs->len; k++) {
        gtk_widget_insert_action_group(shell->dialogs->pdata[k], "win", NULL);
        gtk_window_destroy(shell->dialogs->pdata[k]);
    }
    gtk_window_destroy(shell->window);
}

void shell_enable_action(const Shell *shell, const char *name, bool enabled)
{
    g_simple_action_set_enabled(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(shell->window), name)), enabled);
}

void shell_toast(const Shell *shell, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *escaped = g_markup_escape_text(text, -1);
    AdwToast *toast = adw_toast_new(escaped);
    adw_toast_set_timeout(toast, 4);
    adw_toast_overlay_add_toast(shell_get(shell, "toasts"), toast);
}

AdwMessageDialog *shell_dialog(const Shell *shell, const char *heading, const char *body)
{
    GtkWidget *dialog = adw_message_dialog_new(shell->window, heading, body);
    /* An answer may close the window, which GTK 4.8 still touches when the dialog is disposed. */
    g_object_set_data_full(G_OBJECT(dialog), "parent", g_object_ref(shell->window), g_object_unref);
    return ADW_MESSAGE_DIALOG(dialog);
}

void shell_alert(const Shell *shell, const char *heading, const char *body)
{
    AdwMessageDialog *dialog = shell_dialog(shell, heading, body);
    adw_message_dialog_add_response(dialog, "close", _("Close"));
    adw_message_dialog_set_default_response(dialog, "close");
    gtk_window_present(GTK_WINDOW(dialog));
}
