/* A heading and some lines of markup. */
#pragma once

#include "base/arena.h"

typedef struct {
    Arena *arena;
    const char *title; /* It is plain text, and not markup. */
    GPtrArray *lines;
} Section;

/* The arena owns the lines. */
Section section_new(Arena *arena);
void section_add(Section *section, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Adds a line that is all mathematics. */
void section_add_math(Section *section, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Adds a sentence to a paragraph, after a space unless it is the first. */
void sentence_append(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);
