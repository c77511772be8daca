/* A figure or a run as the bytes of a file. The same input gives the same bytes. */
#pragma once

#include "export/page.h"
#include "figure/figure.h"

typedef enum {
    FORMAT_SVG,
    FORMAT_PDF,
    FORMAT_PNG,
    FORMAT_TIKZ,
    FORMAT_GIF,
    FORMAT_CSV,      /* the iterations */
    FORMAT_SOLUTION, /* a LaTeX document with the figure */
    FORMAT_COUNT,
} FileFormat;

/* Of a figure, by the extension; FORMAT_COUNT if it is none of them. */
FileFormat figure_format_of(const char *file_name);
const char *file_format_extension(FileFormat format);

PageSize default_page_size(FileFormat format);

enum { MAX_PAGES = 2000, MAX_ANIMATED_STEPS = 300, LARGEST_ANIMATION = 4000 };

/* A slider's way out and back. */
typedef struct {
    const char *name; /* of a parameter, mu, p, step, or u1, u2, …; NULL for no sweep */
    double from, to;
} Sweep;

typedef struct {
    Composition composition; /* its size is set from the page's */
    FileFormat format;
    Theme theme;
    PageSize size;
    double position;
    bool all_steps; /* a PDF with a page for each */
    bool transparent;
    Sweep sweep;   /* a GIF shows this, or else the run */
    int *progress; /* if not NULL, is set atomically to the per cent that is done */
} Export;

/* Why it cannot be made, translated; NULL if it can. */
char *export_check(const Export *export);
/* NULL if it is cancelled, or if memory runs out. */
GBytes *export_render(const Export *export);

/* For the writers of the formats. */
Composition export_composition(const Export *export);
/* The finished figure in place of `*figure`, whose backdrop it may share. */
void export_compose(const Composition *composition, double position, Figure **figure);
/* `width` is the page's, in the unit of the context. */
void export_paint(const Export *export, cairo_t *cr, double width, const Figure *figure);
/* False once the work is cancelled. */
bool export_goes_on(const Export *export, int done, int total);
