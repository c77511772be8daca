/* A figure as the bytes of an SVG, PDF or PNG file. The same input gives the same bytes. */
#pragma once

#include "figure/figure.h"

typedef enum { FORMAT_SVG, FORMAT_PDF, FORMAT_PNG, FORMAT_COUNT } ImageFormat;

/* By the extension; FORMAT_COUNT if it is none of them. */
ImageFormat image_format_of(const char *file_name);
const char *image_format_extension(ImageFormat format);

typedef struct {
    double width, height;
    bool physical; /* in points, and not in pixels */
} PageSize;

enum { SMALLEST_PAGE = 64, LARGEST_PAGE = 16000, MOST_PAGES = 2000 };

/* "1920x1080", or with cm, mm, in or pt. False if it is no such size, or is out of range. */
bool page_size_parse(const char *text, PageSize *size);
/* Points or pixels per unit of the scene: 9 pt type on paper, and type that reads well on a slide. */
double page_scale(PageSize size);

typedef struct {
    Composition composition;
    ImageFormat format;
    Theme theme;
    PageSize size; /* the composition is scaled to this */
    double position;
    bool all_steps; /* a PDF with a page for each */
} Export;

/* NULL if Cairo fails, as it does when memory runs out. */
GBytes *export_render(const Export *export);
