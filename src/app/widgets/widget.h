/* Small helpers for any widget. */
#pragma once

#include <gtk/gtk.h>

/* Adds or removes a style class. */
void widget_set_class(void *widget, const char *name, gboolean present);
/* Hands a controller to a widget, and returns it. */
void *widget_add_controller(void *widget, void *controller);
/* Gives the keyboard back to the large figure of the widget's window. */
void widget_focus_figure(void *widget);
/* Does nothing if the text is the same, since GTK asks the display for the pointer's place each time. */
void widget_set_tooltip(void *widget, const char *text);
