/* Solves the texts of a drag for the figure alone. Drawing the editor and the panels takes several times as
 * long as the figure, so they follow at a slower rate, through the workspace. */
#pragma once

#include "app/model/workspace.h"

G_DECLARE_FINAL_TYPE(DragPreview, drag_preview, OPTISKOP, DRAG_PREVIEW, GObject)

/* It emits "changed" when it has a new analysis. */
DragPreview *drag_preview_new(Workspace *workspace);
/* Edits the text, and frees `text`. It waits for the analysis until this monotonic time. NULL changes
 * nothing. */
void drag_preview_edit(DragPreview *preview, char *text, gint64 deadline);
/* Returns the analysis that is ahead of the workspace's, or NULL. */
const Analysis *drag_preview_analysis(const DragPreview *preview);
