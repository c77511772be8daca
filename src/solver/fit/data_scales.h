/* The sizes that a parameter of a fit is likely to have, judged from the data alone. */
#pragma once

#include "problem/problem.h"

typedef struct {
    double low, high; /* A column's values lie between these. */
} ColumnRange;

typedef struct {
    int count;           /* There is at least one range. */
    ColumnRange *ranges; /* They are those of the columns that stand beside a parameter. */
    int rows;
} DataScales;

/* The ranges are in the arena. */
DataScales data_scales_of(Arena *arena, const Problem *problem);
/* Returns a random value: a place in a column, a length or a rate along one, the square of such, or a pure
 * number.
 */
double data_scales_draw(const DataScales *scales, GRand *random);
/* Returns a list of doubles, in the arena, that covers all of those closely enough for a search in one
 * parameter. */
GArray *data_scales_list(Arena *arena, const DataScales *scales);
