#include "app/widgets/widget.h"

void widget_set_class(void *widget, const char *name, gboolean present)
{
    if (present)
        gtk_widget_add_css_class(widget, name);
    else
        gtk_widget_remove_css_class(widget, name);
}

void *widget_add_controller(void *widget, void *controller)
{
    gtk_widget_add_controller(widget, controller);
    return controller;
}

void widget_focus_figure(void *widget)
{
    gtk_widget_activate_action(widget, "win.focus-figure", NULL);
}

void widget_set_tooltip(void *widget, const char *text)
{
    if (g_strcmp0(gtk_widget_get_tooltip_text(widget), text) != 0)
        gtk_widget_set_tooltip_text(widget, text);
}
