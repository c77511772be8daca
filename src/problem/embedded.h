/* The text of a problem inside an exported figure. Every format holds the same block of plain ASCII, so that
 * no text of the user's can break the file: a keyword, a checksum, and the text in Base64. */
#pragma once

#include "problem/diagnostic.h"

/* Returns the block, whose lines end with a newline and begin with `prefix`. The caller frees it. */
char *embedded_block(const char *text, const char *prefix);
/* Returns whether the name's extension is that of a figure. A .tex file may also be a problem in LaTeX. */
bool embedded_names_figure(const char *file_name);
/* Returns whether the bytes are those of a figure or a page, with or without a text in it. */
bool embedded_is_figure(const char *bytes, size_t length);
/* Returns the text, which the caller frees; or NULL and an error if there is none, or it is damaged. */
char *embedded_text(const char *bytes, size_t length, Diagnostic *error);
