#include "io/failure.h"

#include "base/i18n.h"

#include <errno.h>
#include <gio/gio.h>

static const struct {
    int number;
    const char *text;
} causes[] = {
    {ENOENT, N_("there is no such file or folder")},
    {ENOTDIR, N_("there is no such file or folder")},
    {EACCES, N_("permission is denied")},
    {EPERM, N_("permission is denied")},
    {EROFS, N_("the disk is read-only")},
    {ENOSPC, N_("the disk is full")},
#ifdef EDQUOT /* Windows has no quotas. */
    {EDQUOT, N_("the disk is full")},
#endif
    {EFBIG, N_("the file is too large")},
    {EISDIR, N_("it is a folder")},
    {ENAMETOOLONG, N_("the name is too long")},
};

const char *failure_of_errno(int number)
{
    for (size_t k = 0; k < G_N_ELEMENTS(causes); k++)
        if (causes[k].number == number)
            return _(causes[k].text);
    return g_strerror(number);
}

/* GIO has no code for some error numbers, but its message ends with the system's words for them. */
const char *failure_of_error(const GError *error)
{
    for (size_t k = 0; k < G_N_ELEMENTS(causes); k++) {
        GIOErrorEnum code = g_io_error_from_errno(causes[k].number);
        if ((code != G_IO_ERROR_FAILED && g_error_matches(error, G_IO_ERROR, code)) ||
            g_str_has_suffix(error->message, g_strerror(causes[k].number)))
            return _(causes[k].text);
    }
    return g_intern_string(error->message);
}
