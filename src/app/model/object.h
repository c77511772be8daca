/* Ties memory, references and signal handlers to the life of a GObject. */
#pragma once

#include "base/arena.h"

#include <glib-object.h>

/* Calls `handler` with `owner` as its first argument, until either object is disposed. */
#define connect_swapped(instance, signal, handler, owner)                                                    \
    g_signal_connect_object((instance), (signal), G_CALLBACK(handler), (owner), G_CONNECT_SWAPPED)

/* Returns an arena that is freed when `owner` is finalized. */
Arena *object_arena(void *owner);
/* Keeps a reference to `object` until `owner` is finalized, and returns it. It must not be an ancestor of
 * `owner`. */
void *object_hold(void *owner, void *object);
/* Does the same with a reference that the caller gives up. */
void *object_take(void *owner, void *object);
