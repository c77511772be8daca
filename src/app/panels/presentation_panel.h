/* What stands beside the figure while presenting: the blackboard, the user's own choices and the sliders. */
#pragma once

#include "app/panels/blackboard_choices.h"
#include "app/panels/blackboard_view.h"

G_DECLARE_FINAL_TYPE(PresentationPanel, presentation_panel, OPTISKOP, PRESENTATION_PANEL, GtkBox)

void presentation_panel_bind(PresentationPanel *self, Workspace *workspace);
BlackboardView *presentation_panel_blackboard(PresentationPanel *self);
BlackboardChoices *presentation_panel_choices(PresentationPanel *self);
