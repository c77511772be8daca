/* The keys that steer the timeline from anywhere in the main window. */
#pragma once

#include "app/window/instance.h"

void window_keys_attach(MainWindow *self);
