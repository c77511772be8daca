/* A start for a fit that has none. */
#pragma once

#include "solver/program.h"

/* Returns whether the problem is a fit for which a start is searched: one that is not linear, and not too
 * large. */
bool fit_start_applies(const Problem *problem);
/* Returns a point with few digits near the best fit that a search finds, in the arena; or NULL if it finds
 * none. The same problem always gets the same point. */
const double *fit_start_search(Arena *arena, const Problem *problem, const Program *program);
