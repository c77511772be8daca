/* Presentation mode: the full screen, with the figure and the presentation panel in large type. */
#pragma once

#include "app/window/instance.h"

G_DECLARE_FINAL_TYPE(Presentation, presentation, OPTISKOP, PRESENTATION, GObject)

/* Adds the actions and keys to the window, and returns an object that the window owns. */
Presentation *presentation_attach(MainWindow *window);
