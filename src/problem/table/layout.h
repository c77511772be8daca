/* Finds what separates a table's cells, and which of its first lines has the headings. */
#pragma once

#include "problem/table/lines.h"

/* This says whether the problem uses the column with a heading. `test` is NULL while there is no problem yet.
 */
typedef struct {
    bool (*test)(const char *heading, void *data);
    void *data;
} WantedColumns;

typedef struct {
    const char *separator;
    int heading_line; /* This is -1 if no line names the columns. */
    GridRow headings;
    GridRow fullest; /* This row has the most numbers. Its count is 0 if no row has any. */
} Layout;

Layout layout_of(Arena *arena, const GArray *lines, WantedColumns wanted);
/* Splits a row that should have `width` cells. A `#` begins a comment, unless that would leave it too few. */
GridRow layout_split(Arena *arena, GridLine line, const char *separator, int width);
/* Returns whether a row has only units, as one under the headings may. */
bool row_has_only_units(GridRow row);
