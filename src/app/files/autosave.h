/* Keeps a recovery copy of a document for as long as it has unsaved changes. */
#pragma once

#include "app/files/document.h"
#include "app/files/recovery.h"

G_DECLARE_FINAL_TYPE(Autosave, autosave, OPTISKOP, AUTOSAVE, GObject)

/* Returns an object that the window owns. It takes ownership of `recovery`, which may be NULL. */
Autosave *autosave_attach(GtkWindow *window, Document *document, Recovery *recovery);
/* Takes ownership of a copy that was left behind, and keeps the text there from now on. */
void autosave_take_over(Autosave *self, Recovery *recovery);
/* Removes the copy for good, since the text is saved or given up. */
void autosave_discard(Autosave *self);
