/* Lists all the simple paths between two nodes of a small graph, or all its spanning trees. */
#pragma once

#include "problem/structure.h"

enum { MAX_EDGES = 40, MAX_EDGE_SETS = 50000 };

/* Returns the sets as guint64, with a bit for each edge, in a list that the arena owns. Returns NULL if there
 * are too many, or if they take too long to list. */
GArray *edge_sets_of(Arena *arena, const Structure *graph, int edge_count);
