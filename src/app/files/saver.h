/* Saves a document, and asks before unsaved text is given up. */
#pragma once

#include "app/files/document.h"

G_DECLARE_FINAL_TYPE(Saver, saver, OPTISKOP, SAVER, GObject)

/* Adds the actions to the window, and returns an object that the window owns. */
Saver *saver_attach(GtkWindow *window, Document *document);
/* Calls `proceed` once the text is saved or the user has let it go, which may be at once or never. `owner` is
 * the window or one of its parts. */
void saver_guard(Saver *self, void (*proceed)(void *owner, const char *argument), void *owner,
                 const char *argument);
