#include "base/printable.h"

#include <stdbool.h>
#include <string.h>

enum { FIRST_CONTROL_PICTURE = 0x2400, DELETE = 0x7f, DELETE_PICTURE = 0x2421, REPLACEMENT = 0xfffd };

/* These embed, override or isolate the direction of writing, and so can reorder the rest of a line. */
static bool reorders(gunichar c)
{
    return (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
}

static gunichar visible_form(gunichar c)
{
    if (c < ' ')
        return FIRST_CONTROL_PICTURE + c;
    if (c == DELETE)
        return DELETE_PICTURE;
    return g_unichar_iscntrl(c) || reorders(c) ? REPLACEMENT : c;
}

static char *printable(const char *text, const char *kept)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *out = g_string_sized_new(strlen(valid));
    for (const char *p = valid; *p; p = g_utf8_next_char(p))
        g_string_append_unichar(out, strchr(kept, *p) ? (gunichar)*p : visible_form(g_utf8_get_char(p)));
    return g_string_free(out, FALSE);
}

char *printable_text(const char *text)
{
    return printable(text, "\t\n");
}

char *printable_line(const char *text)
{
    return printable(text, "\t");
}
