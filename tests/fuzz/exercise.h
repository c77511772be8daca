/* Takes the bytes of a file as far as they go: to a problem, a run, its worked steps and its figures. */
#pragma once

#include <glib.h>

typedef enum { REACH_BYTES, REACH_TEXT, REACH_PROBLEM, REACH_TRACE, REACH_FIGURES } Reach;

/* The name picks the reader. After `seconds` the work is cancelled, and what was reached is returned. */
Reach exercise(const char *file_name, const char *bytes, size_t length, double seconds);
