/* What can be shown of the whole problem, once a run has ended. */
#pragma once

#include "solver/trace.h"

/* Searches a small continuous problem for a proof that the run's point is a global optimum, or that the
 * problem is unbounded or empty, and changes the verdict to that. What the run's own end does not tell goes
 * into trace->better. */
void verdict_search(Trace *trace);
/* Returns whether the run is a default one with no start and no limit, and so should end at the best point
 * known. */
bool verdict_is_free_to_move(const Trace *trace);
/* Sets the trace's `infimum`, if the run has given up on its way to one. */
void verdict_seek_infimum(Trace *trace);
