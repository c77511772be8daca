/* The blackboard of the presentation, at the workspace's position. */
#pragma once

#include "app/model/workspace.h"

G_DECLARE_FINAL_TYPE(BlackboardView, blackboard_view, OPTISKOP, BLACKBOARD_VIEW, GtkWidget)

void blackboard_view_bind(BlackboardView *self, Workspace *workspace);
/* The size is in pixels. */
void blackboard_view_set_type_size(BlackboardView *self, double size);
/* Returns all that is on it as plain text, which lasts until the next change. */
const char *blackboard_view_text(BlackboardView *self);
