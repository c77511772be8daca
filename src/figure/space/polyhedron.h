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
    GArray *corners; /* in order; fewer than three for an edge or a vertex */
} Facet;

typedef struct {
    Box box;
    Box extent;       /* of the region and the run */
    HalfSpace *sides; /* those of the constraints, and then those of the box */
    int side_count;
    GArray *faces;
} Polyhedron;

Polyhedron polyhedron_of(Arena *arena, const Trace *trace);
/* Whether an edge is only where the box cuts the region off. */
bool polyhedron_is_cut_at(const Polyhedron *polyhedron, const Corner *a, const Corner *b);
