/* The families of numbered names in a text, such as x1, x2, x3 or x11, x12, x21. */
#pragma once

#include "problem/read/run.h"

enum { MAX_SUBSCRIPTS = 4 };

typedef struct {
    Arena *arena;
    GHashTable *members; /* a stem → a GPtrArray of the endings of its names, such as "12" or "1_2" */
    GHashTable *names;   /* all those names */
} Families;

Families families_new(Arena *arena);
void families_add(Families *families, const char *name);
/* Adds the numbered names among the tokens, also those run together as in c1x1. */
void families_learn(Families *families, Run run);
/* Returns the endings, or NULL if no name has this stem. */
const GPtrArray *families_members(const Families *families, const char *stem);
/* Reads an ending as so many subscripts: "12" is 12, or 1 and 2. Returns false if it has another number of
 * them. */
bool ending_as_subscripts(const char *ending, int count, long *subscripts);
/* Returns the length of the name without its ending. */
size_t stem_length(const char *name);
