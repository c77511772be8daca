/* The main window's size and its side panels, which are remembered between runs. */
#pragma once

#include "app/window/instance.h"

/* Restores the remembered layout, and adds the actions that show and hide the side panels. */
void window_layout_attach(MainWindow *self);
/* Ends any presentation, and stores the layout. */
void window_layout_remember(MainWindow *self);
