/* The controls of Lagrangian relaxation. */
#include "app/families/family.h"

#include "analysis/families/dual/multiplier_range.h"
#include "base/i18n.h"
#include "problem/edit.h"
#include "report/formula.h"
#include "solver/families/dual/record.h"
#include "solver/families/dual/relaxation.h"
#include "solver/families/dual/step_rule.h"

enum { MAX_MULTIPLIERS = 8, MAX_CHECK_BOXES = 12, SHOWN_DIGITS = 4, LONGEST_CONSTRAINT = 90 };

/* Returns the multipliers of the iteration that is drawn, which the sliders therefore stand at. */
static const double *shown_multipliers(const Workspace *workspace)
{
    const Analysis *analysis = workspace->analysis;
    const DualStep *shown = NULL;
    if (analysis && analysis->trace->problem == workspace->problem)
        shown = dual_step_of(
            trace_iterate(analysis->trace, analysis_landscape_at(analysis, workspace_position(workspace))));
    return shown ? shown->u : workspace->problem->settings.u;
}

/* The run then starts from the multipliers that were shown, with this one changed. Those that the method
 * found are rounded as the sliders show them. */
static void write_multiplier(Workspace *workspace, const Control *control, const char *value)
{
    g_autoptr(Arena) arena = arena_new();
    const Settings *settings = &workspace->problem->settings;
    double *u = arena_doubles(arena, shown_multipliers(workspace), settings->relaxed_count);
    for (int k = 0; k < settings->relaxed_count; k++)
        if (u[k] != settings->u[k] && u[k] != 0)
            u[k] = round_to(u[k], pow(10, ceil(log10(fabs(u[k]))) - SHOWN_DIGITS));
    control_write_entry(workspace, control, u, settings->relaxed_count, value);
    workspace_explore(workspace, 0, STEP_SUBGRADIENT);
}

static void set_range(Control *control, const Problem *problem, const Analysis *analysis)
{
    const Trace *run = analysis ? analysis->reference.default_run : NULL;
    if (run && analysis->trace->problem == problem && analysis->dual.samples) {
        control->low = analysis->dual.low;
        control->high = analysis->dual.high;
    } else if (run && analysis->trace->problem == problem) {
        multiplier_range_of(run, control->index, &control->low, &control->high);
    }
    control->low = fmin(control->low, problem->settings.u[control->index]);
    control->high = fmax(control->high, problem->settings.u[control->index]);
}

static void add_multipliers(const ControlList *list)
{
    Arena *arena = list->notation->arena;
    const Problem *problem = list->notation->problem;
    const Settings *settings = &problem->settings;
    const Analysis *analysis = list->workspace->analysis;
    const double reach = 5, *shown = shown_multipliers(list->workspace);
    Notation brief = *list->notation;
    brief.digits = SHOWN_DIGITS;
    for (int k = 0; k < MIN(settings->relaxed_count, MAX_MULTIPLIERS); k++) {
        bool is_free = constraint_is_equality(&problem->constraints[settings->relaxed[k]]);
        Control control = {.kind = CONTROL_LINEAR,
                           .id = arena_printf(arena, "u:%d", k),
                           .name =
                               settings->relaxed_count == 1 ? "$u$" : arena_printf(arena, "$u_{%d}$", k + 1),
                           .key = SETTING_U,
                           .index = k,
                           .value = shown[k],
                           .has_reset = k == 0,
                           .can_reset = settings->given[SETTING_U],
                           .low = is_free ? -reach : 0,
                           .high = reach,
                           .sweep_name = arena_printf(arena, "u%d", k + 1),
                           .write = write_multiplier};
        set_range(&control, problem, analysis);
        if (shown[k] != settings->u[k])
            control.text = control_list_text(list, show_decimal(&brief, shown[k]));
        control_list_add(list, control);
    }
}

static void add_step_rule(const ControlList *list)
{
    static const char *const names[] = {N_("Polyak"), N_("Harmonic"), N_("Constant"), NULL};
    control_list_add(list, (Control){.kind = CONTROL_CHOICE,
                                     .name = _("Step rule"),
                                     .key = SETTING_STEP_RULE,
                                     .value = dual_step_rule_chosen(&list->notation->problem->settings),
                                     .choices = names});
}

static void add_step_size(const ControlList *list)
{
    const Settings *settings = &list->notation->problem->settings;
    if (dual_step_rule_chosen(settings) != STEP_RULE_POLYAK)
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

/* A constraint too long for a line of the panel is known by its number alone. */
static const char *name_relaxed(const ControlList *list, int index)
{
    Arena *arena = list->notation->arena;
    const char *constraint = show_constraint(list->notation, &list->notation->problem->constraints[index]);
    if (g_utf8_strlen(control_list_text(list, constraint), -1) > LONGEST_CONSTRAINT)
        return arena_printf(arena, "$(%d)$", index + 1);
    return arena_printf(arena, "$(%d)\u2002%s$", index + 1, constraint);
}

static void add_relaxed(const ControlList *list)
{
    Arena *arena = list->notation->arena;
    const Problem *problem = list->notation->problem;
    for (int i = 0; i < MIN(problem->written_count, MAX_CHECK_BOXES); i++)
        control_list_add(list, (Control){.kind = CONTROL_CHECK_BOX,
                                         .id = arena_printf(arena, "relax:%d", i),
                                         .name = name_relaxed(list, i),
                                         .heading = i == 0 ? _("Constraints to relax") : NULL,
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
