/* Words shaped by Pango, once, into glyphs that any thread can measure and paint. */
#pragma once

#include <cairo.h>
#include <glib.h>
#include <stdbool.h>

typedef enum { FACE_PROSE, FACE_UPRIGHT, FACE_ITALIC, FACE_COUNT } Face;

/* The measures are for size 1. All but the advance measure the ink. */
typedef struct {
    double advance, left, right, ascent, descent;
    GArray *runs;
} Glyphs;

/* The result lives as long as the program. */
const Glyphs *glyphs_of(Face face, const char *word);
/* Shows the word at the origin, or adds its outline to the path. `stretch` makes it taller. */
void glyphs_paint(cairo_t *cr, const Glyphs *glyphs, double size, double stretch, bool outline);
