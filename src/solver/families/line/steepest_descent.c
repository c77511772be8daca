/* Steepest descent takes d = −∇f, with an exact line search. */
#include "base/i18n.h"
#include "solver/families/line/descent.h"

static void find_direction(Trace *trace, void *state, const double *x, LineStep *line, bool converged)
{
    line->direction = converged ? NULL : negative_gradient(trace, line);
}

static bool steepest_descent_run(Trace *trace, Diagnostic *error)
{
    return descent_run(trace, &(Descent){.direction = find_direction, .step_length = step_by_line_search},
                       error);
}

const Method steepest_descent_method = {
    .id = "steepest-descent",
    .name = N_("Steepest descent"),
    .swedish_id = "brantaste-lutning",
    .also_called = "gradient descent|gradientmetoden",
    .family = &line_family,
    .start = START_ANYWHERE,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_COUNT},
    .steps = line_steps,
    .check_applicable = unconstrained_check_applicable,
    .run = steepest_descent_run,
};
