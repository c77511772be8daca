/* The timeline: playing, stepping and scrubbing, with the position gliding from step to step. */
#pragma once

#include "app/model/workspace.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TimelineBar, timeline_bar, OPTISKOP, TIMELINE_BAR, GtkBox)

/* Makes it follow the workspace, and adds its actions to the window's. Call this once. */
void timeline_bar_bind(TimelineBar *self, Workspace *workspace, GActionMap *actions);
/* Chooses the wording that suits its width, after the next layout. */
void timeline_bar_fit_soon(TimelineBar *self);
/* Returns the position that the timeline is gliding to, or stands at. */
double timeline_bar_target(TimelineBar *self);
