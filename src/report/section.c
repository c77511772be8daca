#include "report/section.h"

Section section_new(Arena *arena)
{
    return (Section){.arena = arena, .title = "", .lines = arena_pointers(arena)};
}

void section_add(Section *section, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(section->lines, arena_own(section->arena, g_strdup_vprintf(format, arguments), g_free));
    va_end(arguments);
}

void section_add_math(Section *section, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *math = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    section_add(section, "$%s$", math);
}

void sentence_append(GString *text, const char *format, ...)
{
    if (text->len > 0)
        g_string_append_c(text, ' ');
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(text, format, arguments);
    va_end(arguments);
}
