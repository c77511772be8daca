/* Says why a file cannot be read or written, in the user's language, which the system's own messages may not
 * be in. The texts are static. */
#pragma once

#include <glib.h>

const char *failure_of_errno(int number);
const char *failure_of_error(const GError *error);
