/* Asks the user for a file. */
#pragma once

#include "app/shell.h"

/* `path` is NULL if none was chosen. */
typedef void (*Chosen)(void *data, const char *path);

void choose_to_open(const Shell *shell, const char *near, Chosen chosen, void *data);
/* A name that has none of the `extensions` gets the first. `near` is a path in the folder to start in, or
 * NULL. */
void choose_to_write(const Shell *shell, const char *title, const char *near, const char *name,
                     const char *const *extensions, Chosen chosen, void *data);
