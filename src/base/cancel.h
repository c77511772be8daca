/* Ending long work early. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

/* Returns whether the thread's current GCancellable is cancelled. Long loops then end early, and their
 * results are of no use. */
static inline bool work_is_cancelled(void)
{
    return g_cancellable_is_cancelled(g_cancellable_get_current());
}
