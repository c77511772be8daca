#include "io/output.h"

#include "io/failure.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdio.h>

enum { MAX_LINKS = 40, MAY_WRITE = 2 };

/* g_file_set_contents would replace a symbolic link or a write-protected file, and loses the error number. */

/* Closes the file, and returns the first error number or 0. */
static int fill(FILE *file, const void *data, size_t length, bool durable)
{
    if (!file)
        return errno;
    bool written = fwrite(data, 1, length, file) == length && fflush(file) == 0 &&
                   (!durable || g_fsync(fileno(file)) == 0);
    int failure = written ? 0 : errno;
    return fclose(file) == 0 || failure ? failure : errno;
}

static int replace(const char *path, const GStatBuf *old, const void *data, size_t length)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_build_filename(folder, ".optiskop-XXXXXX", NULL);
    int file = g_mkstemp_full(temporary, O_WRONLY, 0666);
    if (file < 0)
        return errno;
    if (old)
        g_chmod(temporary, (int)old->st_mode & 0777);
    int failure = fill(fdopen(file, "wb"), data, length, true);
    if (!failure && g_rename(temporary, path) != 0)
        failure = errno;
    if (failure)
        g_unlink(temporary);
    return failure;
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

const char *output_write_file(const char *path, const void *data, size_t length)
{
    g_autofree char *target = without_links(path);
    GStatBuf old;
    int failure = 0;
    if (g_stat(path, &old) != 0)
        failure = replace(target, NULL, data, length);
    else if (!g_file_test(target, G_FILE_TEST_IS_REGULAR))
        failure = fill(g_fopen(path, "wb"), data, length, false);
    else
        failure = g_access(target, MAY_WRITE) == 0 ? replace(target, &old, data, length) : errno;
    return failure ? failure_of_errno(failure) : NULL;
}

const char *output_write_figure(const char *path, const Export *export)
{
    g_autoptr(GBytes) bytes = export_render(export);
    return bytes ? output_write_file(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes))
                 : failure_of_errno(work_is_cancelled() ? ECANCELED : ENOMEM);
}
