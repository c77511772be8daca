/* Decides what may be claimed of a point, whichever method found it. */
#pragma once

#include "solver/core/outcome.h"
#include "solver/core/program.h"

/* A KKT point with its class, if the residual and the Newton step are both within the tolerance.
 * Otherwise the reason is REASON_STALLED or REASON_KINK. */
Outcome judge_point(Arena *arena, const Program *program, const double *x, double tolerance);
