/* Shows a figure. It is composed and painted off the main thread, and the newest request wins. The signal
 * "painted" follows each new picture. */
#pragma once

#include "figure/figure.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(Canvas, canvas, OPTISKOP, CANVAS, GtkWidget)

/* The composition's size is ignored, and its study may be NULL for an empty canvas. */
void canvas_show(Canvas *canvas, const Composition *composition, TimelinePosition position);
/* What is on the screen, or NULL. */
const Figure *canvas_figure(Canvas *canvas);
bool canvas_is_settled(Canvas *canvas);
/* Widget pixels per unit of the scene. */
double canvas_zoom(Canvas *canvas);
/* Of lines and type, beyond what the size gives them. */
void canvas_set_enlargement(Canvas *canvas, double factor);
/* Dims all but the surroundings of the pointer. */
void canvas_set_spotlight(Canvas *canvas, bool is_on);
/* A ring at a place of the scene, which may be NOWHERE, for what the keyboard holds. */
void canvas_set_marker(Canvas *canvas, Point place);
