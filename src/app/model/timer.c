#include "app/model/timer.h"

#include "app/model/object.h"

struct Timer {
    void (*handler)(void *owner);
    void *owner; /* It is NULL once the owner is disposed. */
    guint source;
};

static void forget_owner(void *data, GObject *owner)
{
    Timer *timer = data;
    timer->owner = NULL;
    timer_stop(timer);
}

Timer *timer_new(void *owner, GCallback handler)
{
    Timer *timer = arena_item(object_arena(owner), Timer);
    *timer = (Timer){.handler = (void (*)(void *))handler, .owner = owner};
    g_object_weak_ref(owner, forget_owner, timer);
    return timer;
}

static gboolean expire(void *data)
{
    Timer *timer = data;
    timer->source = 0;
    timer->handler(timer->owner);
    return G_SOURCE_REMOVE;
}

void timer_start(Timer *timer, unsigned milliseconds)
{
    if (timer->owner && !timer->source)
        timer->source = g_timeout_add(milliseconds, expire, timer);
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
