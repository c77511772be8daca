/* Turns a table of measurements into a fit of a straight line, which the user can then change. */
#pragma once

#include "problem/diagnostic.h"

/* Returns a problem's text, which the caller frees, or NULL with an error whose span is in the contents. */
char *csv_to_fit(Arena *arena, const char *contents, Diagnostic *error);
