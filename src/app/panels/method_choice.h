/* The menu of methods. One that does not suit the problem is greyed, and says why. */
#pragma once

#include "app/model/workspace.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(MethodChoice, method_choice, OPTISKOP, METHOD_CHOICE, GtkBox)

/* Makes it follow the workspace, and adds its actions to the window's. Call this once. */
void method_choice_bind(MethodChoice *self, Workspace *workspace, GActionMap *actions);
