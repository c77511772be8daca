/* The worked solution: every step of a trace in words and formulas. The results are static or in the arena.
 */
#pragma once

#include "report/section.h"
#include "solver/trace.h"

/* Words the step with that index. */
Section explain_step(Arena *arena, const Trace *trace, int step);
/* Returns a heading such as “Iteration 2”, or “Result” for a negative iterate. */
const char *explain_iteration(Arena *arena, const Trace *trace, int iterate);
