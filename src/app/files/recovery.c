#include "app/files/recovery.h"

#include "io/failure.h"
#include "io/output.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#ifdef G_OS_WIN32
#include <io.h>
#include <windows.h>
#else
#include <sys/file.h>
#endif

#define GROUP "recovery"
#define SUFFIX ".ini"

struct Recovery {
    char *path, *lock_path;
    int lock; /* This descriptor is -1 while there is no copy. */
};

static char *recovery_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "optiskop", "recovery", NULL);
}

static Recovery *recovery_named(const char *name)
{
    g_autofree char *folder = recovery_folder();
    char *path = g_build_filename(folder, name, NULL);
    return g_memdup2(&(Recovery){.path = path, .lock_path = g_strconcat(path, ".lock", NULL), .lock = -1},
                     sizeof(Recovery));
}

Recovery *recovery_new(void)
{
    g_autofree char *id = g_uuid_string_random(), *name = g_strconcat(id, SUFFIX, NULL);
    return recovery_named(name);
}

/* Returns false if another holds the lock. On a disk that has no locks, every copy counts as left behind,
 * which loses nothing. */
static bool lock_file(int descriptor)
{
#ifdef G_OS_WIN32
    return LockFile((HANDLE)_get_osfhandle(descriptor), 0, 0, 1, 0) || GetLastError() != ERROR_LOCK_VIOLATION;
#else
    fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    return flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
#endif
}

static bool take_lock(Recovery *recovery)
{
    if (recovery->lock >= 0)
        return true;
    int descriptor = g_open(recovery->lock_path, O_RDWR | O_CREAT, 0600);
    if (descriptor >= 0 && lock_file(descriptor))
        recovery->lock = descriptor;
    else if (descriptor >= 0)
        g_close(descriptor, NULL);
    return recovery->lock >= 0;
}

static char *read_copy(const char *path, Origin *origin)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    char *text = g_key_file_load_from_file(file, path, 0, NULL)
                     ? g_key_file_get_string(file, GROUP, "text", NULL)
                     : NULL;
    g_autofree char *uri = g_key_file_get_string(file, GROUP, "uri", NULL);
    if (text)
        *origin = (Origin){.name = g_key_file_get_string(file, GROUP, "name", NULL),
                           .path = uri ? g_filename_from_uri(uri, NULL, NULL) : NULL,
                           .checksum = g_key_file_get_string(file, GROUP, "checksum", NULL)};
    return text;
}

Recovery *recovery_adopt(const char *path, char **text, Origin *origin)
{
    g_autofree char *folder = recovery_folder();
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        if (!g_str_has_suffix(name, SUFFIX))
            continue;
        Recovery *recovery = recovery_named(name);
        *text = take_lock(recovery) ? read_copy(recovery->path, origin) : NULL;
        if (*text && (!path || g_strcmp0(path, origin->path) == 0))
            return recovery;
        g_clear_pointer(text, g_free);
        origin_clear(origin);
        recovery_free(recovery);
    }
    return NULL;
}

const char *recovery_write(Recovery *recovery, const char *text, const Origin *origin)
{
    g_autofree char *folder = recovery_folder(),
                    *uri = origin->path ? g_filename_to_uri(origin->path, NULL, NULL) : NULL;
    if (g_mkdir_with_parents(folder, 0700) != 0 || !take_lock(recovery))
        return failure_of_errno(errno);
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_key_file_set_integer(file, GROUP, "format", 1);
    const char *entries[][2] = {
        {"name", origin->name}, {"uri", uri}, {"checksum", origin->checksum}, {"text", text}};
    for (size_t k = 0; k < G_N_ELEMENTS(entries); k++)
        if (entries[k][1])
            g_key_file_set_string(file, GROUP, entries[k][0], entries[k][1]);
    gsize length = 0;
    g_autofree char *data = g_key_file_to_data(file, &length, NULL);
    return output_write_file(recovery->path, data, length);
}

void recovery_discard(Recovery *recovery)
{
    if (recovery->lock < 0)
        return;
    g_unlink(recovery->path);
    g_close(recovery->lock, NULL); /* Windows removes no file that is open. */
    g_unlink(recovery->lock_path);
    recovery->lock = -1;
}

void recovery_free(Recovery *recovery)
{
    if (recovery->lock >= 0)
        g_close(recovery->lock, NULL);
    g_free(recovery->path);
    g_free(recovery->lock_path);
    g_free(recovery);
}
