/* The actions on a lecture's parts: going to one, listing them and adding one. */
#pragma once

#include "app/window/instance.h"

void window_parts_attach(MainWindow *self);
