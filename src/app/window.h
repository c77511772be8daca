/* The main window, put together from its parts. */
#pragma once

#include "app/files/document.h"

Document *window_document(GtkWindow *window);
/* It is empty and not yet shown. Takes `recovery`, which may be NULL. All of it is freed with the window. */
/* Replaces a window by one in the current language, with the same work. */
Document *window_rebuild(GtkWindow *old);
Document *window_new(GtkApplication *application, Recovery *recovery);
