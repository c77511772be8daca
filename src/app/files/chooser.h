/* Asks the user for a file. */
#pragma once

#include <gtk/gtk.h>

/* The path is NULL if none was chosen. The GObject `owner` is kept alive until this call. */
typedef void (*ChosenFunc)(void *owner, const char *path);

/* `near` is a path in the folder to start in, or NULL. */
void choose_to_open(GtkWindow *parent, const char *near, ChosenFunc chosen, void *owner);
/* A name that has none of the `extensions` gets the first. */
void choose_to_write(GtkWindow *parent, const char *title, const char *near, const char *name,
                     const char *const *extensions, ChosenFunc chosen, void *owner);
