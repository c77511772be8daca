/* Finds a duality gap or a lack of controllability. Both are properties of the problem, and not of the run.
 */
#pragma once

#include "solver/trace.h"

/* Sets `gap`, `best_dual` and `lacks_controllability` in a concluded trace's record, where they can be
 * proven. */
void duality_analyse(Trace *trace);
