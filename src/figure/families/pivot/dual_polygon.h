/* The dual of a linear program with two rows, in the plane of its shadow prices λ. */
#pragma once

#include "figure/draw/frame.h"
#include "report/notation.h"
#include "solver/families/pivot/record.h"

/* Each variable of the standard form has a dual constraint, whose slack is its reduced cost. */
typedef struct {
    int column;
    HalfPlane half;
    bool is_equality; /* It is, for a free variable. */
} DualConstraint;

typedef struct {
    const StandardForm *form;
    int signs[2];        /* λᵢ is this multiple of yᵢ. */
    GArray *constraints; /* The two parts of a free variable share a DualConstraint. */
    GArray *halves;      /* These HalfPlanes bound the polygon. An equality has two. */
    HalfPlane objective; /* Its excess is the dual objective, in the user's sense. */
    bool is_empty;
    Bounds bounds; /* They hold the origin, the run and the vertices near it. */
} DualPolygon;

/* The trace's standard form must have two rows. The result is in the arena. */
DualPolygon dual_polygon_of(Arena *arena, const Trace *trace);
/* Returns the λ of an iterate's basis; or NOWHERE if there is none, as in phase 1. */
Point dual_polygon_point(const DualPolygon *polygon, const Trace *trace, int iterate);
/* These return mathematical markup. */
const char *dual_polygon_variable(const Notation *notation, const DualPolygon *polygon, int row);
const char *dual_polygon_constraint(const Notation *notation, const DualPolygon *polygon,
                                    const DualConstraint *constraint);
