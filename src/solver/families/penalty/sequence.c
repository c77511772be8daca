/* Each iteration finds x(μ), starting from the one before. The μ are the user's list; or else 1, 10, 100, …
 * or 1, 0.1, 0.01, … until x(μ) passes the optimality check. */
#include "solver/families/penalty/sequence.h"

#include "base/i18n.h"
#include "solver/families/penalty/inner.h"
#include "solver/families/penalty/penalized.h"
#include "solver/families/penalty/record.h"
#include "solver/nlp/minimize.h"
#include "solver/start.h"
#include "solver/tolerances.h"
#include "solver/verify/optimality.h"

#include <math.h>

enum {
    MAX_IDLE_ITERATIONS = 12, /* The run gives up after this many μ in a row that do not move x(μ). */
    MAX_MU_EXPONENT = 300,    /* A power of ten beyond this would soon overflow. */
    MAX_INNER_STEPS = 16,
};

static PenalizedMinimum add_iteration(Trace *trace, double mu, const double *from)
{
    g_autoptr(Arena) arena = arena_new();
    PenalizedMinimum minimum = penalized_minimize(trace->arena, trace, mu, from);
    Function landscape = penalized_function(arena, trace->problem, trace->method, mu);
    LandscapeStep *step = arena_item(trace->arena, LandscapeStep);
    *step = (LandscapeStep){.mu = mu,
                            .value = minimum.x ? function_value(&landscape, minimum.x) : -INFINITY,
                            .settled = minimum.settled};
    trace_add_iterate(trace, minimum.x)->record = step;
    trace_add_step(trace, STEP_PENALIZED_FUNCTION);
    if (trace->problem->settings.inner != INNER_HIDDEN && !trace->is_quick && minimum.x)
        step->inner = inner_run(trace, mu, from);
    for (int k = 1; step->inner && k < trace_iterate_count(step->inner) && k <= MAX_INNER_STEPS; k++)
        trace_add_step(trace, STEP_INNER);
    trace_add_step(trace, STEP_LANDSCAPE_MINIMUM);
    return minimum;
}

/* With no minimum at some μ, either that μ is too weak or the problem itself is unbounded. */
static Outcome explain_no_minimum(Trace *trace)
{
    Outcome outcome = minimize(trace->arena, &trace->program, trace->start);
    return outcome.reason == REASON_RAY ? outcome : (Outcome){.reason = REASON_NO_MINIMUM};
}

/* Far out along a ray, rounding may make a minimisation seem to have settled. */
static Outcome unless_unbounded(Trace *trace, Outcome outcome)
{
    int n = trace->problem->n;
    if (!outcome.x || reason_status(outcome.reason) != STATUS_STOPPED ||
        vector_max_norm(outcome.x, n) < SUSPECT_GROWTH * (1 + vector_max_norm(trace->start, n)))
        return outcome;
    Outcome explained = explain_no_minimum(trace);
    return explained.reason == REASON_RAY ? explained : outcome;
}

static Outcome run_list(Trace *trace)
{
    const Settings *settings = &trace->problem->settings;
    const double *from = trace->start;
    PenalizedMinimum last = {0};
    int count = MIN(settings->mu_count, MAX(1, settings->iterations));
    for (int k = 0; k < count && !trace_must_stop(trace); k++) {
        last = add_iteration(trace, settings->mu[k], from);
        from = last.x ? last.x : from;
    }
    if (!last.x)
        return explain_no_minimum(trace);
    Outcome outcome = optimality_check(trace->arena, &trace->program, last.x, settings->tolerance);
    if (!outcome_is_kkt_point(&outcome))
        outcome.reason = trace_iterate_count(trace) < settings->mu_count ? REASON_LIMIT : REASON_LAST_MU;
    return outcome;
}

static Outcome run_to_convergence(Trace *trace)
{
    const Settings *settings = &trace->problem->settings;
    const double *from = trace->start;
    Outcome outcome = {.reason = REASON_LIMIT};
    for (int k = 0, idle = 0; k < MAX(1, settings->iterations) && !work_is_cancelled(); k++) {
        PenalizedMinimum next =
            add_iteration(trace, pow(10, penalty_variant(trace->method)->is_exterior ? k : -k), from);
        if (next.x)
            outcome = optimality_check(trace->arena, &trace->program, next.x, settings->tolerance);
        else if (k == 0 || outcome.x)
            outcome = explain_no_minimum(trace);
        if (outcome_is_kkt_point(&outcome) || outcome.reason == REASON_RAY)
            return outcome;
        bool progressed =
            next.settled && vector_distance(next.x, from, trace->problem->n) > ACCUMULATED_ROUNDING;
        idle = progressed ? 0 : idle + 1;
        from = next.x ? next.x : from;
        if (idle == MAX_IDLE_ITERATIONS || k == MAX_MU_EXPONENT) {
            if (outcome.x && program_first_violated(&trace->program, outcome.x, CLEAR_VIOLATION) >= 0)
                outcome.reason = REASON_NO_FEASIBLE_POINT;
            return outcome;
        }
    }
    outcome.reason = outcome.x ? REASON_LIMIT : outcome.reason;
    return outcome;
}

bool sequence_run(Trace *trace, Diagnostic *error)
{
    const Settings *settings = &trace->problem->settings;
    if (!start_choose(trace, error))
        return false;
    if (trace->start)
        trace_conclude(trace, unless_unbounded(trace, settings->mu_count > 0 ? run_list(trace)
                                                                             : run_to_convergence(trace)));
    return true;
}

const char *sequence_why_idle(const Problem *problem, SettingKey key)
{
    return key == SETTING_BOTH && problem->settings.both && problem->n > 1
               ? _("it is for a problem in one variable")
               : NULL;
}
