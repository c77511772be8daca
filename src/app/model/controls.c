#include "app/model/controls.h"

#include "app/families/families.h"
#include "app/model/preferences.h"
#include "app/model/view_controls.h"
#include "base/i18n.h"
#include "problem/edit.h"
#include "report/formula.h"
#include "report/sign.h"
#include "solver/solve.h"

enum { MAX_PARAMETERS = 100 };

static const Method *method_in_use(const Workspace *workspace)
{
    const Problem *problem = workspace->problem;
    if (workspace->analysis && workspace->analysis->trace->problem == problem)
        return workspace->analysis->trace->method;
    return problem->settings.method ? method_of_id(problem->settings.method) : method_default(problem);
}

static void add_start(const ControlList *list)
{
    const Problem *problem = list->notation->problem;
    const Analysis *analysis = list->workspace->analysis;
    const double *start = problem->settings.start;
    if (!start && analysis && analysis->trace->problem == problem)
        start = analysis->trace->start;
    if (problem->structure && !start)
        return;
    control_list_add(
        list, (Control){.kind = CONTROL_POINT,
                        .name = _("Start point"),
                        .key = SETTING_START,
                        .has_reset = true,
                        .can_reset = problem->settings.given[SETTING_START],
                        .text = start ? control_list_text(list, show_point(list->notation, start, problem->n))
                                      : ""});
}

static void write_parameter(Workspace *workspace, const Control *control, const char *value)
{
    workspace_edit(workspace, edit_parameter(workspace->text, control->id, value));
}

static void set_parameter(Workspace *workspace, const Control *control, double value)
{
    const Problem *problem = workspace_current_problem(workspace);
    value = view_controls_snap(workspace, (Quantity){.is_parameter = true, .index = control->index}, value);
    g_autofree char *number = edit_format_number(value);
    if (problem)
        workspace_edit(workspace, edit_slide_parameter(problem, &problem->parameters[control->index], value));
    else
        write_parameter(workspace, control, number);
}

static void add_parameters(const ControlList *list)
{
    Arena *arena = list->notation->arena;
    const Problem *problem = list->notation->problem;
    for (int k = 0; k < MIN(problem->parameter_count, MAX_PARAMETERS); k++) {
        const Parameter *parameter = &problem->parameters[k];
        const char *id = arena_printf(arena, "%s", parameter->name);
        control_list_add(list, (Control){.kind = CONTROL_LINEAR,
                                         .id = id,
                                         .name = arena_printf(arena, "$%s$", show_name(list->notation, id)),
                                         .key = SETTING_COUNT,
                                         .index = k,
                                         .value = parameter->value,
                                         .low = parameter->low,
                                         .high = parameter->high,
                                         .sweep_name = id,
                                         .set = set_parameter,
                                         .write = write_parameter});
    }
}

/* The sign goes with a course and not with a problem, so it is kept as a preference unless the text has it.
 */
static void set_sign(Workspace *workspace, const Control *control, double value)
{
    MultiplierSign sign = (MultiplierSign)value;
    if (workspace->problem->settings.given[SETTING_SIGN]) {
        workspace_set(workspace, SETTING_SIGN, setting_choice_name(SETTING_SIGN, sign));
        return;
    }
    preferences_set_sign(sign);
    multiplier_sign_prefer(sign);
    workspace_refresh(workspace);
}

static void add_sign(const ControlList *list)
{
    static const char *const names[] = {"∇f + Aᵀu = 0", "∇f = Aᵀu", NULL};
    const Problem *problem = list->notation->problem;
    if (!problem->structure)
        control_list_add(list, (Control){.kind = CONTROL_CHOICE,
                                         .name = _("Sign of $u$"),
                                         .key = SETTING_SIGN,
                                         .value = multiplier_sign_for(problem),
                                         .choices = names,
                                         .set = set_sign});
}

static void add_obeyed(const ControlList *list, const SettingControls *settings)
{
    for (const SettingControls *setting = settings; setting && setting->add; setting++)
        if (method_obeys(list->method, setting->key))
            setting->add(list);
}

GArray *controls_of(Arena *arena, const Workspace *workspace)
{
    static const SettingControls shared[] = {{.key = SETTING_SIGN, .add = add_sign}, {0}};
    GArray *controls = arena_list(arena, sizeof(Control));
    if (!workspace->problem)
        return controls;
    Notation notation = notation_for(arena, workspace->problem);
    ControlList list = {.controls = controls,
                        .notation = &notation,
                        .workspace = workspace,
                        .method = method_in_use(workspace)};
    if (list.method && method_takes_start(list.method))
        add_start(&list);
    view_controls_add(&list);
    add_parameters(&list);
    if (list.method) {
        add_obeyed(&list, family_controls(list.method)->settings);
        add_obeyed(&list, shared);
    }
    return controls;
}

GArray *sliders_of(Arena *arena, const Workspace *workspace)
{
    GArray *controls = controls_of(arena, workspace);
    for (guint k = controls->len; k-- > 0;)
        if (!control_slides(&g_array_index(controls, Control, k)))
            g_array_remove_index(controls, k);
    return controls;
}

GArray *swept_sliders_of(Arena *arena, const Workspace *workspace)
{
    GArray *sliders = sliders_of(arena, workspace);
    for (guint k = sliders->len; k-- > 0;)
        if (g_array_index(sliders, Control, k).is_unswept)
            g_array_remove_index(sliders, k);
    return sliders;
}
