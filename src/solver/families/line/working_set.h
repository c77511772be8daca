/* The working set: the active constraints that a method keeps active in its next step. */
#pragma once

#include "solver/families/line/record.h"

typedef struct {
    Arena *arena;
    const Trace *trace;
    Linearization at;
    int n;
    bool *is_member; /* It has an entry for each constraint. */
} WorkingSet;

/* Replaces the projected gradient d by another direction that keeps the working set active. */
typedef void (*WorkingSetStep)(const WorkingSet *set, double *d, bool *is_flat);

/* Records the active set, the releases, the multipliers and the direction at x. `replace` may be NULL. */
void working_set_direction(Trace *trace, const double *x, LineStep *line, bool converged,
                           WorkingSetStep replace);
