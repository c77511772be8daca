/* Decides what may be claimed of a point, whichever method found it. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

/* Classifies x as a KKT point, if the residual and the Newton step are both within the tolerance. Otherwise
 * the reason is REASON_STALLED, REASON_KINK or REASON_INFINITE_DERIVATIVE. The outcome's vectors are in the
 * arena. */
Outcome optimality_check(Arena *arena, const Program *program, const double *x, double tolerance);
