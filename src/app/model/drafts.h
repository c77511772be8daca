/* What is done to a lecture while it is presented. Each part has its own draft of the whole text, so that a
 * change in one part does not pass on to those that inherit from it. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct Drafts Drafts;

/* Copies the text as it was prepared. */
Drafts *drafts_new(const char *prepared);
void drafts_free(Drafts *drafts);
const char *drafts_prepared(const Drafts *drafts);

void drafts_set(Drafts *drafts, int part, const char *text);
/* Returns the prepared text if the part has no draft. */
const char *drafts_get(const Drafts *drafts, int part);
/* Adds a last part to the prepared text and to every draft. */
void drafts_add_part(Drafts *drafts, const char *title, const char *problem_text);
/* Returns `text`, which is the draft of `part`, with the changes to all other parts. The caller frees it. */
char *drafts_merge(const Drafts *drafts, int part, const char *text);

/* Returns whether two texts differ in more than the view, the zoom and the turn. */
bool texts_differ_beyond_view(const char *first, const char *second);
