/* A row for each of the problem's controls. The grid is hidden when there are none. */
#pragma once

#include "app/model/workspace.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(ControlGrid, control_grid, OPTISKOP, CONTROL_GRID, GtkGrid)

/* Makes it follow the workspace. Call this once. */
void control_grid_bind(ControlGrid *self, Workspace *workspace);
/* Shows only the first `count` sliders, with no buttons that reset them. */
void control_grid_limit_to_sliders(ControlGrid *self, guint count);
/* A paused grid does no work, for it is out of sight. */
void control_grid_set_paused(ControlGrid *self, bool is_paused);
