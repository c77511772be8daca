#include "base/parallel.h"

#include <glib.h>

typedef struct {
    void (*body)(void *data, int index);
    void *data;
    int count, started, done;
    GMutex lock;
    GCond all_done;
} Loop;

static void run_iterations(Loop *loop)
{
    g_mutex_lock(&loop->lock);
    while (loop->started < loop->count) {
        int index = loop->started++;
        g_mutex_unlock(&loop->lock);
        loop->body(loop->data, index);
        g_mutex_lock(&loop->lock);
        if (++loop->done == loop->count)
            g_cond_signal(&loop->all_done);
    }
    g_mutex_unlock(&loop->lock);
}

static void loop_clear(void *data)
{
    g_mutex_clear(&((Loop *)data)->lock);
    g_cond_clear(&((Loop *)data)->all_done);
}

static void run_in_worker(void *loop, void *unused)
{
    run_iterations(loop);
    g_atomic_rc_box_release_full(loop, loop_clear);
}

static void *start_pool(void *unused)
{
    return g_thread_pool_new(run_in_worker, NULL, 1, TRUE, NULL);
}

/* The caller runs iterations too, and so never waits for a worker that is busy with another loop. */
void parallel_for(int count, void (*body)(void *data, int index), void *data)
{
    static GOnce once = G_ONCE_INIT;
    GThreadPool *pool = g_once(&once, start_pool, NULL);
    Loop *loop = g_atomic_rc_box_new0(Loop);
    *loop = (Loop){.body = body, .data = data, .count = count};
    g_mutex_init(&loop->lock);
    g_cond_init(&loop->all_done);
    if (pool && count > 1)
        g_thread_pool_push(pool, g_atomic_rc_box_acquire(loop), NULL);
    run_iterations(loop);
    g_mutex_lock(&loop->lock);
    while (loop->done < count)
        g_cond_wait(&loop->all_done, &loop->lock);
    g_mutex_unlock(&loop->lock);
    g_atomic_rc_box_release_full(loop, loop_clear);
}
