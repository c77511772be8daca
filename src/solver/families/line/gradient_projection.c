/* Gradient projection moves along −∇f projected on the working set, with an exact line search on [0, t_max].
 */
#include "base/i18n.h"
#include "solver/families/line/descent.h"
#include "solver/families/line/working_set.h"

static void find_direction(Trace *trace, void *state, const double *x, LineStep *line, bool converged)
{
    working_set_direction(trace, x, line, converged, NULL);
}

static bool gradient_projection_run(Trace *trace, Diagnostic *error)
{
    return descent_run(trace, &(Descent){.direction = find_direction, .step_length = step_within_region},
                       error);
}

const Method gradient_projection_method = {
    .id = "gradient-projection",
    .name = N_("Gradient projection"),
    .swedish_id = "gradientprojektion",
    .also_called = "projected gradient|projicerad gradient",
    .family = &line_family,
    .start = START_FEASIBLE,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_COUNT},
    .steps = line_steps,
    .check_applicable = linear_constraints_check_applicable,
    .run = gradient_projection_run,
};
