/* Writes out one clause for each value of its indices, with every sum in it term by term. */
#pragma once

#include "problem/read/index_values.h"
#include "problem/read/sums.h"

typedef struct {
    IndexScope scope;
    GHashTable *sums;                    /* a TOKEN_SUM → its Sum */
    const Ranges *line_ranges;           /* the ranges that the clause's line gives its indices */
    const Range *declared[LETTER_COUNT]; /* those that stand on lines of their own */
    GHashTable *arities;                 /* a stem → its number of subscripts */
    GArray *tokens;                      /* what has been written of the current instance */
    double repetitions;                  /* the product of the lengths of the loops that are running */
    bool skips_missing; /* the innermost loop runs only over the variables that the problem has */
    bool is_missing;    /* the current term names a variable that it does not have */
} Instances;

/* Appends a copy of `statement` to `into` for each value of the `ranges`, with the clause as its tokens.
 * Returns false on an error, if the scope is stuck, or if the text must be read again. */
bool write_instances(Instances *instances, const Statement *statement, Run clause, const Ranges *ranges,
                     GArray *into);
