/* The result of a run in words: what is claimed, and why. */
#pragma once

#include "report/section.h"
#include "solver/trace.h"

/* "optimal", as in the JSON. */
const char *status_id(Status status);
/* Markup. */
const char *verdict_reason(Arena *arena, const Trace *trace);
/* The claim as the title, then the point and its value. With `details`, also the multipliers and the
 * curvature. */
Section verdict_of(Arena *arena, const Trace *trace, bool details);
