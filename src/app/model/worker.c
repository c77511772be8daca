#include "app/model/worker.h"

struct Worker {
    const JobKind *kind;
    void *owner; /* NULL once it has let go */
    void *running, *waiting;
    GCancellable *cancellable;
};

Worker *worker_new(const JobKind *kind, void *owner)
{
    return g_memdup2(&(Worker){kind, owner}, sizeof(Worker));
}

void worker_free(Worker *worker)
{
    worker->owner = NULL;
    g_clear_pointer(&worker->waiting, worker->kind->free);
    if (worker->running)
        worker_cancel_running(worker);
    else
        g_free(worker);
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
    if (!worker->owner) {
        g_free(worker);
    } else {
        void *owner = worker->owner;
        start_waiting(worker);
        if (!g_cancellable_is_cancelled(cancellable))
            kind->done(job, owner);
    }
    kind->free(job);
}

static void start_waiting(Worker *worker)
{
    if (worker->running || !worker->waiting)
        return;
    worker->running = g_steal_pointer(&worker->waiting);
    worker->cancellable = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, worker->cancellable, finish, worker);
    g_task_set_task_data(task, worker, NULL);
    g_task_run_in_thread(task, run_in_thread);
}

void worker_submit(Worker *worker, void *job)
{
    g_clear_pointer(&worker->waiting, worker->kind->free);
    worker->waiting = job;
    start_waiting(worker);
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
