/* The syntax of an index's range: j = 1, …, 4, i ∈ I, 1 ≤ i < j ≤ n, or only the letter. */
#pragma once

#include "problem/read/run.h"

/* An index is a Latin letter, and a set of them has a bit for each. */
typedef guint64 Letters;
enum { LETTER_COUNT = 52, MAX_RANGES = 8 };

/* Returns the number of a letter that can be an index, or -1. The letters x, y and z cannot. */
int letter_number(char letter);
/* Returns the set that holds only the token's letter; it is empty if the token can be no index. */
Letters letter_of(const Token *token);
Letters letters_named(const char *letters);
/* Returns the letters that stand as words in the run. */
Letters letters_in(Run run);

typedef struct {
    const Token *index;
    Run values;    /* what follows = or ∈; it is empty if nothing does */
    Run low, high; /* the limits, where they are written apart; either may be empty */
} Range;

typedef struct {
    Run left, right;
    const Token *relation;
} Condition;

typedef struct {
    Range ranges[MAX_RANGES];
    Condition conditions[MAX_RANGES];
    int range_count, condition_count;
} Ranges;

/* Returns the token after a whole number such as 4, n or n − 1; or `first`, if none begins there. */
const Token *skip_whole_number(const Token *first, const Token *end);
/* Reads one range or condition over the `indices` at the start of the run, and adds it. Returns the token
 * after it, or NULL if there is none. A letter with no values is one only if `bare_letters` is set. */
const Token *ranges_read_one(Arena *arena, Ranges *ranges, Run run, Letters indices, bool bare_letters);
/* Reads a list of them, and returns whether it fills the run. */
bool ranges_read_all(Arena *arena, Ranges *ranges, Run run);
/* Adds a range with no values for each of the letters that has none. */
void ranges_add_letters(Arena *arena, Ranges *ranges, Letters letters, Span span);
Letters ranges_letters(const Ranges *ranges);

static inline bool range_is_given(const Range *range)
{
    return run_length(range->values) > 0 || run_length(range->high) > 0;
}
