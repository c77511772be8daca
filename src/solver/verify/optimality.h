/* Decides what may be claimed of a point, whichever method found it. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

/* A KKT point with its class, if the residual and the Newton step are both within the tolerance.
 * Otherwise the reason is REASON_STALLED or REASON_KINK. */
Outcome optimality_check(Arena *arena, const Program *program, const double *x, double tolerance);
