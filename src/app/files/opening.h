/* New texts, examples and files: from the menus, the list of recent files, or a drop. */
#pragma once

#include "app/files/saving.h"

void opening_attach(Document *document, Saving *saving);

/* The text of a file and its origin; or NULL, and a message that names the file. It blocks. */
char *open_file(const char *path, Origin *origin, char **message);
