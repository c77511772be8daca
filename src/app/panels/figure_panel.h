/* The large figure, and what the pointer does in it. */
#pragma once

#include "app/model/workspace.h"
#include "app/widgets/canvas.h"

G_DECLARE_FINAL_TYPE(FigurePanel, figure_panel, OPTISKOP, FIGURE_PANEL, GtkBox)

/* Makes it follow the workspace, and adds its actions to the window's. Call this once. */
void figure_panel_bind(FigurePanel *self, Workspace *workspace, GActionMap *actions);
/* The panel owns the canvas. */
Canvas *figure_panel_canvas(FigurePanel *self);
