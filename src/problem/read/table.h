/* The `data:` of a fit, as pasted from a spreadsheet. */
#pragma once

#include "problem/read/reading.h"

typedef struct {
    GPtrArray *columns; /* their names */
    GPtrArray *cells;   /* of Expr, by rows */
    GArray *row_spans;
} Table;

bool read_table(Reading *reading, const Statement *data, Table *table);
