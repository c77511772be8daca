/* GLib is not built for the thread sanitizer, which therefore sees none of its locks and hand-overs. The
 * linker puts these wrappers around our calls, and they tell it of each, by the object that GLib itself
 * synchronises on. */
#include <gio/gio.h>

// NOLINTBEGIN(*-reserved-identifier): the linker's and the sanitizer's names
void __tsan_acquire(void *object);
void __tsan_release(void *object);

#define WRAP(Result, name, parameters)                                                                       \
    Result __real_##name parameters;                                                                         \
    Result __wrap_##name parameters;                                                                         \
    Result __wrap_##name parameters

WRAP(void, g_mutex_lock, (GMutex * mutex))
{
    __real_g_mutex_lock(mutex);
    __tsan_acquire(mutex);
}

WRAP(void, g_mutex_unlock, (GMutex * mutex))
{
    __tsan_release(mutex);
    __real_g_mutex_unlock(mutex);
}

WRAP(void, g_cond_wait, (GCond * condition, GMutex *mutex))
{
    __tsan_release(mutex);
    __real_g_cond_wait(condition, mutex);
    __tsan_acquire(mutex);
}

WRAP(gboolean, g_cond_wait_until, (GCond * condition, GMutex *mutex, gint64 end))
{
    __tsan_release(mutex);
    gboolean is_signalled = __real_g_cond_wait_until(condition, mutex, end);
    __tsan_acquire(mutex);
    return is_signalled;
}

WRAP(void *, g_once_impl, (GOnce * once, GThreadFunc function, void *argument))
{
    void *result = __real_g_once_impl(once, function, argument);
    __tsan_release((void *)&once->status);
    return result;
}

static _Thread_local GDestroyNotify clearing;

static void clear_after_all(void *box)
{
    __tsan_acquire(box);
    clearing(box);
}

WRAP(void, g_atomic_rc_box_release_full, (void *box, GDestroyNotify clear))
{
    __tsan_release(box);
    clearing = clear;
    __real_g_atomic_rc_box_release_full(box, clear_after_all);
}

static void take_from_pool(void *item, void *function)
{
    __tsan_acquire(item);
    ((GFunc)function)(item, NULL);
}

WRAP(GThreadPool *, g_thread_pool_new,
     (GFunc function, void *unused, int most, gboolean exclusive, GError **error))
{
    return __real_g_thread_pool_new(take_from_pool, (void *)function, most, exclusive, error);
}

WRAP(gboolean, g_thread_pool_push, (GThreadPool * pool, void *item, GError **error))
{
    __tsan_release(item);
    return __real_g_thread_pool_push(pool, item, error);
}

static void run_task(GTask *task, void *source, void *data, GCancellable *cancellable)
{
    __tsan_acquire(task);
    ((GTaskThreadFunc)g_object_get_data(G_OBJECT(task), "function"))(task, source, data, cancellable);
    __tsan_release(task);
}

WRAP(void, g_task_run_in_thread, (GTask * task, GTaskThreadFunc function))
{
    g_object_set_data(G_OBJECT(task), "function", (void *)function);
    __tsan_release(task);
    __real_g_task_run_in_thread(task, run_task);
}

static void finish_task(GObject *source, GAsyncResult *task, void *data)
{
    __tsan_acquire(task);
    ((GAsyncReadyCallback)g_object_get_data(G_OBJECT(task), "callback"))(source, task, data);
}

WRAP(GTask *, g_task_new, (void *source, GCancellable *cancellable, GAsyncReadyCallback callback, void *data))
{
    GTask *task = __real_g_task_new(source, cancellable, finish_task, data);
    g_object_set_data(G_OBJECT(task), "callback", (void *)callback);
    return task;
}
// NOLINTEND(*-reserved-identifier)
