/* Reads the text of a problem from a file. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Returns a path as a message shows it, with no control characters. The caller frees it. */
char *input_display_name(const char *path);
/* Returns the problem's text in a file, converted if it is a table or an LP or MPS file; "-" is standard
 * input. On failure it returns NULL, and a message that names the file. `original` may be NULL, or receives
 * the file's bytes. The caller frees all three. */
char *input_read_file(const char *path, GBytes **original, char **message);
/* Returns whether the file is an exported figure. It is read for the text that it carries, and never saved
 * to. */
bool input_is_figure(const char *path, GBytes *bytes);
