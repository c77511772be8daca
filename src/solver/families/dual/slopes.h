/* The one-sided slopes of the dual function. */
#pragma once

#include "solver/trace.h"

typedef struct {
    double before, after;
} Slopes;

/* Returns the slopes of φ in one multiplier, on each side of an iterate. They differ at a kink, which is
 * looked for in small problems. */
Slopes relaxation_slopes(const Problem *problem, const Iterate *iterate, int multiplier);
