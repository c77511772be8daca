/* The true optimum and the curve of minimisers, which figures show beside a method's own steps. */
#pragma once

#include "analysis/reference.h"

/* Both functions put their results in the arena. */
ReferenceOptimum reference_optimum_of(Arena *arena, const Trace *trace);
ReferenceOptimum reference_optimum_copy(Arena *arena, ReferenceOptimum reference, int n);
