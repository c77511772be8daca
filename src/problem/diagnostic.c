#include "problem/diagnostic.h"

bool diagnose(Diagnostic *diagnostic, Span span, const char *format, ...)
{
    if (diagnostic->message)
        return false;
    va_list arguments;
    va_start(arguments, format);
    diagnostic->message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    diagnostic->span = span;
    return false;
}

bool diagnostic_set_fix(Diagnostic *diagnostic, Span span, const char *replacement, const char *label)
{
    if (!diagnostic->fix.replacement)
        diagnostic->fix = (Fix){.span = span, .replacement = g_strdup(replacement), .label = g_strdup(label)};
    return false;
}

char *fix_apply(const Fix *fix, const char *text)
{
    return g_strdup_printf("%.*s%s%s", fix->span.start, text, fix->replacement, text + fix->span.end);
}

void diagnostic_clear(Diagnostic *diagnostic)
{
    g_free(diagnostic->message);
    g_free(diagnostic->unknown_name);
    g_free(diagnostic->fix.replacement);
    g_free(diagnostic->fix.label);
    *diagnostic = (Diagnostic){0};
}

TextPosition text_position(const char *text, int offset)
{
    TextPosition position = {1, 1};
    for (const char *p = text; *p && p < text + offset; p++) {
        if (*p == '\n')
            position = (TextPosition){position.line + 1, 1};
        else if ((*p & 0xc0) != 0x80)
            position.column++;
    }
    return position;
}

const char *text_quote(Arena *arena, const char *text, Span span)
{
    enum { LONGEST = 40 };
    const char *start = text + span.start, *end = start;
    for (int count = 0; end < text + span.end && *end != '\n'; count++, end = g_utf8_next_char(end))
        if (count == LONGEST)
            return arena_printf(arena, "%.*s…", (int)(end - start), start);
    return arena_strndup(arena, start, end - start);
}
