/* The Newton–Raphson method solves h(x) = 0 by solving ∇h·d = −h, and backtracks from t = 1. It is the
 * Gauss–Newton method for a square system. */
#include "base/i18n.h"
#include "solver/families/line/record.h"
#include "solver/families/line/residuals.h"
#include "solver/families/line/step_rule.h"

static const char *newton_raphson_check_applicable(const Problem *problem)
{
    return problem->goal == GOAL_SOLVE && problem->m == 0 && problem->equation_count == problem->n
               ? NULL
               : _("this method is for “solve”, with as many equations as variables and no constraints");
}

const Method newton_raphson_method = {
    .id = "newton-raphson",
    .name = N_("Newton–Raphson"),
    .family = &line_family,
    .start = START_ANYWHERE,
    .backtracks = true,
    .has_safeguarded_form = true,
    .variant = &(const LineVariant){.usual = STEP_RULE_HALVING, .step_limit = newton_step_limit},
    .settings = step_rule_settings,
    .steps = line_steps,
    .check_applicable = newton_raphson_check_applicable,
    .why_idle = step_rule_why_idle,
    .run = residuals_run,
};
