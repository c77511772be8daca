/* Points (g(x), f(x)) for x in X, where g is the one relaxed constraint and f is minimised. */
#pragma once

#include "math/interval.h"
#include "solver/trace.h"

typedef struct {
    double g, f;
    const double *x;
    bool is_in_set;  /* x is in X. Other points only serve to start searches from. */
    bool is_outmost; /* x is at the edge of the part of an unbounded X that was looked through. */
} ImagePoint;

typedef struct {
    Arena *arena;
    const Problem *problem;
    Program kept; /* It has f, and the constraints of X. */
    const Function *g;
    Interval *box; /* This part of the space is looked through. */
    bool *is_cut;  /* Entries 2j and 2j + 1 say that X goes on beyond the low and the high end of xⱼ. */
    GArray *points;
} ImagePoints;

/* Returns an empty list in the arena, with a box that holds all of X, or else the room around the anchors. */
ImagePoints image_points_new(Arena *arena, const Problem *problem, const GPtrArray *anchors);
/* Returns the point of x, which it shares. */
ImagePoint image_point_of(const ImagePoints *set, const double *x);
/* Returns the number of ways to choose the integer variables within the box. */
double image_points_lattice_size(const ImagePoints *set);
/* Sets the integer variables of x to the way with this number. */
void image_points_lattice_point(const ImagePoints *set, int index, double *x);
/* Adds all paths, trees or integer points of the box, if they are few enough, and returns true. Otherwise it
 * adds `count` points that are spread over the box, in order if there is one variable. */
bool image_points_fill(ImagePoints *set, int count);
