/* Gives one form to x_ij, xij, x_{i+1}, x[i][j] and x(1): a TOKEN_INDEXED with its subscripts in round
 * brackets. */
#pragma once

#include "problem/read/families.h"
#include "problem/read/ranges.h"
#include "problem/read/reading.h"

typedef struct {
    Reading *reading;
    const Families *families;
    GHashTable *stems;       /* those that have been seen with an index */
    GHashTable *plain_names; /* words such as T_i, whose last letter is no index */
    GHashTable *bracketed;   /* the stems that are written x(1) or x[0] somewhere */
    Letters declared;        /* the indices that have a range on a line of their own */
    Letters elsewhere;       /* those that some statement gives a range */
    Letters numbers;         /* the parameters that are whole numbers */
    bool counts_from_zero;   /* x[0] is the first entry, as in Python */
} Subscripts;

/* The parameters must have been read. */
Subscripts subscripts_new(Reading *reading, const Families *families);
/* Returns the statement's tokens in that form, and gives the letters that are indices in it. */
const Token *subscripts_mark(Subscripts *subscripts, const Statement *statement, Letters *indices);
/* Returns the letters that the run gives several values, or names after "for all" or under a sum. */
Letters declared_indices(Run run);

/* Splits the subscripts after a TOKEN_INDEXED. Returns their number, which is 0 if there are too many. */
int subscripts_of(const Token *indexed, Run subscripts[MAX_SUBSCRIPTS]);
/* Whether the subscripts after a TOKEN_INDEXED count from 0. */
bool subscripts_count_from_zero(const Token *indexed);
