/* Runs jobs off the main thread, one at a time. A job that waits is replaced by a newer one. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

typedef struct {
    void (*run)(void *job);               /* It runs in a thread, with the job's GCancellable current. */
    void (*done)(void *job, void *owner); /* It runs in the main thread, unless the job was cancelled. */
    GDestroyNotify free;
} JobKind;

typedef struct Worker Worker;

/* The GObject `owner` owns the worker. When it is disposed, its jobs are cancelled and it is not called
 * again. */
Worker *worker_new(const JobKind *kind, void *owner);
/* Takes ownership of the job. */
void worker_submit(Worker *worker, void *job);
/* Waits for the jobs, and calls `done` at once for each that ends before this monotonic time. */
void worker_await(Worker *worker, gint64 deadline);
void worker_cancel_running(Worker *worker);
void worker_cancel_all(Worker *worker);
bool worker_is_busy(const Worker *worker);
