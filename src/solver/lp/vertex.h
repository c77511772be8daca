/* From a vertex of a linear program to a basis, and from a basis to a vertex. */
#pragma once

#include "solver/lp/pivoting.h"

/* Returns a feasible basis whose point is x, in the arena; or NULL if x is no vertex. A slack variable stays
 * in its own row, and slack variables are preferred where the vertex is degenerate. */
const int *basis_at_vertex(Arena *arena, const StandardForm *form, const double *x);

/* Where both parts of a free variable are non-basic at an optimum, the point may lie inside an edge. Returns
 * the basis after one such variable has entered, at no cost, in the arena; or NULL if none can. */
const int *basis_with_free_variable(Arena *arena, const Pivot *optimum);

/* Returns the other part of a free variable, or -1 if the column is no such part. */
int other_part_of(const StandardForm *form, int column);
