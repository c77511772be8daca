#include "app/panels/layer_menu.h"

#include "app/model/action.h"
#include "app/model/object.h"
#include "base/i18n.h"

static unsigned hidden_in(const Workspace *workspace)
{
    return workspace->problem ? workspace->problem->settings.hidden : 0;
}

static Layer layer_of(GSimpleAction *action)
{
    return (Layer)setting_choice_of(SETTING_HIDE, g_action_get_name(G_ACTION(action)) + strlen("show-"));
}

static void set_shown(Workspace *workspace, GVariant *state, GSimpleAction *action)
{
    bool is_shown = g_variant_get_boolean(state);
    if (is_shown == action_is_on(action))
        return;
    action_set_on(action, is_shown);
    Layer changed = layer_of(action);
    g_autoptr(GString) list = g_string_new(NULL);
    for (Layer layer = 0; layer < LAYER_COUNT; layer++)
        if (layer == changed ? !is_shown : hidden_in(workspace) >> layer & 1)
            g_string_append_printf(list, "%s%s", list->len ? ", " : "",
                                   setting_choice_name(SETTING_HIDE, layer));
    workspace_set(workspace, SETTING_HIDE, list->len ? list->str : NULL);
    /* The last step shows these layers in any case, so hiding one goes back to the first. */
    bool hides_answer = !is_shown && (changed == LAYER_OPTIMUM || changed == LAYER_COMING);
    if (hides_answer && workspace->position >= workspace_last_step(workspace))
        workspace_seek(workspace, 0);
}

static void show_state(GSimpleAction *action, Workspace *workspace)
{
    action_set_on(action, !(hidden_in(workspace) >> layer_of(action) & 1));
}

static void set_trail(Workspace *workspace, GVariant *state, GSimpleAction *action)
{
    g_simple_action_set_state(action, state);
    workspace_set_trail(workspace, g_variant_get_boolean(state));
}

static void add_trail(GMenu *menu, Workspace *workspace, GActionMap *actions)
{
    g_autoptr(GSimpleAction) action =
        g_simple_action_new_stateful("trail", NULL, g_variant_new_boolean(FALSE));
    g_autoptr(GMenu) section = g_menu_new();
    connect_swapped(action, "change-state", set_trail, workspace);
    g_action_map_add_action(actions, G_ACTION(action));
    g_menu_append(section, _("Leave a Trail When Dragging"), "win.trail");
    g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
}

/* The action has the name of its setting. */
static SettingKey key_of(GSimpleAction *action)
{
    return setting_key_of(g_action_get_name(G_ACTION(action)));
}

static void set_switch(Workspace *workspace, GVariant *state, GSimpleAction *action)
{
    g_simple_action_set_state(action, state);
    workspace_set(workspace, key_of(action), g_variant_get_boolean(state) ? "yes" : NULL);
}

static void show_switch(GSimpleAction *action, Workspace *workspace)
{
    const Problem *problem = workspace->problem;
    bool is_on = problem && G_STRUCT_MEMBER(bool, &problem->settings, setting_type(key_of(action))->field);
    g_simple_action_set_state(action, g_variant_new_boolean(is_on));
}

static void add_own_marks(GMenu *menu, Workspace *workspace, GActionMap *actions)
{
    static const char *const switches[] = {"grid", "key"};
    for (size_t k = 0; k < G_N_ELEMENTS(switches); k++) {
        g_autoptr(GSimpleAction) action =
            g_simple_action_new_stateful(switches[k], NULL, g_variant_new_boolean(FALSE));
        connect_swapped(action, "change-state", set_switch, workspace);
        connect_swapped(workspace, "solution-changed", show_switch, action);
        g_action_map_add_action(actions, G_ACTION(action));
    }
    g_autoptr(GMenu) section = g_menu_new();
    g_menu_append(section, _("Grid"), "win.grid");
    g_menu_append(section, _("Key"), "win.key");
    g_menu_append(section, _("Marks of Your Own…"), "win.mark-menu");
    g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
}

void layer_menu_fill(GMenu *menu, Workspace *workspace, GActionMap *actions)
{
    static const char *const names[LAYER_COUNT] = {
        [LAYER_TITLE] = N_("Title"),
        [LAYER_CONTOURS] = N_("Level Curves"),
        [LAYER_REGION] = N_("Feasible Region"),
        [LAYER_LABELS] = N_("Names of Constraints"),
        [LAYER_PATH] = N_("Path So Far"),
        [LAYER_STEP] = N_("Marks of the Step"),
        [LAYER_OPTIMUM] = N_("Optimum"),
        [LAYER_COMING] = N_("Coming Steps"),
        [LAYER_HULL] = N_("Integer Hull"),
    };
    for (Layer layer = 0; layer < LAYER_COUNT; layer++) {
        g_autofree char *name = g_strconcat("show-", setting_choice_name(SETTING_HIDE, layer), NULL),
                        *qualified = g_strconcat("win.", name, NULL);
        g_autoptr(GSimpleAction) action =
            g_simple_action_new_stateful(name, NULL, g_variant_new_boolean(FALSE));
        connect_swapped(action, "change-state", set_shown, workspace);
        connect_swapped(workspace, "solution-changed", show_state, action);
        g_action_map_add_action(actions, G_ACTION(action));
        g_menu_append(menu, _(names[layer]), qualified);
    }
    add_own_marks(menu, workspace, actions);
    add_trail(menu, workspace, actions);
}
