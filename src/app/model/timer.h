/* A call that is made once, a little later. */
#pragma once

#include "base/arena.h"

typedef struct Timer Timer;

/* It is stopped when the arena is freed. */
Timer *timer_new(Arena *arena, void (*call)(void *data), void *data);
/* Does nothing if it is running already. */
void timer_start(Timer *timer, unsigned milliseconds);
void timer_restart(Timer *timer, unsigned milliseconds);
void timer_stop(Timer *timer);
bool timer_is_running(const Timer *timer);
