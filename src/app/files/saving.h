/* Saving, and asking before unsaved text is given up. */
#pragma once

#include "app/files/document.h"

typedef struct Saving Saving;

Saving *saving_attach(Document *document);

/* Calls `proceed` once the text is saved or the user has let it go, which may be at once or never. */
void saving_guard(Saving *saving, void (*proceed)(void *data, const char *argument), void *data,
                  const char *argument);
char *checksum_of(GBytes *bytes);
