#include "report/section.h"

Section section_new(Arena *arena)
{
    return (Section){arena, "", arena_pointers(arena)};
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
