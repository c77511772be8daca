/* What each name stands for. */
#pragma once

#include "problem/read/reading.h"

/* What a word stands for. An unknown one becomes a variable, unless names are closed. */
Value names_resolve(Reading *reading, const Token *word);
Symbol *names_define(Reading *reading, const char *name, Value value);

/* Returns all the variables so far as a column, in their order. */
Value names_every_variable(Reading *reading, const Token *token);

/* Sorts the numbered names among `reading->words` by their stems. */
void names_find_components(Reading *reading);
/* Learns that a variable is a vector, so that the text must be read again. */
void names_make_vector(Reading *reading, const Symbol *symbol, int length);
/* How many of x1, x2, … the text has, for the name x; 0 if they are listed beside it. */
int names_count_components(const Reading *reading, const char *name);

void names_sort_variables(Reading *reading);
/* Negative if a comes before b: x2 before x10. */
int names_compare(const char *a, const char *b);
