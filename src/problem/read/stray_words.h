/* Refuses a word that would become a variable, but was probably meant as something else. */
#pragma once

#include "problem/read/reading.h"

/* Looks for units, words of another notation, and names that differ only in case or alphabet. The products
 * must have been split. `columns` are the names of a table's, or NULL. Returns false, with an error, if it
 * finds one. */
bool check_stray_words(Reading *reading, const GPtrArray *columns);
