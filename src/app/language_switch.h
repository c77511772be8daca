/* Changing the language while the program runs. */
#pragma once

#include <gtk/gtk.h>

/* Adds the action "app.language". */
void language_switch_attach(GtkApplication *application);
