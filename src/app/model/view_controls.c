#include "app/model/view_controls.h"

#include "analysis/value/value_function.h"
#include "base/i18n.h"
#include "figure/views/level_line.h"
#include "figure/views/value.h"
#include "problem/edit.h"
#include "report/formula.h"

/* A slider jumps this share of its range to a stop. The keys step by twice the second, and so can leave one.
 */
static const double DRAG_REACH = 0.015, KEY_REACH = 0.005;

static double reach_of(const Workspace *workspace, double low, double high)
{
    return (workspace->dragging ? DRAG_REACH : KEY_REACH) * (high - low);
}

double view_controls_snap(const Workspace *workspace, Quantity quantity, double value)
{
    const ValueFunction *function = workspace->analysis ? workspace->analysis->value_function : NULL;
    if (!function || !quantities_are_equal(function->quantity, quantity))
        return value;
    const ValueSample *breakpoint =
        value_function_breakpoint_near(function, value, reach_of(workspace, function->low, function->high));
    return breakpoint ? breakpoint->t : value;
}

/* The choices are the parameters, and then the constraints whose right-hand side is none of them. */
static GArray *quantities_of(Arena *arena, const Problem *problem)
{
    GArray *quantities = arena_list(arena, sizeof(Quantity));
    for (int k = 0; k < problem->parameter_count; k++)
        g_array_append_vals(quantities, &(Quantity){.is_parameter = true, .index = k}, 1);
    for (int i = 0; i < problem->m; i++)
        if (!edit_bound_parameter(problem, i))
            g_array_append_vals(quantities, &(Quantity){.index = i}, 1);
    return quantities;
}

static void choose_quantity(Workspace *workspace, const Control *control, double value)
{
    g_autoptr(Arena) arena = arena_new();
    const Problem *problem = workspace->problem;
    const GArray *quantities = quantities_of(arena, problem);
    if (value >= quantities->len)
        return;
    Quantity quantity = g_array_index(quantities, Quantity, (guint)value);
    workspace_set(workspace, SETTING_VARY,
                  quantity.is_parameter ? problem->parameters[quantity.index].name
                                        : arena_printf(arena, "%d", quantity.index + 1));
}

static void add_quantity_choice(const ControlList *list, Quantity chosen)
{
    Arena *arena = list->notation->arena;
    const GArray *quantities = quantities_of(arena, list->notation->problem);
    const char **names = arena_array(arena, const char *, quantities->len + 1);
    GString *id = g_string_append(arena_string(arena), "vary");
    Control control = {.kind = CONTROL_CHOICE,
                       .name = _("Vary"),
                       .key = SETTING_VARY,
                       .choices = names,
                       .set = choose_quantity};
    for (guint k = 0; k < quantities->len; k++) {
        Quantity quantity = g_array_index(quantities, Quantity, k);
        names[k] = quantity.is_parameter
                       ? control_list_text(list, value_quantity_name(list->notation, quantity))
                       : arena_printf(arena, _("Right-hand side of (%d)"), quantity.index + 1);
        if (quantity.is_parameter)
            g_string_append_printf(id, ":%s", names[k]);
        else
            g_string_append_printf(id, ":%d", quantity.index + 1);
        control.value = quantities_are_equal(quantity, chosen) ? k : control.value;
    }
    /* The row is built anew when its choices change. */
    control.id = id->str;
    if (quantities->len > 1)
        control_list_add(list, control);
}

static void move_bound(Workspace *workspace, const Control *control, double value)
{
    /* During a drag, the solved text differs from the present one only in this number. */
    const Problem *problem = workspace->dragging ? workspace->problem : workspace_current_problem(workspace);
    if (problem && control->index < problem->m)
        workspace_edit(workspace, quantity_edit(problem, (Quantity){.index = control->index}, value));
}

static void set_bound(Workspace *workspace, const Control *control, double value)
{
    move_bound(workspace, control, view_controls_snap(workspace, (Quantity){.index = control->index}, value));
}

/* What is typed is a decimal or a fraction. */
static void write_bound(Workspace *workspace, const Control *control, const char *typed)
{
    bool has_minus = g_str_has_prefix(typed, "−");
    const char *digits = typed + (has_minus ? strlen("−") : 0);
    char *end = NULL;
    double value = g_ascii_strtod(digits, &end);
    if (end > digits && *end == '/')
        value /= g_ascii_strtod(end + 1, &end);
    if (end > digits && !*end && isfinite(value))
        move_bound(workspace, control, has_minus ? -value : value);
}

static void add_bound(const ControlList *list, const ValueFunction *function)
{
    Arena *arena = list->notation->arena;
    control_list_add(list,
                     (Control){.kind = CONTROL_LINEAR,
                               .id = "bound:0",
                               .name = arena_printf(arena, "$%s$",
                                                    value_quantity_name(list->notation, function->quantity)),
                               .key = SETTING_COUNT,
                               .index = function->quantity.index,
                               .value = function->current.t,
                               .low = function->low,
                               .high = function->high,
                               .is_unswept = true,
                               .set = set_bound,
                               .write = write_bound});
}

static void set_level(Workspace *workspace, const Control *control, double value)
{
    double stop = workspace->analysis && level_line_applies(workspace->analysis)
                      ? level_line_stop_near(workspace->analysis, value,
                                             reach_of(workspace, control->low, control->high))
                      : NAN;
    g_autofree char *number = edit_format_number(isnan(stop) ? value : stop);
    workspace_set(workspace, SETTING_LEVEL, number);
}

static void add_level(const ControlList *list, const Analysis *analysis)
{
    Control control = {.kind = CONTROL_LINEAR,
                       .name =
                           arena_printf(list->notation->arena, "$%s$", show_objective_name(list->notation)),
                       .key = SETTING_LEVEL,
                       .value = analysis->trace->problem->settings.level,
                       .has_reset = true,
                       .can_reset = true,
                       .set = set_level};
    level_line_range(analysis, analysis->framing.bounds, &control.low, &control.high);
    control_list_add(list, control);
}

void view_controls_add(const ControlList *list)
{
    const Analysis *analysis = list->workspace->analysis;
    const Problem *problem = list->notation->problem;
    if (!analysis || analysis->trace->problem != problem)
        return;
    const ValueFunction *function = analysis->value_function;
    if (function)
        add_quantity_choice(list, function->quantity);
    if (function && !function->quantity.is_parameter && quantity_is_editable(problem, function->quantity))
        add_bound(list, function);
    if (!function && problem->settings.given[SETTING_LEVEL] && level_line_applies(analysis))
        add_level(list, analysis);
}
