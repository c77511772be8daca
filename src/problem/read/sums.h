/* Finds the limits and the extent of each sum and product in a statement. */
#pragma once

#include "problem/read/ranges.h"
#include "problem/read/reading.h"

typedef struct {
    Ranges ranges; /* there are none if the sum is of a vector's entries, or is the second of ΣΣ */
    Run term;
    const Token *end; /* the token after the whole sum */
    bool of_entries;
} Sum;

typedef struct {
    Reading *reading;
    GHashTable *sums;   /* a TOKEN_SUM → its Sum */
    Letters indices;    /* the letters that are indices in the statement */
    Letters quantified; /* those that its line gives a range */
    Letters outside;    /* those that stand outside all sums */
    int depth;
} SumFinder;

/* Records the sums of a clause, and gives the indices that no sum binds. Returns false on an error. */
bool find_sums(SumFinder *finder, Run clause, Letters *free_indices);
