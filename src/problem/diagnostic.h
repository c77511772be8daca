/* Why a text cannot be read, or a method cannot run, and where in the text. */
#pragma once

#include "base/arena.h"

/* Byte offsets into the problem's text. An empty span at 0 is "nowhere in particular". */
typedef struct {
    int start, end;
} Span;

typedef struct {
    Span span;
    char *message;      /* NULL while nothing is wrong */
    char *unknown_name; /* a name that would do as a parameter, or NULL */
} Diagnostic;

/* Keeps the first message that it is given. Returns false, so that a caller can return it. */
bool diagnose(Diagnostic *diagnostic, Span span, const char *format, ...) G_GNUC_PRINTF(3, 4);
void diagnostic_clear(Diagnostic *diagnostic);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Diagnostic, diagnostic_clear)

typedef struct {
    int line, column; /* from 1, in characters */
} TextPosition;

TextPosition text_position(const char *text, int offset);
/* The first line of a span, shortened to fit in a message. */
const char *text_quote(Arena *arena, const char *text, Span span);

static inline Span span_join(Span first, Span last)
{
    return (Span){first.start, last.end};
}

static inline bool span_contains(Span span, int offset)
{
    return offset >= span.start && offset < span.end;
}
