/* Sets markup (report/markup.h) as boxes of glyphs and rules, in TeX's manner. */
#pragma once

#include "base/arena.h"

#include <cairo.h>
#include <stdbool.h>

typedef struct {
    double width, ascent, descent;
    double overhang; /* of a last italic letter: a subscript tucks in under it */
    GArray *pieces;
    double size;
    int line_count;
} Typeset;

Typeset typeset_line(Arena *arena, const char *markup, double size);
/* Broken into lines no wider than `width`. What cannot be broken is set smaller. The baseline is the first
 * line's. */
Typeset typeset_paragraph(Arena *arena, const char *markup, double size, double width);
/* The same, in smaller type if it would be too tall. */
Typeset typeset_within(Arena *arena, const char *markup, double size, double width, double height);
/* At the origin, in the current colour; or adds the outline to the path. */
void typeset_paint(cairo_t *cr, const Typeset *typeset, bool outline);
