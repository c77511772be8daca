#include "app/model/control.h"

#include "problem/edit.h"
#include "report/markup.h"

/* A linear slider has at least this many values. */
enum { STOPS = 100 };
/* This share of a logarithmic slider belongs to 0. */
static const double ZERO_STOP = 0.05;

const char *control_list_text(const ControlList *list, const char *formula)
{
    return markup_to_text(list->notation->arena, arena_printf(list->notation->arena, "$%s$", formula));
}

void control_list_add(const ControlList *list, Control control)
{
    if (!control.text)
        control.text = control_list_text(list, show_decimal(list->notation, control.value));
    if (!control.id)
        control.id = arena_printf(list->notation->arena, "%s:0", setting_name(control.key, false));
    if (!control.sweep_name && control.key != SETTING_COUNT)
        control.sweep_name = setting_name(control.key, false);
    g_array_append_val(list->controls, control);
}

double control_travel(const Control *control)
{
    double dead = control->stops_at_zero ? ZERO_STOP : 0;
    double share = control->kind == CONTROL_LOGARITHMIC
                       ? log(control->value / control->low) / log(control->high / control->low)
                       : (control->value - control->low) / (control->high - control->low);
    return isfinite(share) ? dead + (1 - dead) * CLAMP(share, 0, 1) : 0;
}

double control_value_at(const Control *control, double travel)
{
    if (control->kind != CONTROL_LOGARITHMIC) {
        double value = round_to(control->low + travel * (control->high - control->low),
                                round_step((control->high - control->low) / (2 * STOPS)));
        return CLAMP(value, control->low, control->high);
    }
    double dead = control->stops_at_zero ? ZERO_STOP : 0,
           value = control->low * pow(control->high / control->low, fmax(0, travel - dead) / (1 - dead));
    return travel < dead / 2 ? 0 : roundest_between(value / 1.04, value * 1.04);
}

void control_write_entry(Workspace *workspace, const Control *control, const double *values, int count,
                         const char *entry)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (int k = 0; k < MAX(1, count); k++) {
        g_autofree char *number =
            k == control->index || count == 0 ? g_strdup(entry) : edit_format_number(values[k]);
        g_string_append_printf(list, "%s%s", k ? ", " : "", number);
    }
    workspace_set(workspace, control->key, list->str);
}

void control_type(Workspace *workspace, const Control *control, const char *typed)
{
    g_autofree char *value = g_strstrip(g_strdup(typed));
    if (control->kind != CONTROL_POINT)
        g_strdelimit(value, ",", '.');
    if (*value && control->write)
        control->write(workspace, control, value);
    else if (*value && control->kind == CONTROL_POINT)
        workspace_edit(workspace, edit_setting_as_typed(workspace->text, control->key, value));
    else if (control->key != SETTING_COUNT)
        workspace_set(workspace, control->key, *value ? value : NULL);
}

void control_set(Workspace *workspace, const Control *control, double value)
{
    g_autofree char *number = edit_format_number(value);
    if (control->set)
        control->set(workspace, control, value);
    else if (control_slides(control))
        control_type(workspace, control, number);
    else if (value == 0 && (control->kind == CONTROL_SWITCH || control->omits_zero))
        workspace_set(workspace, control->key, NULL);
    else
        workspace_set(workspace, control->key, setting_choice_name(control->key, (int)value));
}
