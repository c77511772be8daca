/* The last word on a run, which is the same for every method. */
#pragma once

#include "solver/trace.h"

/* Changes the reason of a concluded trace where the residuals are 0, where the point is a cusp, where
 * convexity makes it a global optimum, and where the
 * method has solved only the continuous relaxation of an integer problem. */
void verdict_refine(Trace *trace);
