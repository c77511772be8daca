/* Finds the names that a column's heading gives it. */
#pragma once

#include "base/arena.h"

/* The names are spelt as the reader of the problem language spells them, and are in the arena. */
typedef struct {
    const char *name; /* `Sample mass (g)` gives Sample_mass, and `t/s` gives t. It is NULL without a word. */
    const char **parts; /* These words of a longer heading may be meant, as t is in `Time t (s)` and `Time
                           (t)`. The list ends with NULL. */
    const char *unit;   /* This is what follows the name, or "". */
} Heading;

Heading heading_of(Arena *arena, const char *text);
