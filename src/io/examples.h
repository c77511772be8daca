/* The bundled examples. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;
    const char *topic;    /* untranslated */
    const char *keywords; /* A search finds the topic by these words, in both languages. */
} Example;

/* In the order in which a course meets them, ending with a NULL name. */
const Example *examples_all(void);
/* The same list, with the lectures in front. Their texts are in parts (problem/lecture.h). */
const Example *examples_with_lectures(void);
/* The text with its title and note in the current language only; NULL if there is no such example. */
char *example_text(const char *name);
/* The text of its first part, which is a problem. */
char *example_first_part(const char *name);
char *example_title(const char *name);
