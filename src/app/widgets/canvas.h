/* Shows a figure. It is composed and painted off the main thread, and the newest request wins. */
#pragma once

#include "figure/figure.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(Canvas, canvas, OPTISKOP, CANVAS, GtkWidget)

/* The composition's size is ignored, and its study may be NULL for an empty canvas. */
void canvas_show(Canvas *canvas, const Composition *composition, Moment moment);
/* What is on the screen, or NULL. */
const Figure *canvas_figure(Canvas *canvas);
bool canvas_is_settled(Canvas *canvas);
/* Widget pixels per unit of the scene. */
double canvas_zoom(Canvas *canvas);
Theme canvas_theme(void);
