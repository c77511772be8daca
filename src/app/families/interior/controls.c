/* The control of the interior-point method. */
#include "app/families/family.h"

#include "solver/families/interior/record.h"

static void write_mu(Workspace *workspace, const Control *control, const char *value)
{
    const Settings *settings = &workspace->problem->settings;
    control_write_entry(workspace, control, settings->mu, settings->mu_count, value);
    workspace_seek_step(workspace, control->index, STEP_BOUNDARY);
}

/* The slider stands at the μ of the iteration that is shown, and sets it. With no list, it begins one. */
static void add_mu(const ControlList *list)
{
    const Problem *problem = list->notation->problem;
    const Settings *settings = &problem->settings;
    const Analysis *analysis = list->workspace->analysis;
    const InteriorStep *first = analysis ? interior_step_of(trace_iterate(analysis->trace, 0)) : NULL;
    if (interior_slack_count(problem) == 0)
        return;
    int iterate = analysis ? workspace_position(list->workspace).iterate : 0,
        index = CLAMP(iterate, 0, MAX(0, settings->mu_count - 1));
    const InteriorStep *shown = first ? interior_step_of(trace_iterate(analysis->trace, iterate)) : NULL;
    double size = first ? pow(10, round(log10(first->mean))) : 1, automatic = shown ? shown->mu : 1;
    control_list_add(list, (Control){.kind = CONTROL_LOGARITHMIC,
                                     .name = "$μ$",
                                     .key = SETTING_MU,
                                     .index = index,
                                     .value = settings->mu_count ? settings->mu[index] : automatic,
                                     .low = size / 1000,
                                     .high = size * 10,
                                     .has_reset = true,
                                     .can_reset = settings->given[SETTING_MU],
                                     .write = write_mu});
}

static const SettingControls settings[] = {{.key = SETTING_MU, .add = add_mu}, {0}};

const FamilyControls interior_controls = {.settings = settings};
