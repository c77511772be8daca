/* The user's own choices, such as pivots, on the blackboard. Two buttons are enough: forward marks an option
 * and then takes it, and back undoes the choice and marks the next option. */
#pragma once

#include "app/model/workspace.h"

G_DECLARE_FINAL_TYPE(BlackboardChoices, blackboard_choices, OPTISKOP, BLACKBOARD_CHOICES, GtkBox)

void blackboard_choices_bind(BlackboardChoices *self, Workspace *workspace);

/* Each of these returns false, and does nothing, if it does not apply at the present position. */
bool blackboard_choices_go_on(BlackboardChoices *self);
bool blackboard_choices_go_back(BlackboardChoices *self);
bool blackboard_choices_move_mark(BlackboardChoices *self, int by);
bool blackboard_choices_take_number(BlackboardChoices *self, int number);
