/* The choice between the light style, the dark one and the system's. */
#pragma once

#include <gtk/gtk.h>

/* Applies the remembered choice, and adds the action "style", whose state is "system", "light" or "dark". */
void style_switch_attach(GtkApplication *application);
