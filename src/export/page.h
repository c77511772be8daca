/* The size of an exported figure, and of its type. */
#pragma once

#include <stdbool.h>

typedef struct {
    double width, height;
    bool physical;    /* in points of 1/72 inch, and not in pixels */
    double type_size; /* in the same unit; 0 to let the size decide */
} PageSize;

enum { SMALLEST_PAGE = 64, LARGEST_PAGE = 16000, PRINT_RESOLUTION = 300 };

/* "1920x1080", or with cm, mm, in or pt. False if it is no such size, or is out of range. */
bool page_size_parse(const char *text, PageSize *size);
bool page_is_in_range(PageSize size);
/* The largest and the smallest type with which a figure of this size can be laid out. */
double page_largest_type(PageSize size);
double page_smallest_type(PageSize size);
/* Points or pixels per unit of the scene: by default 9 pt type on paper, and type that reads well on a slide.
 */
double page_scale(PageSize size);
/* Of a PNG or a GIF. */
double page_pixels_per_unit(PageSize size);
