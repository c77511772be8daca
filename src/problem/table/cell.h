/* Reads one cell of a table as a spreadsheet, R or pandas writes it. */
#pragma once

#include "problem/diagnostic.h"

#include "math/rational.h"

typedef enum {
    CELL_EMPTY,
    CELL_MISSING, /* It says that there is no value, as NA does. */
    CELL_NUMBER,
    CELL_TEXT,
} CellKind;

typedef struct {
    CellKind kind;
    const char *text;   /* It has no quotes and no outer blanks. */
    const char *number; /* A number's sign, digits, points, commas and exponent are here. */
    const char *unit;   /* This stands before or after a number, and is "" if nothing does. */
    bool is_quoted;
} Cell;

/* The result's strings are `text` itself, or are in the arena. */
Cell cell_of(Arena *arena, const char *text, bool is_quoted);

bool cell_is_common_unit(const char *text);

/* This is what the commas and points in the numbers of one column have shown. */
typedef struct {
    bool comma_groups, point_groups; /* The mark separates thousands, as in 1,234.5 and in 1.234,5. */
    bool comma_is_decimal;           /* It has been seen where it cannot separate thousands. */
} NumberMarks;

void number_marks_learn(NumberMarks *marks, const Cell *cell);
/* Returns whether the number is like 1,500, and the column does not show what the comma means. */
bool cell_has_doubtful_comma(const Cell *cell, NumberMarks marks);
/* Sets the value, with a doubtful comma as a decimal one. Returns false if the cell is no usable number. */
bool cell_value(const Cell *cell, NumberMarks marks, Rational *value);
