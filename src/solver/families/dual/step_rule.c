#include "solver/families/dual/step_rule.h"

/* t = λ(upper bound − φ(u))/|ξ|² */
static double polyak_length(const Trace *trace, const DualStep *step, double norm)
{
    return step->lambda * (step->upper - step->dual) / norm / norm;
}

/* t = step/(k|ξ|) in iteration k = 1, 2, … */
static double harmonic_length(const Trace *trace, const DualStep *step, double norm)
{
    return trace->problem->settings.step / (trace_iterate_count(trace) * norm);
}

static double constant_length(const Trace *trace, const DualStep *step, double norm)
{
    return trace->problem->settings.step;
}

static const DualStepRule rules[] = {
    [STEP_RULE_POLYAK] = {.needs_upper_bound = true, .ignores_blocked = true, .length = polyak_length},
    [STEP_RULE_HARMONIC] = {.length = harmonic_length},
    [STEP_RULE_CONSTANT] = {.length = constant_length},
};

const DualStepRule *dual_step_rule(StepRule rule)
{
    return &rules[rule];
}

StepRule dual_step_rule_chosen(const Settings *settings)
{
    return settings->step_rule < G_N_ELEMENTS(rules) && rules[settings->step_rule].length
               ? settings->step_rule
               : STEP_RULE_POLYAK;
}
