/* Why a text cannot be read, or a method cannot run, and where in the text. */
#pragma once

#include "base/arena.h"

/* Byte offsets into the problem's text. An empty span at 0 is "nowhere in particular". */
typedef struct {
    int start, end;
} Span;

/* A change of the text that mends a fault, and that the window offers as one click. */
typedef struct {
    Span span;         /* what is replaced; an empty span inserts */
    char *replacement; /* NULL if there is no such change */
    char *label;       /* a few translated words for the button */
} Fix;

typedef struct {
    Span span;
    char *message;      /* NULL while nothing is wrong */
    char *unknown_name; /* a name that would do as a parameter, or NULL */
    Fix fix;            /* its strings belong to the diagnostic */
} Diagnostic;

/* Keeps the first message that it is given. Returns false, so that a caller can return it. */
bool diagnose(Diagnostic *diagnostic, Span span, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Gives a diagnostic its fix, with copies of the strings, unless it has one. Returns false. */
bool diagnostic_set_fix(Diagnostic *diagnostic, Span span, const char *replacement, const char *label);
/* Returns the text with the fix made. The caller frees it. */
char *fix_apply(const Fix *fix, const char *text);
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
