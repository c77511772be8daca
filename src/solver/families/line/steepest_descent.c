/* Steepest descent takes d = −∇f, by default with an exact line search. */
#include "base/i18n.h"
#include "solver/families/line/descent.h"

static void find_direction(Trace *trace, void *state, const double *x, LineStep *line, bool converged)
{
    line->direction = converged ? NULL : negative_gradient(trace, line);
}

/* Along an eigenvector with curvature λ the error follows e₊ = (1 + β − tλ)e − βe₋, which dies out if tλ <
 * 2(1 + β). */
static double step_limit(const Settings *settings, double least, double largest)
{
    return 2 * (1 + settings->momentum) / largest;
}

static bool steepest_descent_run(Trace *trace, Diagnostic *error)
{
    return descent_run(trace, &(Descent){.direction = find_direction, .step_length = step_by_rule}, error);
}

const Method steepest_descent_method = {
    .id = "steepest-descent",
    .name = N_("Steepest descent"),
    .swedish_id = "brantaste-lutning",
    .also_called = "gradient descent|gradientmetoden",
    .family = &line_family,
    .start = START_ANYWHERE,
    .variant =
        &(const LineVariant){.usual = STEP_RULE_EXACT, .takes_momentum = true, .step_limit = step_limit},
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_STEP_RULE,
                                     SETTING_STEP, SETTING_DECREASE, SETTING_CURVATURE, SETTING_MOMENTUM,
                                     SETTING_COUNT},
    .steps = line_steps,
    .check_applicable = unconstrained_check_applicable,
    .why_idle = step_rule_why_idle,
    .run = steepest_descent_run,
};
