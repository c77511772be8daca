#include "app/model/action.h"

#include "app/model/object.h"

static GSimpleAction *add(GActionMap *actions, GSimpleAction *action, const char *signal, GCallback handler,
                          void *owner)
{
    connect_swapped(action, signal, handler, owner);
    g_action_map_add_action(actions, G_ACTION(action));
    return object_take(owner, action);
}

GSimpleAction *action_add(GActionMap *actions, const char *name, GCallback handler, void *owner)
{
    return add(actions, g_simple_action_new(name, NULL), "activate", handler, owner);
}

GSimpleAction *action_add_with_parameter(GActionMap *actions, const char *name, const char *type,
                                         GCallback handler, void *owner)
{
    return add(actions, g_simple_action_new(name, G_VARIANT_TYPE(type)), "activate", handler, owner);
}

GSimpleAction *action_add_toggle(GActionMap *actions, const char *name, GCallback handler, void *owner)
{
    return add(actions, g_simple_action_new_stateful(name, NULL, g_variant_new_boolean(FALSE)),
               "notify::state", handler, owner);
}

bool action_is_on(GSimpleAction *toggle)
{
    g_autoptr(GVariant) state = g_action_get_state(G_ACTION(toggle));
    return g_variant_get_boolean(state);
}

void action_set_on(GSimpleAction *toggle, bool is_on)
{
    g_simple_action_set_state(toggle, g_variant_new_boolean(is_on));
}
