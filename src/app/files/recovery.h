/* A copy of a window's unsaved text in the user's state folder. The window holds a lock on it, which the
 * system lifts when the process dies; so a copy that can be locked is one that was left behind. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Where a text came from. */
typedef struct {
    char *name;     /* for the title; NULL if it has none */
    char *path;     /* where Save writes, or NULL */
    char *checksum; /* of that file when it was last read or written */
} Origin;

Origin origin_copy(const Origin *origin);
void origin_clear(Origin *origin);

typedef struct Recovery Recovery;

Recovery *recovery_new(void);
/* Takes over a copy that was left behind, and gives its contents; NULL if there is none. */
Recovery *recovery_adopt(char **text, Origin *origin);
/* NULL on success, and otherwise the cause. */
const char *recovery_write(Recovery *recovery, const char *text, const Origin *origin);
void recovery_discard(Recovery *recovery);
/* Leaves the copy, if there is one, for the next run. */
void recovery_free(Recovery *recovery);
