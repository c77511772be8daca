/* The solution of a truss, a network or a problem on a graph, as the report and the figure show it. */
#pragma once

#include "report/notation.h"
#include "solver/trace.h"

/* Returns a node's displacement along an axis, or its potential, which is 0 where the node is held. For a
 * mechanism it returns how the node gives way. The trace must have multipliers. */
double joint_response(const Trace *trace, int joint, int axis);
/* Returns markup for a path as s–a–t, for a tree as its edges, and for any other point as `name` = (…). */
const char *show_solution(const Notation *notation, const double *x, const char *name);
