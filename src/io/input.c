#include "io/input.h"

#include "base/i18n.h"
#include "base/printable.h"
#include "io/failure.h"
#include "problem/embedded.h"
#include "problem/problem.h"
#include "problem/source.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdio.h>

/* UTF-16 takes two bytes a character. Reading stops just beyond, so that an endless input ends too. */
enum { MAX_FILE_BYTES = 2 * MAX_TEXT_BYTES + 2, MAX_FIGURE_BYTES = 256 << 20 };

char *input_display_name(const char *path)
{
    g_autofree char *name = g_filename_display_name(path);
    return printable_line(name);
}

static GBytes *read_bytes(const char *path, char **message)
{
    FILE *file = g_str_equal(path, "-") ? stdin : g_fopen(path, "rb");
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    guint8 block[BUFSIZ];
    guint limit = MAX_FILE_BYTES;
    for (size_t count = 1; file && count > 0 && bytes->len <= limit;) {
        count = fread(block, 1, sizeof block, file);
        if (bytes->len == 0 && embedded_is_figure((const char *)block, count))
            limit = MAX_FIGURE_BYTES;
        g_byte_array_append(bytes, block, count);
    }
    int failure = !file || ferror(file) ? errno : 0;
    if (!failure && bytes->len > limit)
        failure = EFBIG;
    if (file && file != stdin)
        fclose(file);
    if (!failure)
        return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
    g_autofree char *name = input_display_name(path);
    *message = g_strdup_printf(_("%s: cannot be read: %s"), name, failure_of_errno(failure));
    return NULL;
}

static char *located(const char *name, const char *text, const Diagnostic *error)
{
    if (!text)
        return g_strdup_printf("%s: %s", name, error->message);
    TextPosition position = text_position(text, error->span.start);
    return g_strdup_printf("%s:%d:%d: %s", name, position.line, position.column, error->message);
}

bool input_is_figure(const char *path, GBytes *bytes)
{
    return embedded_names_figure(path) ||
           embedded_is_figure(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

char *input_read_file(const char *path, GBytes **original, char **message)
{
    g_autoptr(GBytes) bytes = read_bytes(path, message);
    if (!bytes)
        return NULL;
    g_auto(Diagnostic) error = {0};
    g_autofree char *name = input_display_name(path);
    gsize length = 0;
    const char *data = g_bytes_get_data(bytes, &length);
    g_autofree char *contents = NULL;
    char *text = NULL;
    if (input_is_figure(path, bytes)) {
        text = embedded_text(data, length, &error);
    } else {
        contents = source_decode(data ? data : "", length, &error);
        text = contents ? source_convert(path, contents, &error) : NULL;
    }
    if (!text)
        *message = located(name, contents, &error);
    else if (original)
        *original = g_steal_pointer(&bytes);
    return text;
}
