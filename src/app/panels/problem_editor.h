/* The text editor: its colours, the error under its line, and the link between constraints and their lines.
 */
#pragma once

#include "app/model/workspace.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(ProblemEditor, problem_editor, OPTISKOP, PROBLEM_EDITOR, GtkBox)

/* Makes it follow the workspace, and adds its actions to the window's. Call this once. */
void problem_editor_bind(ProblemEditor *self, Workspace *workspace, GActionMap *actions);
void problem_editor_focus(ProblemEditor *self);
/* Fits the editor's height to its text and its window, after the next layout. */
void problem_editor_fit_soon(ProblemEditor *self);
