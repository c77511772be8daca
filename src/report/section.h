/* A heading and some lines of markup. */
#pragma once

#include "base/arena.h"

typedef struct {
    Arena *arena;
    const char *title; /* plain text */
    GPtrArray *lines;
} Section;

Section section_new(Arena *arena);
void section_add(Section *section, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* A line that is all mathematics. */
void section_add_math(Section *section, const char *format, ...) G_GNUC_PRINTF(2, 3);
