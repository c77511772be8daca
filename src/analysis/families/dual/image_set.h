/* The set G of all (g(x), f(x)) for x in X, with one relaxed constraint g. The line f + ug = φ(u) supports it
 * from below. Its values belong to the minimised form. It is immutable and counted. */
#pragma once

#include "analysis/families/dual/dual_curve.h"
#include "analysis/families/dual/image_band.h"

typedef enum {
    IMAGE_WHOLE,   /* All of the set within the bounds is there. */
    IMAGE_OUTLINE, /* The set may have holes within its outline. */
    IMAGE_SOME,    /* Only some of its points are there. */
} ImageExtent;

typedef struct ImageSet {
    Arena *arena;
    Bounds bounds;    /* They hold what is worth showing, with g first. */
    GArray *points;   /* These ImagePoints have no x. */
    bool is_curve;    /* A line joins those points that follow each other and are in the set. */
    GPtrArray *bands; /* Each is a list of ImageColumns. */
    ImageExtent extent;
    double best_u, best_value; /* φ has this maximum. They are NaN if none is found. */
    bool is_best_proven;
} ImageSet;

/* Returns a new reference. The optimum may be NULL. In a drag, the set is rougher and keeps the bounds of
 * `held`, which is otherwise NULL. */
ImageSet *image_set_new(const Problem *problem, const DualCurve *curve, const double *optimum,
                        const ImageSet *held);
/* Returns the drawn point with the least f + ug. Its coordinates are NaN if there is none. */
ImagePoint image_set_lowest(const ImageSet *image, double u);
ImageSet *image_set_ref(const ImageSet *image);
void image_set_unref(void *image);
