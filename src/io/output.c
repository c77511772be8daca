#include "io/output.h"

#include "base/i18n.h"
#include "io/failure.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <stdlib.h>
#ifdef G_OS_UNIX
#include <unistd.h>
#endif

enum { MAX_LINKS = 40, MAY_WRITE = 2 };

/* A device or a pipe can be neither replaced nor restored. */
static const char *write_device(const char *path, const void *data, size_t length)
{
    FILE *file = g_fopen(path, "wb");
    if (!file)
        return failure_of_errno(errno);
    int failure = fwrite(data, 1, length, file) == length && fflush(file) == 0 ? 0 : errno;
    if (fclose(file) != 0 && !failure)
        failure = errno;
    return failure ? failure_of_errno(failure) : NULL;
}

/* GIO writes a temporary file with the old one's owner, group and mode, and renames it when it is closed. A
 * close that is cancelled leaves the old file, where g_file_replace_contents would put a part of the new one.
 */
static bool replace(GFile *file, const void *data, size_t length, GError **error)
{
    g_autoptr(GOutputStream) out =
        G_OUTPUT_STREAM(g_file_replace(file, NULL, FALSE, G_FILE_CREATE_NONE, NULL, error));
    if (!out)
        return false;
    if (g_output_stream_write_all(out, data, length, NULL, NULL, error))
        return g_output_stream_close(out, NULL, error);
    g_autoptr(GCancellable) cancelled = g_cancellable_new();
    g_cancellable_cancel(cancelled);
    g_output_stream_close(out, cancelled, NULL);
    return false;
}

static bool write_part(GFileIOStream *stream, const char *data, size_t from, size_t to, GError **error)
{
    return from >= to || (g_seekable_seek(G_SEEKABLE(stream), (goffset)from, G_SEEK_SET, NULL, error) &&
                          g_output_stream_write_all(g_io_stream_get_output_stream(G_IO_STREAM(stream)),
                                                    data + from, to - from, NULL, NULL, error));
}

/* Writes into the file itself. What goes beyond the old end comes first, so that a full disk shows before any
 * old byte is touched. After a failure, the old bytes are put back. */
static bool overwrite(GFile *file, GBytes *old, const void *data, size_t length, GError **error)
{
    g_autoptr(GFileIOStream) stream = g_file_open_readwrite(file, NULL, error);
    if (!stream)
        return false;
    size_t old_length = g_bytes_get_size(old), shared = MIN(length, old_length);
    if (write_part(stream, data, shared, length, error) && write_part(stream, data, 0, shared, error) &&
        g_seekable_truncate(G_SEEKABLE(stream), (goffset)length, NULL, error))
        return g_io_stream_close(G_IO_STREAM(stream), NULL, error);
    g_seekable_truncate(G_SEEKABLE(stream), (goffset)old_length, NULL, NULL);
    write_part(stream, g_bytes_get_data(old, NULL), 0, shared, NULL);
    return false;
}

/* Returns whether a new file can take the old one's place in every respect. Where none can, g_file_replace
 * would begin by emptying the old one. */
static bool is_replaceable(const char *path, const GStatBuf *old)
{
#ifdef G_OS_UNIX
    if (old->st_uid != geteuid() || old->st_gid != getegid())
        return false;
#endif
    g_autofree char *folder = g_path_get_dirname(path);
    return old->st_nlink == 1 && g_access(folder, MAY_WRITE) == 0;
}

static bool write_over(GFile *file, const GStatBuf *status, const void *data, size_t length, GError **error)
{
    char *contents = NULL;
    gsize size = 0;
    if (!g_file_get_contents(g_file_peek_path(file), &contents, &size, NULL))
        return replace(file, data, length, error);
    g_autoptr(GBytes) old = g_bytes_new_take(contents, size);
    if (!is_replaceable(g_file_peek_path(file), status))
        return overwrite(file, old, data, length, error);
    if (replace(file, data, length, error))
        return true;
    /* GIO writes into the file itself if there is no room even for an empty temporary file. */
    GStatBuf after;
    if (g_stat(g_file_peek_path(file), &after) == 0 &&
        (after.st_size != status->st_size || after.st_mtime != status->st_mtime)) {
        g_autoptr(GBytes) nothing = g_bytes_new(NULL, 0);
        overwrite(file, nothing, contents, size, NULL);
    }
    return false;
}

/* A link's own folder is kept as it is written, since “..” in the target counts from where that really is. */
static char *without_links(const char *path)
{
    char *target = g_strdup(path);
    for (int k = 0; k < MAX_LINKS; k++) {
        g_autofree char *next = g_file_read_link(target, NULL), *folder = g_path_get_dirname(target);
        if (!next)
            break;
        g_free(target);
        target = g_path_is_absolute(next) ? g_strdup(next) : g_build_filename(folder, next, NULL);
    }
    return target;
}

/* GIO removes “folder/..” from a path without asking whether the folder is a link, so that is resolved first.
 */
static GFile *local_file(const char *path)
{
    g_autofree char *target = without_links(path), *folder = g_path_get_dirname(target),
                    *name = g_path_get_basename(target);
    char *real = NULL;
#ifdef G_OS_UNIX
    real = realpath(folder, NULL);
#endif
    g_autofree char *resolved = g_build_filename(real ? real : folder, name, NULL);
    free(real);
    return g_vfs_get_file_for_path(g_vfs_get_local(), resolved);
}

const char *output_write_file(const char *path, const void *data, size_t length)
{
    GStatBuf old;
    bool exists = g_stat(path, &old) == 0;
    if (!exists && errno != ENOENT)
        return failure_of_errno(errno);
    g_autoptr(GFile) file = local_file(path);
    if (exists && !g_file_test(g_file_peek_path(file), G_FILE_TEST_IS_REGULAR))
        return write_device(path, data, length);
    g_autoptr(GError) error = NULL;
    if (exists ? write_over(file, &old, data, length, &error) : replace(file, data, length, &error))
        return NULL;
    if (!exists)
        g_unlink(g_file_peek_path(file));
    return failure_of_error(error);
}

const char *output_write_figure(const char *path, const Export *export)
{
    g_autoptr(GBytes) bytes = export_render(export);
    if (bytes)
        return output_write_file(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    if (work_is_cancelled())
        return failure_of_errno(ECANCELED);
    const char *failure = export_lecture_failure(export);
    if (!failure && export->sweeps[0].name)
        return _("the problem cannot be solved at any value of the slider");
    return failure ? failure : failure_of_errno(ENOMEM);
}
