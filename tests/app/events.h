/* Sends real key and pointer events to a window, through the X server of the test's own display. Each
 * function returns when the window has had the events; wait_until or settle then waits for what they lead to.
 */
#pragma once

#include <gtk/gtk.h>

/* Presses keys in turn. They have their X names and are parted by spaces, as in "F5 Next ctrl+t". */
void press_keys(void *window, const char *keys);
void type_keys(void *window, const char *text);

/* The places are in the widget's own pixels. */
void pointer_move(void *widget, double x, double y);
void pointer_press(void *widget);
void pointer_release(void *widget);
/* Clicks in the middle of a widget. */
void pointer_click(void *widget);
void pointer_drag(void *widget, double from_x, double from_y, double to_x, double to_y);
/* Turns the wheel where the pointer is. A positive count turns it away from the user. */
void pointer_scroll(void *widget, int notches);
void pointer_right_click(void *widget, double x, double y);

/* Returns the label on the screen that has this text, or NULL. */
GtkWidget *with_label(GtkWidget *within, const char *text);
/* Waits for the frames in which the window lays out what has changed. */
void await_layout(void *widget);
void click_label(void *within, const char *text);
