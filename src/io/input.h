/* Reads the text of a problem from a file. */
#pragma once

#include <glib.h>

/* The problem's text in a file, converted if it is an LP or MPS file; "-" is standard input.
 * On failure, NULL and a message that names the file. `original` may be NULL, or receives the file's bytes.
 */
char *input_read_file(const char *path, GBytes **original, char **message);
