#pragma once

#include "problem/read/read.h"

/* Fails the test if the text cannot be read. */
Problem *read_valid(const char *text);
/* One line that is the same for equal problems, as in "x, y integer: max 2x + y; -4 + x + y <= 0". */
char *describe(const Problem *problem);
void assert_reads_as(const char *text, const char *description);
void assert_same_problem(const char *text, const char *clean);
/* `expected` is "line:column: part of the message". */
void assert_diagnostic(const char *text, const Diagnostic *error, const char *expected);
void assert_refused(const char *text, const char *expected);
/* Returns NULL if the texts are the same problem, but for the order of the constraints; else how they differ,
 * which the caller frees. */
char *difference_in_meaning(const char *text, const char *plain);
