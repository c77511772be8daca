/* Offers the unsaved changes that were left behind for a file, when that file is opened. */
#pragma once

#include "app/files/autosave.h"

/* Asks the user if the document's file has such a copy. A copy that is neither recovered nor discarded stays.
 */
void recovery_offer(GtkWindow *window, Document *document, Autosave *autosave);
