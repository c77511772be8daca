/* Makes text from a file or an argument safe to print on a terminal, which would obey its control characters.
 */
#pragma once

#include <glib.h>

/* Returns valid UTF-8 in which each control character is a visible symbol, as ␛ is for escape. Tabs and line
 * feeds are kept. The caller frees it. */
char *printable_text(const char *text);
/* Does the same for a text that must stay on one line, such as a file's name. */
char *printable_line(const char *text);
