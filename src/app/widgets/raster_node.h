/* Hands a painted figure to GTK in the way that is fastest for the window's renderer. */
#pragma once

#include "figure/raster.h"

#include <gtk/gtk.h>

/* `texture` has the raster's pixels. */
void raster_append(GtkWidget *widget, GtkSnapshot *snapshot, const Raster *raster, GdkTexture *texture,
                   const graphene_rect_t *place);
