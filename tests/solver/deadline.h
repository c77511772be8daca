/* Cancels the calling thread's work after a time, as typing does in the window. */
#pragma once

#include <gio/gio.h>

typedef struct Deadline Deadline;

/* Its GCancellable is the current one until it is freed. */
Deadline *deadline_after(double seconds);
void deadline_free(Deadline *deadline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Deadline, deadline_free)
