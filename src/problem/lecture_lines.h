/* The statements of a part, by what they define. Only the lecture's own files include this. */
#pragma once

#include "problem/read/statements.h"

static inline const char *span_copy(Arena *arena, const char *text, Span span)
{
    return arena_strndup(arena, text + span.start, span.end - span.start);
}

/* Returns whether it is a setting or a parameter, which a later part can replace. */
bool statement_is_replaceable(const Statement *statement);
/* Returns whether both give the same setting or the same parameter. */
bool statements_define_same(const Statement *a, const Statement *b);
/* Returns the first statement that defines the same as `like`, or NULL. */
const Statement *outline_find_same(Outline outline, const Statement *like);
