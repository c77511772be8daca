/* The internal solver for whole problems, whatever method the user has chosen. */
#pragma once

#include "solver/trace.h"

/* Minimises `program` under the problem's requirements that no constraint states: integers, a path or a tree.
 */
Outcome minimize_in_domain(Arena *arena, const Problem *problem, const Program *program, const double *start);
/* Returns a better minimum that the trace knows of; or the internal solver's outcome, if the run has stopped
 * and the problem is small; or else the run's own.
 */
Outcome optimum_of(Arena *arena, const Trace *trace);
