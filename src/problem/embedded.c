#include "problem/embedded.h"

#include "base/i18n.h"

#include <string.h>

static const char BEGINNING[] = "optiskop-source:", END = ';';
enum { CHECKSUM_DIGITS = 16, LINE_LENGTH = 76 };

static char *checksum_of(const void *text, size_t length)
{
    char *checksum = g_compute_checksum_for_data(G_CHECKSUM_SHA256, text, length);
    checksum[CHECKSUM_DIGITS] = '\0';
    return checksum;
}

char *embedded_block(const char *text, const char *prefix)
{
    g_autofree char *checksum = checksum_of(text, strlen(text));
    g_autofree char *code = g_base64_encode((const guchar *)text, strlen(text));
    GString *block = g_string_new(NULL);
    g_string_append_printf(block, "%s%s%s", prefix, BEGINNING, checksum);
    for (size_t at = 0, length = strlen(code); at < length; at += LINE_LENGTH)
        g_string_append_printf(block, "\n%s%.*s", prefix, LINE_LENGTH, code + at);
    g_string_append_printf(block, "%c\n", END);
    return g_string_free(block, FALSE);
}

bool embedded_names_figure(const char *file_name)
{
    static const char *const extensions[] = {".svg", ".pdf", ".png", ".gif", ".html", ".htm", NULL};
    const char *dot = strrchr(file_name, '.');
    g_autofree char *extension = g_ascii_strdown(dot ? dot : "", -1);
    return g_strv_contains(extensions, extension);
}

/* Returns the last occurrence, or NULL. A figure's own block comes after any title that imitates one. */
static const char *find_last(const char *bytes, size_t length, const char *mark)
{
    size_t size = strlen(mark);
    for (size_t end = length; end >= size; end--)
        if (bytes[end - size] == *mark && memcmp(bytes + end - size, mark, size) == 0)
            return bytes + end - size;
    return NULL;
}

bool embedded_is_figure(const char *bytes, size_t length)
{
    static const char *const openings[] = {"\x89PNG", "%PDF-",          "GIF89a", "<?xml",
                                           "<svg",    "<!DOCTYPE html", "<html",  "\\begin{tikzpicture}"};
    for (size_t k = 0; k < G_N_ELEMENTS(openings); k++)
        if (length >= strlen(openings[k]) &&
            g_ascii_strncasecmp(bytes, openings[k], strlen(openings[k])) == 0)
            return true;
    return find_last(bytes, length, BEGINNING) && find_last(bytes, length, "\\end{tikzpicture}");
}

/* `block` follows the keyword. Returns NULL if it is damaged. */
static char *decode(const char *block, size_t length)
{
    const char *end = memchr(block, END, length);
    if (!end || end - block < CHECKSUM_DIGITS)
        return NULL;
    /* The decoder passes over line ends and comment signs, which are not in its alphabet. */
    g_autofree char *code = g_strndup(block + CHECKSUM_DIGITS, end - block - CHECKSUM_DIGITS);
    gsize size = 0;
    g_autofree guchar *text = g_base64_decode(code, &size);
    g_autofree char *checksum = checksum_of(text, size);
    bool is_whole = size > 0 && memcmp(checksum, block, CHECKSUM_DIGITS) == 0 &&
                    g_utf8_validate_len((const char *)text, size, NULL);
    return is_whole ? g_strndup((const char *)text, size) : NULL;
}

char *embedded_text(const char *bytes, size_t length, Diagnostic *error)
{
    const char *found = find_last(bytes, length, BEGINNING);
    if (!found) {
        diagnose(error, (Span){0},
                 _("the file holds no problem: it was exported without its text, or by another program"));
        return NULL;
    }
    const char *block = found + strlen(BEGINNING);
    char *text = decode(block, bytes + length - block);
    if (!text)
        diagnose(error, (Span){0}, _("the problem’s text in this file is damaged"));
    return text;
}
