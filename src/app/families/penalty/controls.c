/* The controls of the penalty and barrier methods. */
#include "app/families/family.h"

#include "base/i18n.h"
#include "solver/families/penalty/record.h"

static void write_mu(Workspace *workspace, const Control *control, const char *value)
{
    const Settings *settings = &workspace->problem->settings;
    bool is_last = control->index >= settings->mu_count - 1;
    control_write_entry(workspace, control, settings->mu, settings->mu_count, value);
    workspace_explore(workspace, control->index, is_last ? STEP_VERDICT : STEP_LANDSCAPE_MINIMUM);
}

/* The slider sets the μ of the iteration that is shown. A penalty, which has a power p, grows from 0, and a
 * barrier shrinks. */
static void add_mu(const ControlList *list)
{
    const Settings *settings = &list->notation->problem->settings;
    const Analysis *analysis = list->workspace->analysis;
    int iterate = analysis ? analysis_landscape_at(analysis, workspace_position(list->workspace)) : 0;
    int index = CLAMP(iterate, 0, MAX(0, settings->mu_count - 1));
    const LandscapeStep *shown = analysis ? landscape_step_of(trace_iterate(analysis->trace, iterate)) : NULL;
    double automatic = shown ? shown->mu : 1;
    bool grows = method_obeys(list->method, SETTING_P);
    double largest = analysis && analysis->reference.range.largest_barrier > 0
                         ? analysis->reference.range.largest_barrier
                         : 100;
    control_list_add(list, (Control){.kind = CONTROL_LOGARITHMIC,
                                     .name = "$μ$",
                                     .key = SETTING_MU,
                                     .index = index,
                                     .value = settings->mu_count ? settings->mu[index] : automatic,
                                     .low = grows ? 0.01 : 1e-4,
                                     .high = grows ? 1e4 : largest,
                                     .stops_at_zero = grows,
                                     .has_reset = true,
                                     .can_reset = settings->given[SETTING_MU],
                                     .write = write_mu});
}

static void add_power(const ControlList *list)
{
    control_list_add(list, (Control){.kind = CONTROL_LINEAR,
                                     .name = "$p$",
                                     .key = SETTING_P,
                                     .value = list->notation->problem->settings.p,
                                     .low = 1,
                                     .high = 4});
}

static void add_barrier(const ControlList *list)
{
    static const char *const names[] = {N_("Inverse"), N_("Logarithmic"), NULL};
    control_list_add(list, (Control){.kind = CONTROL_CHOICE,
                                     .name = _("Barrier"),
                                     .key = SETTING_BARRIER,
                                     .value = list->notation->problem->settings.barrier,
                                     .choices = names});
}

static void add_inner_steps(const ControlList *list)
{
    static const char *const names[] = {N_("Hidden"), N_("Newton’s method"), N_("Steepest descent"), NULL};
    control_list_add(list, (Control){.kind = CONTROL_CHOICE,
                                     .name = _("Inner steps"),
                                     .key = SETTING_INNER,
                                     .value = list->notation->problem->settings.inner,
                                     .choices = names,
                                     .omits_zero = true});
}

static void add_both(const ControlList *list)
{
    if (list->notation->problem->n == 1)
        control_list_add(list, (Control){.kind = CONTROL_SWITCH,
                                         .name = _("Penalty and barrier together"),
                                         .key = SETTING_BOTH,
                                         .value = list->notation->problem->settings.both});
}

static const SettingControls settings[] = {
    {.key = SETTING_MU, .add = add_mu},           {.key = SETTING_P, .add = add_power},
    {.key = SETTING_BARRIER, .add = add_barrier}, {.key = SETTING_INNER, .add = add_inner_steps},
    {.key = SETTING_BOTH, .add = add_both},       {0},
};

const FamilyControls penalty_controls = {.settings = settings};
