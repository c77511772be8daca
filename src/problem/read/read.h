/* The reader of the problem language (docs/language.md). */
#pragma once

#include "problem/problem.h"

/* Returns NULL, with the reason in `error`, if the text is not a problem. */
Problem *problem_read(const char *text, Diagnostic *error);
