/* The `data:` of a fit, as pasted from a spreadsheet. */
#pragma once

#include "problem/read/reading.h"

typedef struct {
    GPtrArray *columns; /* their names */
    bool *needed;       /* for each column: whether the problem may mention it */
    GPtrArray *cells;   /* of Expr, by rows; NULL where not needed */
    GArray *row_spans;
} Table;

bool read_table(Reading *reading, const Statement *data, Table *table);
