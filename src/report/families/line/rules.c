/* The worked steps of the constant, the Armijo and the Wolfe rule and of momentum, and how such runs end. */
#include "report/families/line/shared.h"
#include "solver/families/line/step_rule.h"
#include "solver/nlp/line_search.h"

#include <math.h>

enum { FIRST_TRIALS = 4, LAST_TRIALS = 2 }; /* A long search shows only these. */

static const char *number(const ExplanationContext *context, double value)
{
    return show_number(context->notation, value);
}

void explain_constant_step(const ExplanationContext *context)
{
    const LineStep *line = line_step_of(context->iterate);
    const Problem *problem = context->problem;
    Section *section = context->section;
    section->title = _("Step length");
    section_add(section, _("The step is constant: $t = %s$."), number(context, line->t));
    double limit = context->k == 0 ? line_step_limit(context->trace->method, problem) : NAN;
    if (isfinite(limit))
        section_add(
            section,
            _("$f$ is a convex quadratic, on which the run converges from every start just when $t < %s$."),
            number(context, limit));
    double here = function_value(&problem->f, context->iterate->x),
           there = line_value(&problem->f, context->iterate->x, line->direction, problem->n, line->t);
    if (line->momentum)
        return;
    if (line->leaves_domain)
        section_add(section, "%s", _("$f$ has no finite value at $x + td$."));
    else if (without_noise(there - here, here) > 0)
        section_add(section, _("$f$ rises from $%s$ to $%s$, but the step is taken all the same."),
                    number(context, here), number(context, there));
}

void explain_momentum(const ExplanationContext *context)
{
    const LineStep *line = line_step_of(context->iterate);
    context->section->title = _("Momentum");
    section_add(context->section, _("The share $β = %s$ of the last move is repeated."),
                number(context, context->problem->settings.momentum));
    section_add_math(context->section, "β(x^{(%d)} − x^{(%d)}) = %s", context->k + 1, context->k,
                     column_of(context, line->momentum));
}

/* Returns the comparison that decided the trial, as markup. */
static const char *show_test(const ExplanationContext *context, const TrialTest *test, const Trial *trial)
{
    Arena *arena = context->arena;
    const char *value = number(context, trial->value), *ceiling = number(context, trial->ceiling);
    if (trial->result == TRIAL_UNDEFINED)
        return _("$f$ is not defined there");
    if (trial->is_by_slope)
        return arena_printf(arena, _("rounding hides the change in $φ$, and $φ′ = %s$"),
                            number(context, trial->slope));
    if (trial->result == TRIAL_TOO_HIGH)
        return arena_printf(arena, "$φ = %s > %s$", value, ceiling);
    if (isinf(test->curvature))
        return arena_printf(arena, "$φ = %s ≤ %s$", value, ceiling);
    return arena_printf(arena, _("$φ = %s ≤ %s$ and $φ′ = %s$"), value, ceiling,
                        number(context, without_noise(trial->slope, test->slope)));
}

static const char *trial_result_wording(TrialResult result)
{
    static const char *const wordings[] = {
        [TRIAL_ACCEPTED] = N_("accepted"),      [TRIAL_UNDEFINED] = N_("too long"),
        [TRIAL_TOO_HIGH] = N_("too long"),      [TRIAL_FALLS_STEEPLY] = N_("too short"),
        [TRIAL_RISES_STEEPLY] = N_("too long"),
    };
    return _(wordings[result]);
}

const char *show_trial(const ExplanationContext *context, const TrialTest *test, const Trial *trial)
{
    return arena_printf(context->arena, "$t = %s$: %s, %s", number(context, trial->t),
                        show_test(context, test, trial), trial_result_wording(trial->result));
}

void explain_trials(const ExplanationContext *context)
{
    const LineStep *line = line_step_of(context->iterate);
    Section *section = context->section;
    TrialTest test = line_trial_test(context->trace, context->iterate);
    bool tests_slope = isfinite(test.curvature);
    section->title = tests_slope ? _("Step length by Wolfe’s conditions") : _("Step length by Armijo’s rule");
    section_add_math(section, "φ(t) = f(x + td)\\quad φ′(0) = ∇f^Td = %s", number(context, test.slope));
    section_add_math(section, "φ(t) ≤ φ(0) + %s·tφ′(0) = %s", number(context, test.decrease),
                     show_rising_polynomial(context->notation,
                                            (double[]){test.value, test.decrease * test.slope}, 1, "t"));
    if (tests_slope)
        section_add_math(section, "|φ′(t)| ≤ %s·|φ′(0)| = %s", number(context, test.curvature),
                         number(context, -test.curvature * test.slope));
    if (context->k == 0)
        section_add(
            section, "%s",
            tests_slope
                ? _("$t$ is doubled until a trial is too long, and then bisected between one too short and one too long.")
                : _("$t$ is halved until this holds."));
    for (int k = 0; k < line->trial_count; k++) {
        if (k == FIRST_TRIALS && line->trial_count > FIRST_TRIALS + LAST_TRIALS + 1) {
            section_add_math(section, "⋮");
            k = line->trial_count - LAST_TRIALS;
        }
        section_add(section, "%s", show_trial(context, &test, &line->trials[k]));
    }
    if (!isfinite(line->t))
        section_add(section, "%s", isinf(line->t) ? _("$φ$ falls without end.") : _("No step does."));
}

static double minimised_at(const Trace *trace, int k)
{
    return problem_sign(trace->problem) * trace_iterate(trace, k)->objective;
}

const char *step_rule_reason(const Notation *notation, const Trace *trace, const char *general)
{
    int last = trace_iterate_count(trace) - 1;
    const LineStep *line = line_step_of(trace_iterate(trace, last));
    const Settings *settings = &trace->problem->settings;
    if (!line || reason_status(trace->outcome.reason) != STATUS_STOPPED)
        return general;
    if (line->is_singular)
        return _("The matrix is singular here, so the plain method has no direction.");
    if (line->leaves_domain)
        return _("The next step ends where the objective has no finite value. Try a shorter step.");
    if (line->trials && isnan(line->t) && line_rule_of(trace)->tests_curvature &&
        settings->curvature <= settings->decrease)
        return _(
            "No step meets both conditions. One is sure to exist only if “curvature” exceeds “decrease”.");
    if (!line_rule_of(trace)->is_blind || last == 0 || minimised_at(trace, last) < minimised_at(trace, 0))
        return general;
    if (trace->outcome.reason == REASON_DIVERGED)
        return _("The iterates run away, and the objective gets worse. Try a shorter step.");
    return arena_printf(notation->arena, "%s %s", general,
                        _("The last point is no better than the start. Try a shorter step."));
}
