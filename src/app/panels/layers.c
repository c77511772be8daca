/* The switches for what the figure shows, which are written into the text. */
#include "app/panels/panels.h"
#include "base/i18n.h"

typedef struct {
    const Shell *shell;
    Layer layer;
    const char *action;
} Switch;

static unsigned hidden_in(const Workspace *workspace)
{
    return workspace->problem ? workspace->problem->settings.hidden : 0;
}

static void set_shown(void *data, bool is_shown)
{
    const Switch *it = data;
    Workspace *workspace = it->shell->workspace;
    g_autoptr(GString) list = g_string_new(NULL);
    for (Layer layer = 0; layer < LAYER_COUNT; layer++)
        if (layer == it->layer ? !is_shown : hidden_in(workspace) >> layer & 1)
            g_string_append_printf(list, "%s%s", list->len ? ", " : "",
                                   setting_choice_name(SETTING_HIDE, layer));
    workspace_set(workspace, SETTING_HIDE, list->len ? list->str : NULL);
    if (it->layer >= LAYER_OPTIMUM && !is_shown && workspace->position >= workspace_last_step(workspace))
        workspace_seek(workspace, 0);
}

static void show_state(void *data)
{
    const Switch *it = data;
    shell_show_switch(it->shell, it->action, !(hidden_in(it->shell->workspace) >> it->layer & 1));
}

void layers_attach(const Shell *shell)
{
    static const char *const names[LAYER_COUNT] = {
        N_("Title"),       N_("Level Curves"),      N_("Feasible Region"), N_("Names of Constraints"),
        N_("Path So Far"), N_("Marks of the Step"), N_("Optimum"),         N_("Coming Steps")};
    for (Layer layer = 0; layer < LAYER_COUNT; layer++) {
        Switch *it = arena_item(shell->arena, Switch);
        *it = (Switch){shell, layer,
                       arena_printf(shell->arena, "show-%s", setting_choice_name(SETTING_HIDE, layer))};
        shell_add_switch(shell, it->action, set_shown, it);
        g_menu_append(shell_get(shell, "layers"), _(names[layer]),
                      arena_printf(shell->arena, "win.%s", it->action));
        workspace_listen(shell->workspace, CHANGE_SOLUTION, show_state, it);
    }
}
