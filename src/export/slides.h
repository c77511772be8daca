/* The pictures of an export, one after the other: a figure, its steps, or the values of a slider. */
#pragma once

#include "export/request.h"

typedef struct {
    const Figure *figure;
    const Scene *text;    /* It has the worked steps to the right of the figure, and is empty without them. */
    double width, height; /* They are in the units of the scenes. */
} Slide;

/* Calls `show` with each slide, which lasts only during the call. Returns false if the work is cancelled, or
 * there is nothing to show. */
bool slides_walk(const Export *export, void (*show)(void *data, const Slide *slide), void *data);
/* Paints the slide. `width` is the page's width in the unit of the context. */
void slide_paint(const Export *export, cairo_t *cr, double width, const Slide *slide);
