/* The result of a run in words: what is claimed, and why. The results are static or in the arena. */
#pragma once

#include "report/section.h"
#include "solver/trace.h"

/* Returns the status as the JSON names it, such as "optimal". */
const char *status_id(Status status);
/* Returns the reason and any remarks, as markup. */
const char *verdict_reason(Arena *arena, const Trace *trace);
/* Returns the claim as the title, and then the point, its value and the reason. `details` adds the
 * multipliers and the curvature. */
Section verdict_of(Arena *arena, const Trace *trace, bool details);
