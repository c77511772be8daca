/* A copy of a window's unsaved text in the user's state folder. The window holds a lock on it, which the
 * system lifts when the process dies; so a copy that can be locked is one that was left behind. */
#pragma once

#include "io/origin.h"

#include <stdbool.h>

typedef struct Recovery Recovery;

Recovery *recovery_new(void);
/* Takes over a copy that was left behind, and gives its contents. It is a copy of the file at `path`, unless
 * that is NULL. Returns NULL if there is none. */
Recovery *recovery_adopt(const char *path, char **text, Origin *origin);
/* Returns NULL on success, and otherwise the cause. */
const char *recovery_write(Recovery *recovery, const char *text, const Origin *origin);
void recovery_discard(Recovery *recovery);
/* Leaves the copy, if there is one, for the next run. */
void recovery_free(Recovery *recovery);
