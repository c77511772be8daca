/* The choice of view: a tab for each of the run's own views, and a menu of the tools. */
#pragma once

#include "app/model/workspace.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(ViewChoice, view_choice, OPTISKOP, VIEW_CHOICE, GtkBox)

/* Makes it follow the workspace, and adds its actions to the window's. Call this once. */
void view_choice_bind(ViewChoice *self, Workspace *workspace, GActionMap *actions);
