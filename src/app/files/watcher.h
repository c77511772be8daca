/* Notices when another program changes or removes the document's file. A text with no unsaved changes follows
 * the file, and otherwise the user is offered to reload it. Either can be undone. */
#pragma once

#include "app/files/document.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(Watcher, watcher, OPTISKOP, WATCHER, GObject)

/* Adds the action "reload" to the window, which owns the watcher. The problem panel offers the action while
 * it is enabled. */
void watcher_attach(GtkWindow *window, Document *document);
