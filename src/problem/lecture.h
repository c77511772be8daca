/* A text in parts. A line `--- Title` begins a part, which is a whole problem, or else the part before it
 * with other settings and parameters. A text with no such line is one part, and is left as it is.
 * Parts count from 0. Nothing here fails, so a text with errors can be split and edited too. */
#pragma once

#include "problem/diagnostic.h"

typedef struct {
    const char *title; /* It is in the current language, and NULL if a first part has none. */
    Span heading;      /* The title stands here in its line. It is empty if there is no such line. */
    Span body;
    bool is_whole; /* It has an objective of its own. */
} LecturePart;

typedef struct {
    Arena *arena;
    const char *text;
    const char *title, *note; /* These are the first such lines above the first part, or NULL. */
    Span preamble;            /* Every whole part inherits these settings and parameters. */
    int count;                /* It is at least 1. */
    const LecturePart *parts;
} Lecture;

/* A part as a text that problem_read takes. */
typedef struct {
    const char *text;
    const int *origins; /* Each byte has its offset in the lecture. It is NULL if the texts are the same. */
    int length;
    int title_length; /* So many bytes at the start are a `title:` line that was made from the heading. */
} PartText;

/* The result borrows the text, and the rest of it is in the arena. */
Lecture lecture_split(Arena *arena, const char *text);
/* Returns whether the text has a line that begins a part. */
bool lecture_has_headings(const Lecture *lecture);
/* Returns the part in which an offset of the lecture's text lies. */
int lecture_part_at(const Lecture *lecture, int offset);

/* The result is in the lecture's arena. */
PartText lecture_part_text(const Lecture *lecture, int index);
/* Returns what a part takes over from the one before it, or from the preamble. */
PartText lecture_inherited_text(const Lecture *lecture, int index);
/* Returns where a span of the part's text, such as an error's, stands in the lecture's text. */
Span part_span_in_lecture(const PartText *part, Span span);
/* Returns where an offset of the lecture's text stands in the part's, or -1 if the part does not use it. */
int part_offset_of(const PartText *part, int lecture_offset);

/* These return a new text of the whole lecture, which the caller frees. */

/* Makes the part mean what `edited` does, and changes no line of another part. A part with no problem of its
 * own gets only the settings and parameters that differ, unless the problem itself does. */
char *lecture_with_part(const Lecture *lecture, int index, const char *edited);
/* Adds a last part that means what `problem_text` does, under another title. */
char *lecture_with_added_part(const Lecture *lecture, const char *title, const char *problem_text);
/* Puts the parts of several texts in a row. A part with no title gets the name of its text. */
char *lecture_join(const char *const *texts, const char *const *names, int count);
