#include "base/parallel.h"

#include <glib.h>

typedef struct {
    void (*turn)(void *data, int index);
    void *data;
    int count, taken, done;
    GMutex lock;
    GCond all_done;
} Loop;

static void take_turns(Loop *loop)
{
    g_mutex_lock(&loop->lock);
    while (loop->taken < loop->count) {
        int index = loop->taken++;
        g_mutex_unlock(&loop->lock);
        loop->turn(loop->data, index);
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

static void help(void *loop, void *unused)
{
    take_turns(loop);
    g_atomic_rc_box_release_full(loop, loop_clear);
}

static void *start_pool(void *unused)
{
    return g_thread_pool_new(help, NULL, 1, TRUE, NULL);
}

/* The caller takes turns too, and so never waits for a helper that is busy elsewhere. */
void parallel_for(int count, void (*turn)(void *data, int index), void *data)
{
    static GOnce once = G_ONCE_INIT;
    GThreadPool *pool = g_once(&once, start_pool, NULL);
    Loop *loop = g_atomic_rc_box_new0(Loop);
    *loop = (Loop){turn, data, count};
    g_mutex_init(&loop->lock);
    g_cond_init(&loop->all_done);
    if (pool && count > 1)
        g_thread_pool_push(pool, g_atomic_rc_box_acquire(loop), NULL);
    take_turns(loop);
    g_mutex_lock(&loop->lock);
    while (loop->done < count)
        g_cond_wait(&loop->all_done, &loop->lock);
    g_mutex_unlock(&loop->lock);
    g_atomic_rc_box_release_full(loop, loop_clear);
}
