/* The problem as it was read, with the reader's remarks. */
#pragma once

#include "app/model/workspace.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(StatementPanel, statement_panel, OPTISKOP, STATEMENT_PANEL, GtkBox)

/* Makes it follow the workspace, and adds its actions to the window's. Call this once. */
void statement_panel_bind(StatementPanel *self, Workspace *workspace, GActionMap *actions);
/* Returns the expander that folds the statement. The panel owns it. */
GtkExpander *statement_panel_expander(StatementPanel *self);
