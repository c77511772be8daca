#include "report/passage.h"

Passage passage_new(Arena *arena)
{
    return (Passage){arena, "", arena_pointers(arena)};
}

void passage_add(Passage *passage, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(passage->lines, arena_own(passage->arena, g_strdup_vprintf(format, arguments), g_free));
    va_end(arguments);
}

void passage_add_math(Passage *passage, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *math = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    passage_add(passage, "$%s$", math);
}
