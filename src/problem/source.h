/* From the bytes of a file to the text of a problem. */
#pragma once

#include "problem/diagnostic.h"

/* UTF-8 with plain line ends, from UTF-8, UTF-16 or Windows-1252. NULL if the bytes are not text. */
char *source_decode(const char *bytes, size_t length, Diagnostic *error);

/* Whether a file of this name is an LP or MPS file, and so is converted and never written back. */
bool source_is_foreign(const char *file_name);
/* The problem's text for the decoded contents of a file. An error's span is in those contents. */
char *source_convert(const char *file_name, const char *contents, Diagnostic *error);
