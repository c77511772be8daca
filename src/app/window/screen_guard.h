/* Keeps the screen from blanking. */
#pragma once

#include <gtk/gtk.h>

typedef struct ScreenGuard ScreenGuard;

/* The screen stays on until the guard is freed. */
ScreenGuard *screen_guard_new(GtkWindow *window);
void screen_guard_free(ScreenGuard *guard);
