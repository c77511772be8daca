/* The runs that are compared: the pinned ones, and last the current one. */
#pragma once

#include "solver/trace.h"

typedef struct {
    const Trace *trace;  /* NULL if the pin cannot be run */
    const char *error;   /* It says why the pin cannot be run, translated; or is NULL. */
    const double *limit; /* the point that it approaches, to full accuracy; or NULL */
} PinnedRun;

/* A pinned run that is unchanged from the `earlier` ones, which may be NULL, is not solved again. */
GArray *pinned_runs_of(Arena *arena, const Trace *trace, const GArray *earlier);
/* The text with the run pinned: its method, start, parameters and μ, p or u. */
char *pinned_runs_add(const Trace *trace);
