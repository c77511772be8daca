/* What is to be exported, and the helpers that the writers of the formats share. */
#pragma once

#include "export/page.h"
#include "figure/figure.h"

/* This is the index of the table of formats in export.c. */
typedef enum {
    FORMAT_SVG,
    FORMAT_PDF,
    FORMAT_PNG,
    FORMAT_TIKZ,
    FORMAT_GIF,
    FORMAT_HTML,
    FORMAT_CSV,
    FORMAT_SOLUTION, /* This is the worked solution as a LaTeX document, with the figure. */
    FORMAT_TEXT,
    FORMAT_JSON,
    FORMAT_COUNT,
} FileFormat;

/* A sweep moves a slider from one value to another. */
typedef struct {
    const char *name; /* It is a parameter, mu, p, step, or u1, u2, …; NULL means no sweep. */
    double from, to;
    int count; /* It takes so many values, or the format's usual number if this is 0. */
} Sweep;

enum { MAX_SWEEPS = 2, MAX_PAGES = 2000 };

typedef struct {
    Composition composition; /* Its size is ignored, since the page decides it. */
    FileFormat format;
    Theme theme;
    PageSize size;
    double position; /* A still figure shows this position on the timeline. */
    bool all_steps;  /* Each step gets a page. */
    bool transparent;
    Sweep sweeps[MAX_SWEEPS]; /* If the first has a name, the pictures show its values and not the run. */
    bool is_worked;           /* The worked steps stand beside the figure. */
    bool omits_source;        /* The file does not carry the problem's text. */
    const char *lecture;      /* Unless it is NULL, every part of this text is shown. */
    int *progress;            /* Unless it is NULL, it is set atomically to the percentage that is done. */
} Export;

const Trace *export_trace(const Export *export);
/* Returns the composition at the page's size. With several pages, all of them keep the same axes. */
Composition export_composition(const Export *export);
/* Replaces `*figure`, which may be NULL, with the finished figure at that position. The caller owns it. */
void export_compose(const Composition *composition, double position, Figure **figure);
/* Paints the figure. `width` is the page's width in the unit of the context. */
void export_paint(const Export *export, cairo_t *cr, double width, const Figure *figure);
/* Publishes the progress. Returns false once the work is cancelled. */
bool export_report_progress(const Export *export, int done, int total);
/* Takes over the text, and returns it as bytes. Returns NULL for NULL. */
GBytes *bytes_take_text(char *text);
