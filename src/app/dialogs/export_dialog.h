/* The export dialog, with its preview and progress. The signal "exported" gives the name of a file that was
 * written. */
#pragma once

#include "app/files/document.h"
#include "app/widgets/canvas.h"

#include <adwaita.h>

G_DECLARE_FINAL_TYPE(ExportDialog, export_dialog, OPTISKOP, EXPORT_DIALOG, AdwWindow)

/* Returns a hidden dialog that `parent` owns. It exports the figure that the canvas shows. */
ExportDialog *export_dialog_new(GtkWindow *parent, Document *document, Canvas *canvas);
void export_dialog_present(ExportDialog *self);
/* Begins to write the chosen export. A NULL path does nothing. */
void export_dialog_write(ExportDialog *self, const char *path);
