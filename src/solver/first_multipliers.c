#include "solver/first_multipliers.h"

#include "base/i18n.h"

static int constraint_of(const Problem *problem, int entry)
{
    return problem->settings.written_u_count == problem->m ? entry : problem->settings.relaxed[entry];
}

const char *first_multipliers_why_idle(const Problem *problem, MultiplierNeed need)
{
    const Settings *settings = &problem->settings;
    if (!settings->written_u)
        return NULL;
    if (settings->written_u_count != problem->m && settings->written_u_count != settings->relaxed_count)
        return _("it needs a number for each constraint, or for each that is no simple bound");
    for (int k = 0; k < settings->written_u_count; k++) {
        if (constraint_is_equality(&problem->constraints[constraint_of(problem, k)]))
            continue;
        if (settings->written_u[k] < 0)
            return _("the multiplier of an inequality cannot be negative");
        if (settings->written_u[k] == 0 && need == MULTIPLIERS_POSITIVE)
            return _("this method needs a positive multiplier for each inequality");
    }
    return NULL;
}

bool first_multipliers_take(const Problem *problem, MultiplierNeed need, double *u)
{
    if (!problem->settings.written_u || first_multipliers_why_idle(problem, need))
        return false;
    for (int k = 0; k < problem->settings.written_u_count; k++)
        u[constraint_of(problem, k)] = problem->settings.written_u[k];
    return true;
}
