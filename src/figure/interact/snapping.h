/* A dragged point jumps to round numbers, and to the borders and vertices of the region. */
#pragma once

#include "figure/views/panel.h"

/* It jumps this far, in the scene, to a vertex, to an edge and to a round number. */
#define VERTEX_SNAP 12.0
#define EDGE_SNAP 8.0
#define ROUNDING_SNAP 4.5

/* Returns the size in the data of one unit of the scene. */
Point frame_unit(const Frame *frame);
/* Returns the distance in the scene between two points of the data. */
double frame_distance(const Frame *frame, Point a, Point b);
/* Returns the number with the fewest digits within the tolerance. */
double snap_number(double value, double tolerance);
/* Returns whether the number has at most three decimals, as one that is dragged to mostly has. */
bool is_short_decimal(double value);
/* Returns a round point near p; or with `to_borders`, a vertex or a point of a linear constraint if one is
 * near. */
Point snap_to_lines(const Panel *panel, const Problem *problem, Point p, bool to_borders);
/* Does the same, and also snaps to curved borders and to where they cross. */
Point snap_to_curves(const Panel *panel, const Problem *problem, Point p);
