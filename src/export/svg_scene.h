/* Scenes as SVG elements. What comes twice, be it a glyph, a label or a whole backdrop, is defined once.
 * Cairo's SVG cannot share between pictures, and numbers its ids from zero, so that two in one page garble
 * each other. */
#pragma once

#include "figure/draw/scene.h"

typedef struct SvgWriter SvgWriter;

/* Every id begins with `prefix`. `link` is the attribute that refers to an id. All that the writer returns is
 * in the arena. */
SvgWriter *svg_writer_new(Arena *arena, Theme theme, const char *prefix, const char *link);
const char *svg_scene(SvgWriter *writer, const Scene *scene);
const char *svg_paper(SvgWriter *writer, double width, double height);
/* Defines the elements as a group, unless that has been done, and returns its id. */
const char *svg_define(SvgWriter *writer, const char *elements);
/* Returns an element that shows what the id names. */
const char *svg_use(SvgWriter *writer, const char *id);
/* Returns all that has been defined, for a `defs` element. */
const char *svg_definitions(const SvgWriter *writer);
/* Returns CSS rules that change each colour used so far into the dark theme's. */
const char *svg_dark_rules(const SvgWriter *writer);
/* Returns a number with at most so many decimals, whatever the locale. */
const char *svg_number(Arena *arena, double value, int decimals);
