/* The right side of the window: the worked steps of the current iteration, and the small figures that belong
 * to them. */
#pragma once

#include "app/model/workspace.h"
#include "app/widgets/canvas.h"

G_DECLARE_FINAL_TYPE(StepsPanel, steps_panel, OPTISKOP, STEPS_PANEL, GtkBox)

/* Makes it follow the workspace, and adds its actions to the window's. Call this once. */
void steps_panel_bind(StepsPanel *self, Workspace *workspace, GActionMap *actions, Canvas *canvas);
