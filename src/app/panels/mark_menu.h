/* The figure's context menu, which adds and changes the user's own marks, the labels and the level curves. */
#pragma once

#include "app/model/workspace.h"
#include "app/panels/mark_form.h"
#include "app/widgets/canvas.h"

G_DECLARE_FINAL_TYPE(MarkMenu, mark_menu, OPTISKOP, MARK_MENU, GObject)

/* Returns a new reference. The popovers' parent must have its corner where the canvas has. */
MarkMenu *mark_menu_new(Workspace *workspace, GActionMap *actions, Canvas *canvas, GtkPopoverMenu *popover,
                        MarkForm *form);
