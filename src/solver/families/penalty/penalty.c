/* The penalty method minimises P(x) = f + μ Σ max(0, gᵢ)ᵖ + μ Σ |hᵢ|ᵖ for growing μ. */
#include "base/i18n.h"
#include "solver/families/penalty/record.h"
#include "solver/families/penalty/sequence.h"

#include <math.h>

static const char *penalty_check_applicable(const Problem *problem)
{
    return problem->m > 0 ? NULL : _("the penalty method needs a constraint");
}

static const Expr *penalty_term(Arena *arena, const Settings *settings, const Constraint *constraint)
{
    const Expr *excess = constraint->g.expr;
    if (!constraint_is_equality(constraint))
        excess = expr_binary(arena, OP_MAX, expr_whole(arena, 0), excess);
    else if (fmod(settings->p, 2) != 0) /* An even power needs no |·|, and so keeps its curvature at 0. */
        excess = expr_unary(arena, OP_ABS, excess);
    return expr_binary(arena, OP_POWER, excess, expr_real(arena, settings->p));
}

static double penalty_multiplier(const Settings *settings, const Constraint *constraint, double mu, double g)
{
    if (settings->p == 1 && g == 0)
        return NAN;
    if (g > 0 || constraint_is_equality(constraint))
        return copysign(mu * settings->p * pow(fabs(g), settings->p - 1), g);
    return 0;
}

const Method penalty_method = {
    .id = "penalty",
    .name = N_("Penalty method"),
    .swedish_id = "straff",
    .also_called = "exterior penalty|yttre straff",
    .family = &penalty_family,
    .start = START_ANYWHERE,
    .variant =
        &(const PenaltyVariant){.is_exterior = true, .term = penalty_term, .multiplier = penalty_multiplier},
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_MU,
                                     SETTING_P, SETTING_INNER, SETTING_BOTH, SETTING_COUNT},
    .steps = penalty_steps,
    .check_applicable = penalty_check_applicable,
    .why_idle = sequence_why_idle,
    .run = sequence_run,
};
