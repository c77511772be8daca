/* The controls of Lagrangian relaxation. */
#include "app/families/family.h"

#include "base/i18n.h"
#include "problem/edit.h"
#include "solver/families/dual/record.h"
#include "solver/families/dual/relaxation.h"

enum { MAX_MULTIPLIERS = 8, MAX_CHECK_BOXES = 12 };

static void write_multiplier(Workspace *workspace, const Control *control, const char *value)
{
    const Settings *settings = &workspace->problem->settings;
    control_write_entry(workspace, control, settings->u, settings->relaxed_count, value);
    workspace_seek_step(workspace, 0, STEP_SUBGRADIENT);
}

/* The sliders reach twice the best multipliers, unless those are unknown or rounding noise. */
static double multiplier_reach(const Problem *problem, const Analysis *analysis)
{
    const double noise = 1e-9, fallback = 5;
    const double *best =
        analysis && analysis->trace->problem == problem ? analysis->trace->outcome.multipliers : NULL;
    double reach = best ? 2 * vector_max_norm(best, problem->m) : 0;
    return round_step(fmax(reach > noise && isfinite(reach) ? reach : fallback,
                           vector_max_norm(problem->settings.u, problem->settings.relaxed_count)));
}

static void add_multipliers(const ControlList *list)
{
    Arena *arena = list->notation->arena;
    const Problem *problem = list->notation->problem;
    const Settings *settings = &problem->settings;
    const Analysis *analysis = list->workspace->analysis;
    double reach = multiplier_reach(problem, analysis);
    for (int k = 0; k < MIN(settings->relaxed_count, MAX_MULTIPLIERS); k++) {
        bool is_free = constraint_is_equality(&problem->constraints[settings->relaxed[k]]);
        Control control = {.kind = CONTROL_LINEAR,
                           .id = arena_printf(arena, "u:%d", k),
                           .name =
                               settings->relaxed_count == 1 ? "$u$" : arena_printf(arena, "$u_{%d}$", k + 1),
                           .key = SETTING_U,
                           .index = k,
                           .value = settings->u[k],
                           .low = is_free ? -reach : 0,
                           .high = reach,
                           .sweep_name = arena_printf(arena, "u%d", k + 1),
                           .write = write_multiplier};
        if (analysis && analysis->dual.samples && settings->relaxed_count == 1) {
            control.low = analysis->dual.low;
            control.high = analysis->dual.high;
        }
        control_list_add(list, control);
    }
}

static void add_step_rule(const ControlList *list)
{
    static const char *const names[] = {N_("Polyak"), N_("Harmonic"), N_("Constant"), NULL};
    control_list_add(list, (Control){.kind = CONTROL_CHOICE,
                                     .name = _("Step rule"),
                                     .key = SETTING_STEP_RULE,
                                     .value = list->notation->problem->settings.step_rule,
                                     .choices = names});
}

static void add_step_size(const ControlList *list)
{
    const Settings *settings = &list->notation->problem->settings;
    if (settings->step_rule != STEP_RULE_POLYAK)
        control_list_add(list, (Control){.kind = CONTROL_LOGARITHMIC,
                                         .name = "$a$",
                                         .key = SETTING_STEP,
                                         .value = settings->step,
                                         .low = 0.01,
                                         .high = 100});
}

/* The multipliers are removed, since they belong to other constraints now. At least one constraint stays
 * relaxed. */
static void set_relaxed(Workspace *workspace, const Control *control, double value)
{
    const Problem *problem = workspace->problem;
    g_autoptr(GString) list = g_string_new(NULL);
    for (int i = 0; i < problem->written_count; i++)
        if (i == control->index ? value != 0 : relaxation_relaxes(problem, i))
            g_string_append_printf(list, "%s%d", list->len ? ", " : "", i + 1);
    g_autofree char *without_u = edit_setting(workspace->text, SETTING_U, NULL);
    if (list->len > 0)
        workspace_edit(workspace, edit_setting(without_u, SETTING_RELAX, list->str));
    workspace_refresh(workspace);
}

static void add_relaxed(const ControlList *list)
{
    Arena *arena = list->notation->arena;
    const Problem *problem = list->notation->problem;
    for (int i = 0; i < MIN(problem->written_count, MAX_CHECK_BOXES); i++)
        control_list_add(list, (Control){.kind = CONTROL_CHECK_BOX,
                                         .id = arena_printf(arena, "relax:%d", i),
                                         .name = arena_printf(arena, _("Relax (%d)"), i + 1),
                                         .key = SETTING_RELAX,
                                         .index = i,
                                         .value = relaxation_relaxes(problem, i),
                                         .set = set_relaxed});
}

static const SettingControls settings[] = {
    {.key = SETTING_U, .add = add_multipliers},
    {.key = SETTING_STEP_RULE, .add = add_step_rule},
    {.key = SETTING_STEP, .add = add_step_size},
    {.key = SETTING_RELAX, .add = add_relaxed},
    {0},
};

const FamilyControls dual_controls = {.settings = settings};
