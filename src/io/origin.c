#include "io/origin.h"

#include "io/input.h"
#include "problem/source.h"

Origin origin_copy(const Origin *origin)
{
    return (Origin){.name = g_strdup(origin->name),
                    .path = g_strdup(origin->path),
                    .checksum = g_strdup(origin->checksum)};
}

void origin_clear(Origin *origin)
{
    g_free(origin->name);
    g_free(origin->path);
    g_free(origin->checksum);
    *origin = (Origin){0};
}

char *origin_checksum(GBytes *bytes)
{
    return g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
}

char *origin_read_file(const char *path, Origin *origin, char **message)
{
    g_autoptr(GBytes) bytes = NULL;
    char *text = input_read_file(path, &bytes, message);
    if (!text || g_str_equal(path, "-"))
        return text;
    *origin = (Origin){.name = g_filename_display_basename(path)};
    if (!source_is_foreign(path) && !input_is_figure(path, bytes)) {
        origin->path = g_canonicalize_filename(path, NULL);
        origin->checksum = origin_checksum(bytes);
    }
    return text;
}
