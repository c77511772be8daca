/* Opens new texts, examples and files: from the menus, the list of recent files, or a drop. */
#pragma once

#include "app/files/autosave.h"
#include "app/files/saver.h"

G_DECLARE_FINAL_TYPE(Opener, opener, OPTISKOP, OPENER, GObject)

/* Adds the actions to the window, and returns an object that the window owns. */
Opener *opener_attach(GtkWindow *window, Document *document, Saver *saver, Autosave *autosave,
                      GMenu *recent_menu);
/* Opens an example, after asking about any unsaved text. */
void opener_open_example(Opener *self, const char *name);
/* Fills the menu anew, since other windows add files to the list too. */
void opener_list_recent(Opener *self);
