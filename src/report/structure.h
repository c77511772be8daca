/* The solution of a truss or a network, in its own terms. */
#pragma once

#include "report/notation.h"
#include "report/section.h"
#include "solver/trace.h"

/* A node's displacement along an axis, or its potential; 0 where it is held. For a mechanism, how it gives
 * way. The trace must have multipliers. */
double joint_response(const Trace *trace, int joint, int axis);
/* Markup: why there is no equilibrium. */
const char *structure_conflict(Arena *arena, const Trace *trace);
/* Markup: why the displacements or potentials are not unique, beyond a network's choice of ground; or NULL.
 */
const char *structure_freedom(const Trace *trace);
/* Markup: a path as s–a–t, a tree by its edges, and any other point as `name` = (…). */
const char *show_solution(const Notation *notation, const double *x, const char *name);
void structure_add_reading(Section *section, const Trace *trace);
