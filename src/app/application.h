/* The program when it is run as a window. */
#pragma once

#include "cli/options.h"

#include <gtk/gtk.h>

/* Each launch is a process of its own, with its own language and options. */
GtkApplication *application_new(void);
/* Gives each unsaved text that an earlier run left behind a window. Returns how many there were. */
int application_recover(GtkApplication *application);
/* Returns the exit status. */
int application_run(const Options *options);
