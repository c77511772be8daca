/* The left side of the window: the text, how it was read, the method, the controls and the result. */
#pragma once

#include "app/panels/problem_editor.h"

G_DECLARE_FINAL_TYPE(ProblemPanel, problem_panel, OPTISKOP, PROBLEM_PANEL, GtkBox)

/* Makes its parts follow the workspace, and adds their actions to the window's. Call this once. */
void problem_panel_bind(ProblemPanel *self, Workspace *workspace, GActionMap *actions);
/* Shows the document's name, with its path as a tooltip unless that is NULL. */
void problem_panel_set_document(ProblemPanel *self, const char *name, const char *path);
void problem_panel_show_reference(ProblemPanel *self);
/* The panel owns these. */
ProblemEditor *problem_panel_editor(ProblemPanel *self);
GtkExpander *problem_panel_statement(ProblemPanel *self);
