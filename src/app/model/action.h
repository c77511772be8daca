/* Adds a part's actions to the window, where menus and keys reach them wherever the part is placed.
 * Each function returns the action, which lives as long as `owner`. No handler is called once `owner` is
 * disposed. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

/* The handler is `void handler(Owner *owner)`. */
GSimpleAction *action_add(GActionMap *actions, const char *name, GCallback handler, void *owner);
/* The handler is `void handler(Owner *owner, GVariant *parameter)`, and `type` is a GVariant type string. */
GSimpleAction *action_add_with_parameter(GActionMap *actions, const char *name, const char *type,
                                         GCallback handler, void *owner);
/* Adds an action that is on or off, and begins off. `void handler(Owner *owner)` follows each change. */
GSimpleAction *action_add_toggle(GActionMap *actions, const char *name, GCallback handler, void *owner);
bool action_is_on(GSimpleAction *toggle);
void action_set_on(GSimpleAction *toggle, bool is_on);
