/* The barrier method minimises B(x) = f − μ Σ 1/gᵢ, or f − μ Σ ln(−gᵢ), for shrinking μ. It stays strictly
 * inside the inequalities, and keeps linear equalities as constraints. */
#include "base/i18n.h"
#include "solver/families/penalty/record.h"
#include "solver/families/penalty/sequence.h"

#include <math.h>

static const char *barrier_check_applicable(const Problem *problem)
{
    bool has_inequality = false;
    for (const Constraint *it = problem->constraints; it < problem->constraints + problem->m; it++) {
        if (constraint_is_equality(it) && !function_is_linear(&it->g))
            return _("the barrier method cannot keep a nonlinear equality");
        has_inequality = has_inequality || !constraint_is_equality(it);
    }
    return has_inequality ? NULL : _("the barrier method needs an inequality");
}

/* −1/g is written (√−g)⁻², so that it is undefined outside the region, as the logarithm is. */
static const Expr *barrier_term(Arena *arena, const Settings *settings, const Constraint *constraint)
{
    const Expr *slack = expr_unary(arena, OP_NEGATE, constraint->g.expr);
    if (settings->barrier == BARRIER_LOG)
        return expr_unary(arena, OP_NEGATE, expr_unary(arena, OP_LN, slack));
    return expr_binary(arena, OP_POWER, expr_unary(arena, OP_SQRT, slack), expr_whole(arena, -2));
}

static double barrier_multiplier(const Settings *settings, const Constraint *constraint, double mu, double g)
{
    if (constraint_is_equality(constraint))
        return NAN;
    return settings->barrier == BARRIER_LOG ? -mu / g : mu / (g * g);
}

static bool barrier_run(Trace *trace, Diagnostic *error)
{
    const Settings *settings = &trace->problem->settings;
    for (int k = 0; k < settings->mu_count; k++)
        if (settings->mu[k] == 0)
            return diagnose(error, settings->spans[SETTING_MU], _("the barrier method needs μ > 0"));
    return sequence_run(trace, error);
}

const Method barrier_method = {
    .id = "barrier",
    .name = N_("Barrier method"),
    .swedish_id = "barriär",
    .family = &penalty_family,
    .start = START_INTERIOR,
    .variant = &(const PenaltyVariant){.term = barrier_term, .multiplier = barrier_multiplier},
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_MU,
                                     SETTING_BARRIER, SETTING_INNER, SETTING_BOTH, SETTING_COUNT},
    .steps = penalty_steps,
    .check_applicable = barrier_check_applicable,
    .why_idle = sequence_why_idle,
    .run = barrier_run,
};
