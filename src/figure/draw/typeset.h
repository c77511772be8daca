/* Sets markup (report/markup.h) as boxes of glyphs and rules, in TeX's manner. */
#pragma once

#include "base/arena.h"

#include <cairo.h>
#include <stdbool.h>

typedef struct {
    double width, ascent, descent;
    double overhang; /* A last italic letter leans out this far, and a subscript tucks in under it. */
    GArray *pieces;
    double size;
    int line_count;
} Typeset;

Typeset typeset_line(Arena *arena, const char *markup, double size);
/* Breaks the markup into lines no wider than `width`. What cannot be broken is set smaller. The baseline is
 * the first line's. */
Typeset typeset_paragraph(Arena *arena, const char *markup, double size, double width);
/* Does the same, in smaller type if the result would be too tall. */
Typeset typeset_within(Arena *arena, const char *markup, double size, double width, double height);
/* Paints at the origin in the current colour, or adds the outline to the path. */
void typeset_paint(cairo_t *cr, const Typeset *typeset, bool outline);

/* A glyph at its baseline, or a rule at its top left corner. */
typedef struct {
    cairo_font_face_t *font; /* It is NULL for a rule. */
    unsigned long index;
    double x, y;
    double width, height; /* For a glyph, these are the size of the font each way. */
} TypesetGlyph;

/* Returns all that typeset_paint would paint, as an array of TypesetGlyph in the arena. */
GArray *typeset_glyphs(Arena *arena, const Typeset *typeset);
