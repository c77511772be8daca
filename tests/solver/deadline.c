#include "deadline.h"

struct Deadline {
    GCancellable *cancellable;
    GAsyncQueue *dismissal;
    GThread *watcher;
    guint64 microseconds;
};

static void *watch(void *data)
{
    Deadline *deadline = data;
    if (!g_async_queue_timeout_pop(deadline->dismissal, deadline->microseconds))
        g_cancellable_cancel(deadline->cancellable);
    return NULL;
}

Deadline *deadline_after(double seconds)
{
    Deadline *deadline = g_new(Deadline, 1);
    *deadline = (Deadline){g_cancellable_new(), g_async_queue_new(), NULL, seconds * G_USEC_PER_SEC};
    g_cancellable_push_current(deadline->cancellable);
    deadline->watcher = g_thread_new("deadline", watch, deadline);
    return deadline;
}

void deadline_free(Deadline *deadline)
{
    g_async_queue_push(deadline->dismissal, deadline);
    g_thread_join(deadline->watcher);
    g_cancellable_pop_current(deadline->cancellable);
    g_object_unref(deadline->cancellable);
    g_async_queue_unref(deadline->dismissal);
    g_free(deadline);
}
