/* Works out the values that an index runs through. */
#pragma once

#include "problem/read/families.h"
#include "problem/read/ranges.h"
#include "problem/read/reading.h"

typedef struct {
    Reading *reading;
    const Families *families;
    GHashTable *sets; /* a name → the tokens of its values */
    Letters bound;    /* the indices that have a value now */
    long values[LETTER_COUNT];
    const Range *known_ranges[LETTER_COUNT]; /* where the text last gave each letter a range */
    bool may_guess; /* a range may be taken from the variables that the problem has */
    bool is_stuck;  /* a range could not be found; this is no error yet */
    Span stuck_at;
    const char *missing_name; /* the limit that would have given it, or NULL */
} IndexScope;

typedef struct {
    long first, step, count;
    GArray *listed;    /* of long; if it is not NULL, it holds the values. The caller frees it. */
    bool from_members; /* they are those of the variables that the problem has */
} IndexValues;

static inline long index_value(const IndexValues *values, long k)
{
    return values->listed ? g_array_index(values->listed, long, k) : values->first + k * values->step;
}

/* Each returns false on an error, or with `is_stuck` set. */
bool evaluate_whole_number(IndexScope *scope, Run run, long *value);
bool condition_holds(IndexScope *scope, const Condition *condition, bool *holds);
/* What the range leaves open is taken from the names in `term` that have the index as a subscript. */
bool find_index_values(IndexScope *scope, const Range *range, Run term, IndexValues *values);
/* Gives the last subscript of a family, for the n of x_n. */
bool find_last_subscript(IndexScope *scope, const Token *indexed, int position, long *value);
/* Returns the vector or matrix that a stem with so many subscripts names, as a_ij does A; or NULL. */
const Symbol *data_named(const IndexScope *scope, const char *stem, int subscripts);
/* Whether the run is one name that has no value. */
bool is_unknown_limit(const IndexScope *scope, Run run);
