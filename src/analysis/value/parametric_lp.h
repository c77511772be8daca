/* The exact optimal value of a linear program whose right-hand sides, or whose costs, are affine in t. */
#pragma once

#include "analysis/value/quantity.h"
#include "analysis/value/sample.h"

/* Returns ValueSamples from `low` to `high`, in the arena, between which v is linear. The slope of each is
 * that to its right. Returns NULL if the problem is no such program. */
GArray *parametric_lp_samples(Arena *arena, const Problem *problem, Quantity quantity, double low,
                              double high);
