/* Finds the word that was probably meant. */
#pragma once

#include <glib.h>

typedef struct {
    const char *typed;
    const char *best; /* It is NULL while no candidate is near enough. */
    int distance;
} NearMiss;

/* Begins a search that allows one edit in a short word, and two in a long one. No word is copied. */
NearMiss near_miss_for(const char *typed);
/* Makes the candidate the best if it is nearer than all before it. */
void near_miss_consider(NearMiss *miss, const char *candidate);

/* Returns only the letters and digits, in lower case and without accents, so that “Line search” and
 * “line-search” are the same. The caller frees it. */
char *spelling_folded(const char *text);
/* Returns the names in a list such as "Start point|initial point", each followed by its Swedish translation.
 * The list may be NULL. The caller frees the result. */
GStrv spelling_names_in(const char *list);
