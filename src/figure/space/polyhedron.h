/* The region of a linear program in three variables, cut off by a box where it is unbounded. */
#pragma once

#include "figure/space/camera.h"
#include "solver/trace.h"

enum { BOX_SIDES = 6 };

typedef struct {
    double x[3];
} Corner;

typedef struct {
    int constraint;
    const HalfSpace *side;
    GArray *corners; /* They are in order. An edge or a vertex has fewer than three. */
} Facet;

typedef struct {
    Box box;
    Box extent;       /* It holds the region and the run. */
    HalfSpace *sides; /* The constraints' sides come first, and then the box's. */
    int side_count;
    GArray *faces;
} Polyhedron;

Polyhedron polyhedron_of(Arena *arena, const Trace *trace);
/* Returns whether an edge is only where the box cuts the region off. */
bool polyhedron_is_cut_at(const Polyhedron *polyhedron, const Corner *a, const Corner *b);
