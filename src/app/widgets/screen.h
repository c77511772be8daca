/* The screen's size and scale, and the size of the system's text. */
#pragma once

#include <gtk/gtk.h>

/* Returns the device pixels per logical pixel where the widget is shown. It may be a fraction. */
double screen_scale(GtkWidget *widget);
/* Calls `void handler(GtkWidget *widget)` when the scale of a realized widget changes. */
void screen_watch_scale(GtkWidget *widget, GCallback handler);
/* Returns the widget's rectangle with its corner and its size rounded to device pixels. A picture that is
 * drawn there is not resampled. */
graphene_rect_t screen_whole_pixels(GtkWidget *widget);
/* Returns how much larger than usual the system's text is, which is at least 1. */
double screen_text_scale(void);
/* Reduces a window's size to what the screen holds. */
void screen_limit_size(int *width, int *height);
