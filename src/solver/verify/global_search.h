/* The search by intervals for a global minimum of a small program. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

typedef struct {
    /* This is the best point found, and has no x if there is none. Its reason is REASON_INTERVAL_BOUND if it
     * is proven to be a global minimum, and REASON_INTERVAL_CONFLICT if there is proven to be no feasible
     * point. */
    Outcome best;
    bool is_improved; /* It is better than the known point, by more than the tolerance of the proof. */
} GlobalSearch;

bool global_search_applies(const Program *program);
/* Searches the whole region, within a fixed count of boxes. `known` is the end of a run, and its x may be
 * NULL or infeasible. The result is in the arena, or shares that outcome's vectors. */
GlobalSearch global_search(Arena *arena, const Program *program, const Outcome *known);

/* Returns a feasible point with simple coordinates beside x, where a descent has stalled, in the arena; or
 * NULL. */
const double *simple_point_near(Arena *arena, const Program *program, const double *x);
