/* The actions that export the figure or copy it to the clipboard. */
#pragma once

#include "app/files/document.h"
#include "app/widgets/canvas.h"

G_DECLARE_FINAL_TYPE(Exporter, exporter, OPTISKOP, EXPORTER, GObject)

/* Adds the actions to the window, and returns an object that the window owns. */
Exporter *exporter_attach(GtkWindow *window, Document *document, Canvas *canvas);
