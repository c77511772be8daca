#include "problem/source.h"

#include "base/i18n.h"
#include "problem/import/model.h"

#include <string.h>

static bool begins_with(const char *bytes, size_t length, const char *mark)
{
    return length >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0;
}

static const char *encoding_of(const char *bytes, size_t length)
{
    if (begins_with(bytes, length, "\xff\xfe"))
        return "UTF-16LE";
    if (begins_with(bytes, length, "\xfe\xff"))
        return "UTF-16BE";
    /* Without a mark, UTF-16 shows as a zero in every other byte. */
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < length; i++)
        zeros[i % 2] += bytes[i] == 0;
    if (zeros[0] + zeros[1] > length / 4)
        return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
    return g_utf8_validate_len(bytes, length, NULL) || begins_with(bytes, length, "\xef\xbb\xbf")
               ? "UTF-8"
               : "WINDOWS-1252";
}

char *source_decode(const char *bytes, size_t length, Diagnostic *error)
{
    if (length > MAX_TEXT_BYTES) {
        diagnose(error, (Span){0}, _("the text is too long: the limit is 4 MiB"));
        return NULL;
    }
    gsize used = 0, size = 0;
    g_autofree char *text = g_convert(length ? bytes : "", (gssize)length, "UTF-8",
                                      encoding_of(bytes, length), &used, &size, NULL);
    if (!text || used != length || strlen(text) != size) {
        diagnose(error, (Span){0}, _("the file is not text in UTF-8, UTF-16 or Windows-1252"));
        return NULL;
    }
    GString *plain = g_string_sized_new(size);
    for (const char *p = text + (begins_with(text, size, "\xef\xbb\xbf") ? 3 : 0); *p; p++) {
        bool ends_dos_file = *p == '\x1a' && !p[1];
        if (!ends_dos_file && !(*p == '\r' && p[1] == '\n'))
            g_string_append_c(plain, *p == '\r' ? '\n' : *p);
    }
    return g_string_free(plain, FALSE);
}

static bool has_extension(const char *file_name, const char *extension)
{
    const char *dot = strrchr(file_name, '.');
    return dot && g_ascii_strcasecmp(dot, extension) == 0;
}

bool source_is_foreign(const char *file_name)
{
    return has_extension(file_name, ".lp") || has_extension(file_name, ".mps");
}

char *source_convert(const char *file_name, const char *contents, Diagnostic *error)
{
    if (!source_is_foreign(file_name))
        return g_strdup(contents);
    g_autoptr(Arena) arena = arena_new();
    Model *model = (has_extension(file_name, ".lp") ? model_read_lp : model_read_mps)(arena, contents, error);
    return model ? model_write(model, error) : NULL;
}
