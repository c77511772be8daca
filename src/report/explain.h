/* The worked solution: every step of a trace in words and formulas. */
#pragma once

#include "report/section.h"
#include "solver/trace.h"

Section explain_step(Arena *arena, const Trace *trace, int step);
/* "Iteration 2", with the phase where there are two. */
const char *explain_iteration(Arena *arena, const Trace *trace, int iterate);
