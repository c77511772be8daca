/* The points at which a method ends from many starts. */
#pragma once

#include "solver/trace.h"

/* A basin is an index into the ends, MAX_BASINS for any further end, or one of these. */
enum {
    BASIN_UNKNOWN = -3, /* No run has been made. */
    BASIN_REFUSED = -2, /* The method does not accept the start. */
    BASIN_NOWHERE = -1, /* The run does not converge. */
    MAX_BASINS = 10,
};

typedef struct {
    const double *x;
    bool is_minimum;
} BasinEnd;

typedef struct {
    BasinEnd ends[MAX_BASINS];
    int count;
} BasinEnds;

/* Runs the trace's method from the start, and returns its basin. An end that is at least `same_distance` from
 * all known ones is added to them, in the arena. */
int basin_of_start(Arena *arena, BasinEnds *known, const Trace *trace, const double *start,
                   double same_distance);
