/* “Your turn”: the question about the next step, the answer, and what was wrong with it.
 * Bind it before the other panels, since they show only what it does not withhold. */
#pragma once

#include "app/model/workspace.h"
#include "app/widgets/canvas.h"

G_DECLARE_FINAL_TYPE(QuizPanel, quiz_panel, OPTISKOP, QUIZ_PANEL, GtkBox)

/* Makes it follow the workspace, and adds its actions to the window's. Call this once. */
void quiz_panel_bind(QuizPanel *self, Workspace *workspace, GActionMap *actions, Canvas *canvas);
/* Gives the keyboard to the field if an answer is to be typed while presenting, and otherwise to the figure.
 */
void quiz_panel_take_focus(QuizPanel *self);
/* Presses the option that has this number. Returns false if there is none. */
bool quiz_panel_take_number(QuizPanel *self, int number);
