/* The size of an exported figure, and of its type. */
#pragma once

#include <stdbool.h>

#define POINTS_PER_CENTIMETRE (72 / 2.54)

typedef struct {
    double width, height;
    bool physical;    /* The unit is a point of 1/72 inch, and not a pixel. */
    double type_size; /* It has the same unit. With 0, the size of the page decides it. */
} PageSize;

/* The sides of a page are in pixels, and the resolution is in pixels per inch. */
enum { SMALLEST_PAGE = 64, LARGEST_PAGE = 16000, PRINT_RESOLUTION = 300 };

/* Reads "1920x1080", or a size in cm, mm, in or pt. Returns false if it is no size, or is out of range. */
bool page_size_parse(const char *text, PageSize *size);
bool page_is_in_range(PageSize size);
/* These return the largest and the smallest type with which a figure of this size can be laid out. */
double page_largest_type(PageSize size);
double page_smallest_type(PageSize size);
/* Returns the points or pixels per unit of the scene. The default gives 9 pt type on paper, and type that
 * reads well on a slide. */
double page_scale(PageSize size);
/* These convert the page's unit to the pixels of an image, and to the points of a document. */
double page_pixels_per_unit(PageSize size);
double page_points_per_unit(PageSize size);
