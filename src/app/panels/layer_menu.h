/* The switches for what the figure shows, which are written into the text. */
#pragma once

#include "app/model/workspace.h"

/* Appends an item for each layer, and adds its action to the window's. */
void layer_menu_fill(GMenu *menu, Workspace *workspace, GActionMap *actions);
