/* What stands beside the timeline while presenting: the parts, the views and the presentation's own buttons.
 */
#pragma once

#include "app/panels/part_menu.h"

G_DECLARE_FINAL_TYPE(PresentationBar, presentation_bar, OPTISKOP, PRESENTATION_BAR, GtkBox)

/* Adds the actions "next-view" and "present-view". */
void presentation_bar_bind(PresentationBar *self, Workspace *workspace, GActionMap *actions);
PartMenu *presentation_bar_parts(PresentationBar *self);
