#include "app/model/timer.h"

struct Timer {
    void (*call)(void *data);
    void *data;
    guint source;
};

Timer *timer_new(Arena *arena, void (*call)(void *data), void *data)
{
    return arena_own(arena, arena_copy(arena, &(Timer){call, data}, sizeof(Timer)),
                     (GDestroyNotify)timer_stop);
}

static gboolean ring(void *data)
{
    Timer *timer = data;
    timer->source = 0;
    timer->call(timer->data);
    return G_SOURCE_REMOVE;
}

void timer_start(Timer *timer, unsigned milliseconds)
{
    if (!timer->source)
        timer->source = g_timeout_add(milliseconds, ring, timer);
}

void timer_restart(Timer *timer, unsigned milliseconds)
{
    timer_stop(timer);
    timer_start(timer, milliseconds);
}

void timer_stop(Timer *timer)
{
    g_clear_handle_id(&timer->source, g_source_remove);
}

bool timer_is_running(const Timer *timer)
{
    return timer->source != 0;
}
