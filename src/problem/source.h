/* Turns the bytes of a file into the text of a problem. The caller frees what is returned. */
#pragma once

#include "problem/diagnostic.h"

/* Returns UTF-8 with plain line ends, from UTF-8, UTF-16 or Windows-1252. Returns NULL, with an error, if the
 * bytes are not text. */
char *source_decode(const char *bytes, size_t length, Diagnostic *error);

/* Returns whether a file of this name is in another program's format, and so is converted and never written.
 */
bool source_is_foreign(const char *file_name);
/* Returns the problem's text for the decoded contents of a file, or NULL with an error whose span is in those
 * contents. What the user should know of a conversion is in the text's `note:`. */
char *source_convert(const char *file_name, const char *contents, Diagnostic *error);
