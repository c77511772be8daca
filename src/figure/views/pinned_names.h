/* The names of the compared runs, which say what sets each apart. */
#pragma once

#include "analysis/pinned_runs.h"

/* Returns markup for each run, in the arena. A pin that cannot be run is named by the reason. */
const char **pinned_names_of(Arena *arena, const Problem *problem, const GArray *pinned_runs);
