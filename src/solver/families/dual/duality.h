/* What the dual can and cannot do for a problem, whatever the run of the subgradient method came to. */
#pragma once

#include "solver/trace.h"

/* Sets the trace's `gap`, `best_dual` and `lacks_control` where they can be proven. The run is concluded. */
void duality_examine(Trace *trace);
