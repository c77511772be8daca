/* The program when it is run as a window. */
#pragma once

#include "cli/options.h"

#include <gtk/gtk.h>

/* Each launch is a process of its own, with its own language and options. */
GtkApplication *application_new(void);
/* Returns the exit status. */
int application_run(const Options *options);
