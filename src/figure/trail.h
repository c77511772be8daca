/* The positions that a figure showed before a slider or the start moved. */
#pragma once

#include "figure/analysis.h"

/* This is an earlier path, or a single point. The last point is the position. */
typedef struct {
    int count;
    const double *points; /* Each has n numbers. */
    double value;         /* On a graph, the position had this height. */
} TrailEntry;

/* Gives a new analysis, which nothing else holds yet, the trail of `earlier` and what that showed at
 * `position`. The trail stays empty if the method or the number of variables differs. */
void trail_continue(Analysis *analysis, const Analysis *earlier, TimelinePosition position);
