#include "figure/draw/label_names.h"

#include "report/markup.h"

#include <string.h>

enum { LONGEST_NAME = 60 };

const char *label_name(Arena *arena, const char *markup)
{
    const char *text = markup_to_text(arena, markup), *equals = strstr(text, " = ");
    size_t length = equals && equals > text ? (size_t)(equals - text) : strlen(text);
    size_t digits = *text == '(' ? strspn(text + 1, G_CSET_DIGITS) : 0;
    if (digits > 0 && g_str_has_prefix(text + 1 + digits, ") "))
        length = digits + 2;
    char *name = g_strdelimit(arena_strndup(arena, text, length), "\n", ' ');
    if (g_utf8_strlen(name, -1) > LONGEST_NAME)
        *g_utf8_offset_to_pointer(name, LONGEST_NAME) = '\0';
    return g_strstrip(name);
}

/* The decimal mark follows the reader's language, so it does not matter either. */
static char *folded(const char *name)
{
    g_autofree char *plain = g_utf8_normalize(name, -1, G_NORMALIZE_NFKC);
    GString *out = g_string_new(NULL);
    for (const char *p = plain ? g_strdelimit(plain, ",", '.') : ""; *p; p = g_utf8_next_char(p)) {
        gunichar sign = g_utf8_get_char(p);
        if (!g_unichar_isspace(sign) && !strchr("$^_{}", *p))
            g_string_append_unichar(out, sign == 0x2212 ? '-' : sign);
    }
    return g_string_free(out, FALSE);
}

bool label_change_concerns(const OwnMark *mark, const char *name)
{
    if (mark->key != SETTING_MOVE_LABEL && mark->key != SETTING_HIDE_LABEL)
        return false;
    g_autofree char *first = folded(mark->text), *second = folded(name);
    return g_str_equal(first, second);
}

bool label_is_moved(const Problem *problem, const char *markup)
{
    if (!problem || !problem->settings.given[SETTING_MOVE_LABEL])
        return false;
    g_autoptr(Arena) arena = arena_new();
    const char *name = label_name(arena, markup);
    for (int i = 0; i < problem->settings.mark_count; i++)
        if (problem->settings.marks[i].key == SETTING_MOVE_LABEL &&
            label_change_concerns(&problem->settings.marks[i], name))
            return true;
    return false;
}
