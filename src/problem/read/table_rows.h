/* Reads the rows of a table that stands among the formulas, and makes parameters of its cells. */
#pragma once

#include "problem/read/transcript.h"

/* A line of a table: perhaps some words, and then perhaps numbers. */
typedef struct {
    TokenLine line;
    GArray *words;   /* of Run */
    GArray *numbers; /* of Run */
} Row;

static inline Run run_at(const GArray *runs, guint k)
{
    return g_array_index(runs, Run, k);
}

/* Returns the next line that is neither empty nor a rule. */
TokenLine next_row(TokenLine line);
/* Returns false if the line is no row. With `loosely`, a heading may have a unit, and the row may be written
 * as t = [0 1 2] or with bare commas. */
bool read_row(Arena *arena, TokenLine line, bool loosely, Row *row);
/* Returns the token after −2, 2,5 or 1/3, or NULL if no number begins here. */
const Token *after_number(const Token *token);
bool counts_from_one(const GArray *cells);

/* Returns the c of c_ij, cij or c. */
const char *stem_of(Arena *arena, const char *name);
/* Writes `let name = [… ; …]` before `place`, with so many cells in a row. */
void define_from_cells(Transcript *transcript, const Token *place, const Token *heading, const GArray *cells,
                       guint width);
