#include "app/model/worker.h"

#include "app/model/object.h"

/* The task that runs a job owns this. */
typedef struct {
    Worker *worker;
    void *job;
    bool has_ended; /* It is behind `ending`. */
} Run;

/* It is reference-counted, since a running job may outlive the owner. */
struct Worker {
    const JobKind *kind;
    void *owner; /* It is NULL once the owner is disposed. */
    Run *running;
    void *waiting;
    GCancellable *cancellable;
};

static GMutex ending;
static GCond some_run_ended;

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
    Run *run = data;
    g_cancellable_push_current(cancellable);
    run->worker->kind->run(run->job);
    g_cancellable_pop_current(cancellable);
    g_mutex_lock(&ending);
    run->has_ended = true;
    g_cond_broadcast(&some_run_ended);
    g_mutex_unlock(&ending);
    g_task_return_boolean(task, TRUE);
}

static void start_waiting(Worker *worker);

static void hand_over(Worker *worker)
{
    const JobKind *kind = worker->kind;
    void *job = g_steal_pointer(&worker->running)->job;
    g_autoptr(GCancellable) cancellable = g_steal_pointer(&worker->cancellable);
    start_waiting(worker);
    if (worker->owner && !g_cancellable_is_cancelled(cancellable))
        kind->done(job, worker->owner);
    kind->free(job);
}

static void finish(GObject *source, GAsyncResult *result, void *data)
{
    const Run *run = data;
    if (run->worker->running == run) /* Otherwise worker_await has handed it over. */
        hand_over(run->worker);
    g_rc_box_release(run->worker);
}

static void start_waiting(Worker *worker)
{
    if (worker->running || !worker->waiting)
        return;
    Run *run = worker->running = g_new(Run, 1);
    *run = (Run){.worker = g_rc_box_acquire(worker), .job = g_steal_pointer(&worker->waiting)};
    worker->cancellable = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, worker->cancellable, finish, run);
    g_task_set_task_data(task, run, g_free);
    g_task_run_in_thread(task, run_in_thread);
}

static bool ends_by(const Run *run, gint64 deadline)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&ending);
    while (!run->has_ended)
        if (!g_cond_wait_until(&some_run_ended, &ending, deadline))
            return false;
    return true;
}

void worker_await(Worker *worker, gint64 deadline)
{
    while (worker->running && g_get_monotonic_time() < deadline && ends_by(worker->running, deadline))
        hand_over(worker);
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
