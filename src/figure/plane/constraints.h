/* Draws a region: its area, its borders and their labels. */
#pragma once

#include "figure/draw/plot.h"
#include "figure/plane/region.h"

void region_fill(Plot *plot, const Region *region, double tint);
/* Draws thin lines, thick where they bound the region. Those that are `relaxed` (which may be NULL) are
 * dashed. */
void region_outline(Plot *plot, const Region *region, const bool *relaxed);
/* Draws short strokes on the side of a border that is not allowed. */
void border_hatch(Plot *plot, const Path *path, Role role);
/* Draws the points with whole coordinates, unless they are too dense: solid where feasible, and hollow where
 * only relaxed constraints are broken. */
void region_lattice(Plot *plot, const Region *region, const bool *relaxed);

/* Finds and reserves room for the number of a constraint, by its line or at the end of a leader line. */
bool border_fit_number(Plot *plot, const Region *region, int index, bool hatched, Item *label);
/* Finds room for a label on each constraint. One that got none has no markup. */
Item *region_place_labels(Plot *plot, const Region *region, bool hatched);
