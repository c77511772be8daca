/* The runs that are compared: the pinned ones, and last the current one. */
#pragma once

#include "solver/trace.h"

typedef struct {
    const Trace *trace;  /* It is NULL if the pin cannot be run. */
    const char *error;   /* It says why the pin cannot be run, translated; or is NULL. */
    const double *limit; /* The run approaches this point, which is found to full accuracy; or it is NULL. */
} PinnedRun;

/* Returns a list of PinnedRun in the arena. A run that is among the `earlier` ones, which may be NULL, is not
 * solved again. */
GArray *pinned_runs_of(Arena *arena, const Trace *trace, const GArray *earlier);
/* Returns the text with the run pinned: its method, start, parameters and μ, p or u. The caller frees it. */
char *pinned_runs_add(const Trace *trace);
