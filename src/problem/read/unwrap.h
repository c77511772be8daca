/* Removes what a source wraps a problem in: the marks of a PDF, Word, Markdown, LaTeX or a program. */
#pragma once

#include "base/arena.h"

/* Returns a copy of the text in the arena, in which each piece of wrapping is overwritten by blanks or by a
 * plainer spelling. Everything else keeps its byte offset, so a span of the copy is a span of the text.
 * Settings and rows of data stay as they are. */
const char *unwrap(Arena *arena, const char *text);
