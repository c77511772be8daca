/* The bundled examples. */
#pragma once

#include <glib.h>

/* Their names, in the order in which a course meets them, ending with NULL. */
const char *const *example_names(void);
/* The text with its title and note in the current language only; NULL if there is no such example. */
char *example_text(const char *name);
char *example_title(const char *name);
