/* Going forward and back through questions, choices, steps and parts; and the keys of the presentation. */
#pragma once

#include "app/window/instance.h"

/* Adds the actions "forward" and "back". */
void window_clicker_attach(MainWindow *self);
