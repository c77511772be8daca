/* Where the method ends from each start. The map is coarse at first, and is refined along the basins'
 * borders. */
#pragma once

#include "analysis/basins.h"
#include "figure/views/panel.h"

typedef struct {
    Frame frame;
    int columns, rows;
    int *cells; /* Each holds a basin. */
    BasinEnds found;
    int runs;
    int stride, next; /* The work goes on here. The stride is 0 when it is done. */
} Basins;

/* Goes on from `earlier`, which may be NULL, for a few hundredths of a second. The finished map does not
 * depend on how the work was divided. */
Basins *basins_refine(Arena *arena, const Analysis *analysis, const Frame *frame, const Basins *earlier);
/* Returns the basin at a place, as far as it is known. */
int basins_at(const Basins *basins, Point place);
void basins_draw(Plot *plot, const Analysis *analysis, const Basins *basins);
