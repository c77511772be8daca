#include "app/model/worker.h"

#include "app/model/object.h"

/* It is reference-counted, since a running job may outlive the owner. */
struct Worker {
    const JobKind *kind;
    void *owner; /* It is NULL once the owner is disposed. */
    void *running, *waiting;
    GCancellable *cancellable;
};

static void forget_owner(void *data, GObject *owner)
{
    Worker *worker = data;
    worker->owner = NULL;
    worker_cancel_all(worker);
}

Worker *worker_new(const JobKind *kind, void *owner)
{
    Worker *worker = g_rc_box_new0(Worker);
    *worker = (Worker){.kind = kind, .owner = owner};
    g_object_weak_ref(owner, forget_owner, worker);
    return arena_own(object_arena(owner), worker, g_rc_box_release);
}

static void run_in_thread(GTask *task, void *source, void *data, GCancellable *cancellable)
{
    const Worker *worker = data;
    g_cancellable_push_current(cancellable);
    worker->kind->run(worker->running);
    g_cancellable_pop_current(cancellable);
    g_task_return_boolean(task, TRUE);
}

static void start_waiting(Worker *worker);

static void finish(GObject *source, GAsyncResult *result, void *data)
{
    Worker *worker = data;
    const JobKind *kind = worker->kind;
    void *job = g_steal_pointer(&worker->running);
    g_autoptr(GCancellable) cancellable = g_steal_pointer(&worker->cancellable);
    start_waiting(worker);
    if (worker->owner && !g_cancellable_is_cancelled(cancellable))
        kind->done(job, worker->owner);
    kind->free(job);
    g_rc_box_release(worker);
}

static void start_waiting(Worker *worker)
{
    if (worker->running || !worker->waiting)
        return;
    worker->running = g_steal_pointer(&worker->waiting);
    worker->cancellable = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, worker->cancellable, finish, g_rc_box_acquire(worker));
    g_task_set_task_data(task, worker, NULL);
    g_task_run_in_thread(task, run_in_thread);
}

void worker_submit(Worker *worker, void *job)
{
    g_clear_pointer(&worker->waiting, worker->kind->free);
    worker->waiting = job;
    if (worker->owner)
        start_waiting(worker);
    else
        worker_cancel_all(worker);
}

void worker_cancel_running(Worker *worker)
{
    g_cancellable_cancel(worker->cancellable);
}

void worker_cancel_all(Worker *worker)
{
    g_clear_pointer(&worker->waiting, worker->kind->free);
    worker_cancel_running(worker);
}

bool worker_is_busy(const Worker *worker)
{
    return worker->running != NULL;
}
