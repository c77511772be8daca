/* What stands beside the figure in a presentation: the current step and the sliders, in large type. */
#pragma once

#include "app/model/workspace.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(PresentationPanel, presentation_panel, OPTISKOP, PRESENTATION_PANEL, GtkBox)

/* Makes it follow the workspace. Call this once. */
void presentation_panel_bind(PresentationPanel *self, Workspace *workspace);
