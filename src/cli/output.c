#include "cli/output.h"

#include "report/failure.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdbool.h>
#include <unistd.h>

/* g_file_set_contents would replace a symbolic link or a write-protected file, and loses the error number. */

static bool write_all(int file, const char *data, size_t length)
{
    while (length > 0) {
        ssize_t written = write(file, data, length);
        if (written < 0 && errno != EINTR)
            return false;
        data += MAX(written, 0);
        length -= MAX(written, 0);
    }
    return true;
}

/* Closes the file, and returns the first error number or 0. */
static int fill(int file, const void *data, size_t length, bool durable)
{
    if (file < 0)
        return errno;
    int failure = write_all(file, data, length) && (!durable || fsync(file) == 0) ? 0 : errno;
    return close(file) == 0 || failure ? failure : errno;
}

static int replace(const char *path, const GStatBuf *old, const void *data, size_t length)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_build_filename(folder, ".optiskop-XXXXXX", NULL);
    int file = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
    if (file < 0)
        return errno;
    if (old)
        fchmod(file, old->st_mode & 0777);
    int failure = fill(file, data, length, true);
    if (!failure && g_rename(temporary, path) != 0)
        failure = errno;
    if (failure)
        g_unlink(temporary);
    return failure;
}

const char *output_write_file(const char *path, const void *data, size_t length)
{
    g_autofree char *target = realpath(path, NULL);
    GStatBuf old;
    int failure = 0;
    if (g_stat(path, &old) != 0)
        failure = replace(path, NULL, data, length);
    else if (!S_ISREG(old.st_mode) || !target)
        failure = fill(g_open(path, O_WRONLY | O_CLOEXEC, 0), data, length, false);
    else
        failure = g_access(target, W_OK) == 0 ? replace(target, &old, data, length) : errno;
    return failure ? failure_of_errno(failure) : NULL;
}

const char *output_write_figure(const char *path, const Export *export)
{
    g_autoptr(GBytes) bytes = export_render(export);
    return bytes ? output_write_file(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes))
                 : failure_of_errno(work_is_cancelled() ? ECANCELED : ENOMEM);
}
