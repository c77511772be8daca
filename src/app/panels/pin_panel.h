/* The buttons that pin runs for comparison. They are shown with that view. */
#pragma once

#include "app/model/workspace.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(PinPanel, pin_panel, OPTISKOP, PIN_PANEL, GtkBox)

/* Makes it follow the workspace, and adds its actions to the window's. Call this once. */
void pin_panel_bind(PinPanel *self, Workspace *workspace, GActionMap *actions);
