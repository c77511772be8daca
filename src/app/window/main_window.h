/* The main window, put together from its panels. */
#pragma once

#include "app/files/document.h"
#include "app/files/recovery.h"
#include "app/widgets/canvas.h"

#include <adwaita.h>

G_DECLARE_FINAL_TYPE(MainWindow, main_window, OPTISKOP, MAIN_WINDOW, AdwApplicationWindow)

/* Returns an empty window that is not yet shown, and that GTK owns. Takes ownership of `recovery`, which may
 * be NULL. */
MainWindow *main_window_new(GtkApplication *application, Recovery *recovery);
/* Closes the window, and returns one in the current language with the same work. */
MainWindow *main_window_rebuild(MainWindow *self);
/* Asks about any unsaved changes to the window's file that were left behind. */
void main_window_offer_recovery(MainWindow *self);
/* The window owns these. */
Document *main_window_document(MainWindow *self);
Canvas *main_window_canvas(MainWindow *self);
