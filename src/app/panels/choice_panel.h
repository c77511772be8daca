/* The panel in which the user makes a method's choices, such as the entering and the leaving variable. */
#pragma once

#include "app/model/workspace.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(ChoicePanel, choice_panel, OPTISKOP, CHOICE_PANEL, GtkBox)

/* Makes it follow the workspace, and adds its actions to the window's. Call this once. */
void choice_panel_bind(ChoicePanel *self, Workspace *workspace, GActionMap *actions);
