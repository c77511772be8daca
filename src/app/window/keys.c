#include "app/window/keys.h"

#include "app/model/object.h"
#include "app/widgets/widget.h"

static const char *action_of(guint key, bool on_canvas, bool on_button)
{
    if (key == GDK_KEY_space && !on_button)
        return "win.play";
    if (key == GDK_KEY_Page_Down || key == GDK_KEY_KP_Page_Down || (key == GDK_KEY_Right && on_canvas))
        return "win.forward";
    if (key == GDK_KEY_Page_Up || key == GDK_KEY_KP_Page_Up || (key == GDK_KEY_Left && on_canvas))
        return "win.back";
    if (key == GDK_KEY_Home || key == GDK_KEY_KP_Home)
        return "win.first-step";
    if (key == GDK_KEY_End || key == GDK_KEY_KP_End)
        return "win.last-step";
    return NULL;
}

/* The keys are left alone in text, in menus, and on a button that was reached by the keyboard. */
static gboolean press_key(MainWindow *self, guint key, guint code, GdkModifierType modifiers)
{
    GtkWindow *window = GTK_WINDOW(self);
    GtkWidget *focus = gtk_window_get_focus(window);
    if ((modifiers & gtk_accelerator_get_default_mod_mask()) ||
        (focus && gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER)))
        return FALSE;
    bool turns_page = key == GDK_KEY_Page_Down || key == GDK_KEY_Page_Up; /* A clicker sends these. */
    if (GTK_IS_TEXT_VIEW(focus) || (GTK_IS_EDITABLE(focus) && !turns_page))
        return key == GDK_KEY_Escape &&
               gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-figure", NULL);
    bool on_canvas = focus == GTK_WIDGET(self->canvas),
         on_button = (GTK_IS_BUTTON(focus) || GTK_IS_EXPANDER(focus)) && gtk_window_get_focus_visible(window);
    const char *action = action_of(key, on_canvas, on_button);
    return action && gtk_widget_activate_action(GTK_WIDGET(self), action, NULL);
}

void window_keys_attach(MainWindow *self)
{
    GtkEventController *keys = widget_add_controller(self, gtk_event_controller_key_new());
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    connect_swapped(keys, "key-pressed", press_key, self);
}
