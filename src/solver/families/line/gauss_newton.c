/* The Gauss–Newton method minimises ½|h|² by solving ∇hᵀ∇h·d = −∇hᵀh, and backtracks from t = 1. */
#include "base/i18n.h"
#include "solver/families/line/record.h"
#include "solver/families/line/residuals.h"
#include "solver/families/line/step_rule.h"

static const char *gauss_newton_check_applicable(const Problem *problem)
{
    return problem_is_least_squares(problem) && problem->m == 0
               ? NULL
               : _("this method is for “solve” and “fit”, without constraints");
}

const Method gauss_newton_method = {
    .id = "gauss-newton",
    .name = N_("Gauss–Newton"),
    .family = &line_family,
    .start = START_ANYWHERE,
    .backtracks = true,
    .has_safeguarded_form = true,
    .variant = &(const LineVariant){.usual = STEP_RULE_HALVING, .step_limit = newton_step_limit},
    .settings = step_rule_settings,
    .steps = line_steps,
    .check_applicable = gauss_newton_check_applicable,
    .why_idle = step_rule_why_idle,
    .run = residuals_run,
};
