#include "app/model/object.h"

static GQuark object_arena_quark(void)
{
    return g_quark_from_static_string("optiskop-arena");
}

Arena *object_arena(void *owner)
{
    Arena *arena = g_object_get_qdata(owner, object_arena_quark());
    if (!arena) {
        arena = arena_new();
        g_object_set_qdata_full(owner, object_arena_quark(), arena, (GDestroyNotify)arena_free);
    }
    return arena;
}

void *object_hold(void *owner, void *object)
{
    return object_take(owner, g_object_ref(object));
}

void *object_take(void *owner, void *object)
{
    return arena_own(object_arena(owner), object, g_object_unref);
}
