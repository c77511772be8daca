/* The colours of a GIF: the theme's own in shades towards the paper, and the commonest in the frames. */
#pragma once

#include "base/arena.h"
#include "figure/draw/theme.h"

/* The last of the 256 indices is left for pixels that do not change. */
enum { PALETTE_SIZE = 255 };

typedef struct Palette Palette;

/* The arena owns the palette. */
Palette *palette_new(Arena *arena, Theme theme);
/* Counts the colours of a frame, whose pixels are in Cairo's format. */
void palette_sample(Palette *palette, const guint32 *pixels, int count);
/* Chooses the colours, and returns the red, green and blue of each. No frame may be sampled afterwards. */
guint8 *palette_finish(Palette *palette);
/* Writes the index of the nearest colour for each pixel. */
void palette_map(Palette *palette, const guint32 *pixels, int count, guint8 *indices);
