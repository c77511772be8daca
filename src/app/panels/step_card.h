/* One worked step, as a button that moves the timeline to it. */
#pragma once

#include "app/model/workspace.h"
#include "report/section.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(StepCard, step_card, OPTISKOP, STEP_CARD, GtkButton)

/* Makes it follow the workspace. Call this once. */
void step_card_bind(StepCard *self, Workspace *workspace);
/* Shows a step of the workspace's run. One that comes after `current` shows only its title. */
void step_card_show(StepCard *self, int step, int current);
/* Marks the card if its step gives the iterate under the pointer. There must be an analysis. */
/* Shows a section as the current card. A click on it goes to the step. */
void step_card_show_section(StepCard *self, int step, const Section *section);
void step_card_show_hover(StepCard *self);
/* Returns the step as plain text, which the caller frees. */
char *step_card_describe(StepCard *self);
