/* Splits a table into lines, and a line into cells. */
#pragma once

#include "problem/table/cell.h"

typedef struct {
    Span span;
    const char *text; /* It is composed (NFC), with plain spaces. */
} GridLine;

typedef struct {
    Span span;
    Cell *cells;
    int count;
} GridRow;

/* Returns the end of the line at p. A cell in quotes may go on over several lines of the text. */
const char *grid_line_end(const char *p);
/* Returns the GridLines in a span of the text, without those that are blank or only rule the table. */
GArray *grid_lines(Arena *arena, const char *text, Span span);

bool grid_line_is_comment(GridLine line);

/* A separator is one character, or ", ", or " " for any blanks, or "  " for two blanks or more. With
 * `cuts_comment`, the row ends at a `#` outside quotes. */
GridRow grid_split(Arena *arena, GridLine line, const char *separator, bool cuts_comment);
/* Returns the number of cells up to the last that is not empty. */
int grid_row_extent(GridRow row);
int grid_row_count(GridRow row, CellKind kind);
/* Returns whether the text begins with an error of a spreadsheet, such as #N/A, and so is no comment. */
bool grid_is_spreadsheet_error(const char *text);
