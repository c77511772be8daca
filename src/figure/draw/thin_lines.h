/* Paints thin solid lines straight into an image, by Wu's method widened to a few pixels. It is several times
 * as fast as Cairo's stroker, and has no joins or caps, so it is used only while a figure moves. */
#pragma once

#include "figure/draw/scene.h"

/* Returns false, and paints nothing, if the line is too wide or the target is no image. The context must have
 * no clip, and scale both axes alike. */
bool thin_line_paint(cairo_t *cr, const Path *path, double width, Colour colour, double opacity);
