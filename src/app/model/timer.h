/* A call that is made once, a little later. */
#pragma once

#include <glib-object.h>
#include <stdbool.h>

typedef struct Timer Timer;

/* Returns a timer that calls `void handler(Owner *owner)`. The GObject `owner` owns it, and is not called
 * once it is disposed. */
Timer *timer_new(void *owner, GCallback handler);
/* Does nothing if the timer is running already. */
void timer_start(Timer *timer, unsigned milliseconds);
void timer_restart(Timer *timer, unsigned milliseconds);
void timer_stop(Timer *timer);
bool timer_is_running(const Timer *timer);
