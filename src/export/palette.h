/* The colours of a GIF: the theme's own in steps towards the paper, and the commonest of the pictures. */
#pragma once

#include "base/arena.h"
#include "figure/draw/theme.h"

enum { PALETTE_SIZE = 255 }; /* the last index is left for pixels that do not change */

typedef struct Palette Palette;

Palette *palette_new(Arena *arena, Theme theme);
/* Pixels are Cairo's. */
void palette_sample(Palette *palette, const guint32 *pixels, int count);
/* Red, green and blue of each colour. Nothing is sampled after this. */
guint8 *palette_settle(Palette *palette);
void palette_map(Palette *palette, const guint32 *pixels, int count, guint8 *indices);
