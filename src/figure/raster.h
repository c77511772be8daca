/* A figure as pixels for the screen. The backdrop's are kept, so that playback paints only the overlay. */
#pragma once

#include "figure/figure.h"

typedef struct {
    Figure *figure; /* It is NULL if there is no picture. */
    Theme theme;
    int width, height;
    GBytes *backdrop,
        *pixels; /* They are in Cairo's ARGB32, with no gap between the rows. A drag may keep no backdrop. */
} Raster;

/* Paints a new raster, which the caller clears. `earlier` may hold no picture. */
Raster raster_paint(const Composition *composition, TimelinePosition position, Theme theme, int width,
                    int height, const Raster *earlier);
Raster raster_copy(const Raster *raster);
void raster_clear(Raster *raster);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Raster, raster_clear)
