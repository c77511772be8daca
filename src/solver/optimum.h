/* The internal solver for whole problems, whatever method the user has chosen. */
#pragma once

#include "solver/trace.h"

/* Minimises `program` under the problem's requirements that no constraint states: integers, a path or a tree.
 */
Outcome minimize_in_domain(Arena *arena, const Problem *problem, const Program *program, const double *start);
/* Returns the run's own outcome; or the internal solver's, if the run has stopped and the problem is small.
 */
Outcome optimum_of(Arena *arena, const Trace *trace);
