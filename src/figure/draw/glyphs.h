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

/* Finds the fonts on the other core, while the caller does something else. The caller joins the thread. */
GThread *glyphs_load_fonts(void);
/* Returns false on a machine with no font at all. */
bool glyphs_have_font(void);
/* Returns a warning for the user if the font for mathematics is missing, and otherwise NULL. */
const char *glyphs_check_math_font(void);
/* Calls `visit` with each glyph of the word, and its place for size 1. */
void glyphs_visit(const Glyphs *glyphs,
                  void (*visit)(void *data, cairo_font_face_t *font, cairo_glyph_t glyph), void *data);
/* Returns the outline of a glyph at the origin. The caller destroys it. */
cairo_path_t *glyph_outline(cairo_font_face_t *font, unsigned long index, double size);
