#include "problem/source.h"

#include "base/i18n.h"
#include "problem/import/csv.h"
#include "problem/import/lp.h"
#include "problem/import/model_text.h"
#include "problem/import/mps.h"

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

static bool contains(const char *bytes, size_t length, const char *mark, size_t mark_length)
{
    for (size_t i = 0; i + mark_length <= length; i++)
        if (bytes[i] == *mark && memcmp(bytes + i, mark, mark_length) == 0)
            return true;
    return false;
}

/* Excel's, LibreOffice's and Numbers' workbooks are ZIP archives, and Excel's older ones are compound files.
 */
static bool is_workbook(const char *bytes, size_t length)
{
    static const char *const members[] = {"xl/", "opendocument.spreadsheet", "Index/Tables"};
    static const char stream[] = "W\0o\0r\0k\0b\0o\0o\0k";
    for (size_t k = 0; begins_with(bytes, length, "PK\3\4") && k < G_N_ELEMENTS(members); k++)
        if (contains(bytes, length, members[k], strlen(members[k])))
            return true;
    return begins_with(bytes, length, "\xd0\xcf\x11\xe0") && contains(bytes, length, stream, sizeof stream);
}

static char *refuse_workbook(Diagnostic *error)
{
    diagnose(
        error, (Span){0},
        _("a workbook cannot be opened; copy its cells and paste them under “data:”, or save it as CSV"));
    return NULL;
}

char *source_decode(const char *bytes, size_t length, Diagnostic *error)
{
    if (is_workbook(bytes, length))
        return refuse_workbook(error);
    if (begins_with(bytes, length, "\x1f\x8b")) {
        diagnose(error, (Span){0}, _("the file is compressed; unpack it first"));
        return NULL;
    }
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

static char *convert_lp(Arena *arena, const char *contents, Diagnostic *error)
{
    const Model *model = model_read_lp(arena, contents, error);
    return model ? model_write(model, error) : NULL;
}

static char *convert_mps(Arena *arena, const char *contents, Diagnostic *error)
{
    const Model *model = model_read_mps(arena, contents, error);
    return model ? model_write(model, error) : NULL;
}

static char *convert_workbook(Arena *arena, const char *contents, Diagnostic *error)
{
    return refuse_workbook(error);
}

typedef struct {
    const char *extension;
    char *(*convert)(Arena *arena, const char *contents, Diagnostic *error);
} ForeignFormat;

static const ForeignFormat *foreign_format_of(const char *file_name)
{
    static const ForeignFormat formats[] = {
        {".lp", convert_lp},        {".mps", convert_mps},       {".csv", csv_to_fit},
        {".tsv", csv_to_fit},       {".xlsx", convert_workbook}, {".xls", convert_workbook},
        {".ods", convert_workbook},
    };
    const char *dot = strrchr(file_name, '.');
    for (size_t k = 0; dot && k < G_N_ELEMENTS(formats); k++)
        if (g_ascii_strcasecmp(dot, formats[k].extension) == 0)
            return &formats[k];
    return NULL;
}

bool source_is_foreign(const char *file_name)
{
    return foreign_format_of(file_name) != NULL;
}

char *source_convert(const char *file_name, const char *contents, Diagnostic *error)
{
    const ForeignFormat *format = foreign_format_of(file_name);
    g_autoptr(Arena) arena = arena_new();
    return format ? format->convert(arena, contents, error) : g_strdup(contents);
}
