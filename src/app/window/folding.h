/* Hides one side panel while the window is too narrow for both. */
#pragma once

#include "app/window/instance.h"

typedef struct Folding Folding;

/* The window owns the result. */
Folding *folding_attach(MainWindow *window);
/* Returns whether the panel of this button is hidden only for lack of room. */
bool folding_has_hidden(const Folding *folding, const GtkToggleButton *button);
