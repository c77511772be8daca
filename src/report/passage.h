/* A heading and some lines of markup. */
#pragma once

#include "base/arena.h"

typedef struct {
    Arena *arena;
    const char *title; /* plain text */
    GPtrArray *lines;
} Passage;

Passage passage_new(Arena *arena);
void passage_add(Passage *passage, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* A line that is all mathematics. */
void passage_add_math(Passage *passage, const char *format, ...) G_GNUC_PRINTF(2, 3);
