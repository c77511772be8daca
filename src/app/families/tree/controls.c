/* The controls of branch and bound, and the branchings that the user may choose. */
#include "app/families/tree/controls.h"

#include "base/i18n.h"
#include "report/families/tree/notation.h"

static void add_choice(const ControlList *list, const char *name, SettingKey key, int value,
                       const char *const *choices)
{
    control_list_add(list, (Control){.kind = CONTROL_CHOICE,
                                     .name = name,
                                     .key = key,
                                     .value = value,
                                     .omits_zero = true,
                                     .choices = choices});
}

static void add_branch(const ControlList *list)
{
    static const char *const names[] = {N_("First fractional"), N_("Most fractional"), N_("My own choice"),
                                        NULL};
    add_choice(list, _("Branch on"), SETTING_BRANCH, list->notation->problem->settings.branch, names);
}

static void add_side(const ControlList *list)
{
    static const char *const names[] = {N_("Down"), N_("Up"), NULL};
    add_choice(list, _("First side"), SETTING_SIDE, list->notation->problem->settings.side, names);
}

static void add_search(const ControlList *list)
{
    static const char *const names[] = {N_("Depth first"), N_("Best bound"), N_("Breadth first"), NULL};
    add_choice(list, _("Search order"), SETTING_SEARCH, list->notation->problem->settings.search, names);
}

static void add_tableaux(const ControlList *list)
{
    const Problem *problem = list->notation->problem;
    if (!list->method->why_idle(problem, SETTING_TABLEAUX))
        control_list_add(list, (Control){.kind = CONTROL_SWITCH,
                                         .name = _("Tableaux"),
                                         .key = SETTING_TABLEAUX,
                                         .value = problem->settings.tableaux});
}

static bool is_manual(const Trace *trace)
{
    return trace->problem->settings.branch == BRANCH_MANUAL;
}

static const char *offer_variables(Arena *arena, const Trace *trace, GArray *options)
{
    Notation notation = notation_for(arena, trace->problem);
    int node = tree_node_awaiting_choice(trace);
    notation.digits = 4;
    for (int j = 0; j < trace->problem->n; j++)
        if (tree_node(trace, node)->fractional[j])
            g_array_append_vals(
                options,
                &(ChoiceOption){
                    .value = j,
                    .markup = arena_printf(arena, "$%s$", show_node_variable(&notation, trace, node, j))},
                1);
    return _("Which variable do we branch on?");
}

static const SettingControls settings[] = {
    {.key = SETTING_BRANCH, .add = add_branch},
    {.key = SETTING_SIDE, .add = add_side},
    {.key = SETTING_SEARCH, .add = add_search},
    {.key = SETTING_TABLEAUX, .add = add_tableaux},
    {0},
};

static const ManualChoice choice = {
    .is_manual = is_manual, .count_made = tree_choices_made, .offer = offer_variables};

const FamilyControls tree_controls = {.settings = settings, .choice = &choice};
