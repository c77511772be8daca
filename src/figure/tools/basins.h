/* Where the method ends from each start. The map is coarse at first, and is refined along the basins'
 * borders. */
#pragma once

#include "figure/views/panel.h"

enum { BASIN_UNKNOWN = -3, BASIN_REFUSED, BASIN_NOWHERE, MAX_BASINS = 10 };

typedef struct {
    const double *x;
    bool is_minimum;
} BasinEnd;

typedef struct {
    Frame frame;
    int columns, rows;
    int *cells; /* an index into `ends`, MAX_BASINS for any further end, or one of the above */
    BasinEnd ends[MAX_BASINS];
    int end_count, runs;
    int stride, next; /* where the work goes on; the stride is 0 when it is done */
} Basins;

/* Goes on from `earlier`, which may be NULL, for a few hundredths of a second. The finished map does not
 * depend on how the work was divided. */
Basins *basins_refine(Arena *arena, const Analysis *analysis, const Frame *frame, const Basins *earlier);
/* As far as it is known. */
int basins_at(const Basins *basins, Point place);
void basins_draw(Plot *plot, const Analysis *analysis, const Basins *basins);
