/* The GtkBuilder files of ui/, in the user's language. */
#pragma once

#include <gtk/gtk.h>

/* The contents of a window. */
GtkBuilder *layout_load(void);
void layout_add(GtkBuilder *layout, const char *name);
/* The object must exist. */
void *layout_get(GtkBuilder *layout, const char *id);
/* Adds the application's style sheet and icons to the display. */
void layout_install_style(void);

void widget_set_class(void *widget, const char *name, gboolean present);
/* Adds a controller to a widget, and returns it. */
void *widget_control(void *widget, void *controller);
