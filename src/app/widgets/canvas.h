/* Shows a figure. It is composed and painted off the main thread, and the newest request wins. The signal
 * "painted" follows each new picture. */
#pragma once

#include "figure/figure.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(Canvas, canvas, OPTISKOP, CANVAS, GtkWidget)

/* The composition's size is ignored, and its analysis may be NULL for an empty canvas. */
void canvas_show(Canvas *canvas, const Composition *composition, TimelinePosition position);
/* Returns the figure on the screen, which the canvas owns, or NULL. */
const Figure *canvas_figure(Canvas *canvas);
bool canvas_is_settled(Canvas *canvas);
/* Waits for the painting until this monotonic time, so that it can be in the coming frame. */
void canvas_await(Canvas *canvas, gint64 deadline);
/* Returns the widget pixels per unit of the scene. */
double canvas_zoom(Canvas *canvas);
/* Enlarges lines and type beyond what the widget's size gives them. */
void canvas_set_enlargement(Canvas *canvas, double factor);
/* Dims all but the surroundings of the pointer. */
void canvas_set_spotlight(Canvas *canvas, bool is_on);
/* Marks what can be dragged: always, or in full screen only while the pointer is over the figure. */
void canvas_show_handles(Canvas *canvas);
/* Draws a ring around what the keyboard has selected. The place is in the scene, or NOWHERE. */
void canvas_set_marker(Canvas *canvas, Point place);
