#include "app/panels/option_number.h"

#include "report/markup.h"

#include <string.h>

/* Returns the number in the first word, or -1. */
static int number_in(Arena *arena, const char *name)
{
    const char *text =
        arena_own(arena, g_utf8_normalize(markup_to_text(arena, name), -1, G_NORMALIZE_NFKC), g_free);
    const char *digits = text + strcspn(text, "0123456789 ");
    return g_ascii_isdigit(*digits) ? (int)g_ascii_strtoll(digits, NULL, 10) : -1;
}

int option_with_number(const char *const *names, int count, int number)
{
    g_autoptr(Arena) arena = arena_new();
    bool has_numbers = false;
    for (int k = 0; k < count; k++) {
        int own = number_in(arena, names[k]);
        if (own == number)
            return k;
        has_numbers = has_numbers || own >= 0;
    }
    return !has_numbers && number <= count ? number - 1 : -1;
}
