#include "app/dialogs/dialog.h"

#include "app/model/object.h"
#include "app/widgets/screen.h"
#include "app/widgets/widget.h"
#include "base/i18n.h"

static void destroy_dialog(GtkWindow *dialog, GtkWindow *parent)
{
    g_signal_handlers_disconnect_by_func(parent, destroy_dialog, dialog);
    gtk_window_set_transient_for(dialog, NULL);
    gtk_window_destroy(dialog);
}

void *dialog_attach(GtkWindow *parent, void *dialog)
{
    g_object_set(dialog, "transient-for", parent, "modal", TRUE, "hide-on-close", TRUE, NULL);
    int width = 0, height = 0;
    gtk_window_get_default_size(dialog, &width, &height);
    screen_limit_size(&width, &height);
    gtk_window_set_default_size(dialog, width, height);
    GtkShortcutController *keys = widget_add_controller(dialog, gtk_shortcut_controller_new());
    gtk_shortcut_controller_add_shortcut(keys, gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                                                                gtk_named_action_new("window.close")));
    /* A destroyed window is unrealized at once, but disposed only when its last reference goes. */
    connect_swapped(parent, "unrealize", destroy_dialog, dialog);
    return object_hold(parent, dialog);
}

/* libadwaita 1.7 has the heading in two sizes, and measures both at the smaller of their least widths. GTK
 * warns of that, unless the two are equal. */
static void equalize_headings(GtkWidget *widget, const char *heading)
{
    if (GTK_IS_LABEL(widget) && g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), heading)) {
        gtk_widget_set_size_request(widget, 100, -1);
        if (!gtk_label_get_wrap(GTK_LABEL(widget)))
            gtk_label_set_ellipsize(GTK_LABEL(widget), PANGO_ELLIPSIZE_END);
    }
    for (GtkWidget *part = gtk_widget_get_first_child(widget); part; part = gtk_widget_get_next_sibling(part))
        equalize_headings(part, heading);
}

AdwMessageDialog *message_dialog_new(GtkWindow *parent, const char *heading, const char *body)
{
    GtkWidget *dialog = adw_message_dialog_new(parent, heading, body);
    equalize_headings(dialog, heading);
    /* An answer may close the parent, which GTK 4.8 still touches when the dialog is disposed. */
    object_hold(dialog, parent);
    return ADW_MESSAGE_DIALOG(dialog);
}

void alert_show(GtkWindow *parent, const char *heading, const char *body)
{
    AdwMessageDialog *dialog = message_dialog_new(parent, heading, body);
    adw_message_dialog_add_response(dialog, "close", _("Close"));
    adw_message_dialog_set_default_response(dialog, "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

void toast_show(GtkWindow *window, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.toast", "s", text);
}
