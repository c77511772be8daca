/* The result of the run with its reason, or the error in the text. */
#pragma once

#include "app/model/workspace.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(ResultCard, result_card, OPTISKOP, RESULT_CARD, GtkBox)

/* Makes it follow the workspace. Call this once. */
void result_card_bind(ResultCard *self, Workspace *workspace);
