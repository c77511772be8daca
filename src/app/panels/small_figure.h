/* A small figure with a caption, which goes with the worked steps. */
#pragma once

#include "app/model/workspace.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(SmallFigure, small_figure, OPTISKOP, SMALL_FIGURE, GtkBox)

/* Shows a view of the workspace's run. VIEW_DEFAULT hides the figure. */
void small_figure_show(SmallFigure *self, const Workspace *workspace, View view);
void small_figure_set_height(SmallFigure *self, int height);
