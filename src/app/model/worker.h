/* Runs jobs off the main thread, one at a time. A job that waits is replaced by a newer one. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

typedef struct {
    void (*run)(void *job);               /* in the thread, with its GCancellable current */
    void (*done)(void *job, void *owner); /* in the main thread, unless the job was cancelled */
    GDestroyNotify free;
} JobKind;

typedef struct Worker Worker;

Worker *worker_new(const JobKind *kind, void *owner);
/* The owner is not called after this. */
void worker_free(Worker *worker);
void worker_submit(Worker *worker, void *job);
void worker_cancel_running(Worker *worker);
void worker_cancel_all(Worker *worker);
bool worker_is_busy(const Worker *worker);
