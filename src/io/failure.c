#include "io/failure.h"

#include "base/i18n.h"

#include <errno.h>

const char *failure_of_errno(int number)
{
    switch (number) {
    case ENOENT:
    case ENOTDIR:
        return _("there is no such file or folder");
    case EACCES:
    case EPERM:
        return _("permission is denied");
    case EROFS:
        return _("the disk is read-only");
    case ENOSPC:
#ifdef EDQUOT /* Windows has no quotas. */
    case EDQUOT:
#endif
        return _("the disk is full");
    case EFBIG:
        return _("the file is too large");
    case EISDIR:
        return _("it is a folder");
    case ENAMETOOLONG:
        return _("the name is too long");
    default:
        return g_strerror(number);
    }
}
