/* The program when it is run as a window. */
#pragma once

#include "io/launch.h"

#include <gtk/gtk.h>

/* Chooses the stored language unless `has_language`, and sets up the toolkit. It changes the environment, so
 * it comes before any thread starts. */
void application_prepare(bool has_language);
/* Shows the launch, and returns the exit status when the last window has closed. */
int application_run(const Launch *launch);

/* Returns a new application. Each launch is a process of its own, with its own language and options. */
GtkApplication *application_new(void);
/* Gives each unsaved text that an earlier run left behind a window. Returns how many there were. */
int application_recover(GtkApplication *application);
