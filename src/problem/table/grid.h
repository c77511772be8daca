/* Finds the headings and the rows of a table, as a spreadsheet, R, pandas, NumPy, Markdown or LaTeX writes
 * it. */
#pragma once

#include "problem/table/layout.h"

/* This tells the user of a reading that may not be the one meant. */
typedef struct {
    Span span;
    const char *text;
} GridNote;

typedef struct {
    GridRow headings;  /* A column without a heading has an empty cell here. */
    bool has_headings; /* Otherwise all those cells are empty. */
    GArray *rows;      /* Each is a GridRow. */
    const char *title; /* This is the first line above the headings, or NULL. */
    char separator;    /* A space stands for any blanks. */
    GArray *notes;     /* Each is a GridNote. */
} Grid;

/* Reads the table in a span of the text, into the arena. It may have no rows. Returns false, with an error,
 * if a row does not fit the headings or a limit is passed. */
bool grid_read(Arena *arena, const char *text, Span span, WantedColumns wanted, Grid *grid,
               Diagnostic *error);

Span grid_row_span(const Grid *grid, guint row);
/* A row that ends early has empty cells. */
const Cell *grid_cell(const Grid *grid, guint row, int column);
int grid_count(const Grid *grid, int column, CellKind kind);
NumberMarks grid_marks(const Grid *grid, int column);
/* Returns whether a column counts the rows, from 0 or from 1. */
bool grid_column_counts_rows(const Grid *grid, int column);
