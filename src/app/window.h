/* The main window, put together from its parts. */
#pragma once

#include "app/files/document.h"

/* It is empty and not yet shown. Takes `recovery`, which may be NULL. All of it is freed with the window. */
Document *window_new(GtkApplication *application, Recovery *recovery);
