/* From a file or an example, and the overrides, to the text of a problem and its trace. */
#pragma once

#include "cli/options.h"
#include "solver/trace.h"

/* The problem's text in a file, converted if it is an LP or MPS file; "-" is standard input.
 * On failure, NULL and a message that names the file. `original` may be NULL, or receives the file's bytes.
 */
char *input_read_file(const char *path, GBytes **original, char **message);

/* These complain and return NULL on failure. */
char *input_text(const Options *options);
char *input_override(const Options *options, const char *text);
Trace *input_solve(const Options *options);
