/* The controls of the step rules. */
#include "app/families/family.h"

#include "base/i18n.h"
#include "figure/draw/frame.h"
#include "solver/families/line/step_rule.h"

/* The window offers the rules in this order. */
static const StepRule offered[] = {STEP_RULE_EXACT, STEP_RULE_HALVING, STEP_RULE_CONSTANT, STEP_RULE_ARMIJO,
                                   STEP_RULE_WOLFE};
static const char *const names[] = {N_("Exact"), N_("Halving"), N_("Constant"), "Armijo", "Wolfe", NULL};

static StepRule chosen_rule(const ControlList *list)
{
    return line_rule_chosen(list->method, &list->notation->problem->settings);
}

static void set_rule(Workspace *workspace, const Control *control, double value)
{
    workspace_set(workspace, SETTING_STEP_RULE, setting_choice_name(SETTING_STEP_RULE, offered[(int)value]));
}

static void add_rule(const ControlList *list)
{
    int place = 0;
    while (place < (int)G_N_ELEMENTS(offered) - 1 && offered[place] != chosen_rule(list))
        place++;
    control_list_add(list, (Control){.kind = CONTROL_CHOICE,
                                     .id = "step-rule:line",
                                     .name = _("Step rule"),
                                     .key = SETTING_STEP_RULE,
                                     .value = place,
                                     .choices = names,
                                     .set = set_rule});
}

/* Where divergence begins at a known step, the slider is linear and reaches somewhat beyond it. */
static void add_step(const ControlList *list)
{
    const Problem *problem = list->notation->problem;
    const LineRule *rule = line_rule(chosen_rule(list));
    if (!rule->obeys_step)
        return;
    Control control = {.kind = CONTROL_LOGARITHMIC,
                       .name = rule->is_blind ? "$t$" : "$t_0$",
                       .key = SETTING_STEP,
                       .value = problem->settings.step,
                       .low = 1e-4,
                       .high = 10};
    double limit = rule->is_blind ? line_step_limit(list->method, problem) : NAN;
    if (isfinite(limit)) {
        control.kind = CONTROL_LINEAR;
        control.low = round_step(limit / 100);
        control.high = roundest_between(1.3 * limit, 1.6 * limit);
        control.mark = limit;
        control.mark_name = _("diverges");
    }
    control_list_add(list, control);
}

static void add_share(const ControlList *list, SettingKey key, const char *name, double value, double low)
{
    control_list_add(
        list,
        (Control){
            .kind = CONTROL_LINEAR, .name = name, .key = key, .value = value, .low = low, .high = 0.99});
}

static void add_decrease(const ControlList *list)
{
    if (line_rule(chosen_rule(list))->tests_decrease)
        add_share(list, SETTING_DECREASE, "$c$", list->notation->problem->settings.decrease, 0.01);
}

static void add_curvature(const ControlList *list)
{
    if (line_rule(chosen_rule(list))->tests_curvature)
        add_share(list, SETTING_CURVATURE, "$c_2$", list->notation->problem->settings.curvature, 0.01);
}

static void add_momentum(const ControlList *list)
{
    if (line_rule(chosen_rule(list))->is_blind)
        add_share(list, SETTING_MOMENTUM, "$β$", list->notation->problem->settings.momentum, 0);
}

static const SettingControls settings[] = {
    {.key = SETTING_STEP_RULE, .add = add_rule},    {.key = SETTING_STEP, .add = add_step},
    {.key = SETTING_DECREASE, .add = add_decrease}, {.key = SETTING_CURVATURE, .add = add_curvature},
    {.key = SETTING_MOMENTUM, .add = add_momentum}, {0},
};

const FamilyControls line_controls = {.settings = settings};
