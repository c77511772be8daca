/* The penalty and barrier methods: one minimisation for each μ, from the minimiser before. */
#include "base/i18n.h"
#include "solver/families/penalty/inner.h"
#include "solver/families/penalty/landscape.h"
#include "solver/families/penalty/record.h"
#include "solver/nlp/minimize.h"
#include "solver/start.h"
#include "solver/verify/optimality.h"

#include <math.h>

/* The run gives up after this many μ in a row that bring x(μ) no further. */
enum { PATIENCE = 12, MAX_INNER_STEPS = 16 };

static const char *penalty_check_applicable(const Problem *problem)
{
    return problem->m > 0 ? NULL : _("the penalty method needs a constraint");
}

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

static LandscapeMinimum add_iteration(Trace *trace, double mu, const double *from)
{
    g_autoptr(Arena) arena = arena_new();
    LandscapeMinimum minimum = landscape_minimize(trace->arena, trace, mu, from);
    Function landscape = landscape_function(arena, trace->problem, trace->method, mu);
    LandscapeStep *step = arena_item(trace->arena, LandscapeStep);
    *step =
        (LandscapeStep){mu, minimum.x ? function_value(&landscape, minimum.x) : -INFINITY, minimum.settled};
    trace_add_iterate(trace, minimum.x)->record = step;
    trace_add_step(trace, STEP_LANDSCAPE);
    if (trace->problem->settings.inner != INNER_HIDDEN && !trace->is_quick && minimum.x)
        step->inner = inner_run(trace, mu, from);
    for (int k = 1; step->inner && k < trace_iterate_count(step->inner) && k <= MAX_INNER_STEPS; k++)
        trace_add_step(trace, STEP_INNER);
    trace_add_step(trace, STEP_LANDSCAPE_MINIMUM);
    return minimum;
}

/* With no minimum at some μ, either that μ is too weak or the problem itself is unbounded. */
static Outcome explain_fall(Trace *trace)
{
    Outcome outcome = minimize(trace->arena, &trace->program, trace->start);
    return outcome.reason == REASON_RAY ? outcome : (Outcome){REASON_NO_MINIMUM};
}

/* Far out along a ray, rounding may make a minimisation seem to have settled. */
static Outcome unless_unbounded(Trace *trace, Outcome outcome)
{
    int n = trace->problem->n;
    if (!outcome.x || reason_status(outcome.reason) != STATUS_STOPPED ||
        vector_max_norm(outcome.x, n) < 1e6 * (1 + vector_max_norm(trace->start, n)))
        return outcome;
    Outcome fall = explain_fall(trace);
    return fall.reason == REASON_RAY ? fall : outcome;
}

static Outcome run_list(Trace *trace)
{
    const Settings *settings = &trace->problem->settings;
    const double *from = trace->start;
    LandscapeMinimum last = {0};
    int count = MIN(settings->mu_count, MAX(1, settings->iterations));
    for (int k = 0; k < count && !trace_must_stop(trace); k++) {
        last = add_iteration(trace, settings->mu[k], from);
        from = last.x ? last.x : from;
    }
    if (!last.x)
        return explain_fall(trace);
    Outcome outcome = optimality_check(trace->arena, &trace->program, last.x, settings->tolerance);
    if (!outcome_is_kkt_point(&outcome))
        outcome.reason = trace_iterate_count(trace) < settings->mu_count ? REASON_LIMIT : REASON_LAST_MU;
    return outcome;
}

static Outcome run_to_convergence(Trace *trace)
{
    const Settings *settings = &trace->problem->settings;
    const double *from = trace->start;
    Outcome outcome = {REASON_LIMIT};
    for (int k = 0, idle = 0; k < MAX(1, settings->iterations) && !work_is_cancelled(); k++) {
        LandscapeMinimum next =
            add_iteration(trace, pow(10, trace->method == &penalty_method ? k : -k), from);
        if (next.x)
            outcome = optimality_check(trace->arena, &trace->program, next.x, settings->tolerance);
        else if (k == 0 || outcome.x)
            outcome = explain_fall(trace);
        if (outcome_is_kkt_point(&outcome) || outcome.reason == REASON_RAY)
            return outcome;
        bool progressed = next.settled && vector_distance(next.x, from, trace->problem->n) > 1e-12;
        idle = progressed ? 0 : idle + 1;
        from = next.x ? next.x : from;
        if (idle == PATIENCE || k == 300) {
            if (outcome.x && program_first_violated(&trace->program, outcome.x, 1e-4) >= 0)
                outcome.reason = REASON_NO_FEASIBLE_POINT;
            return outcome;
        }
    }
    outcome.reason = outcome.x ? REASON_LIMIT : outcome.reason;
    return outcome;
}

static bool penalty_barrier_run(Trace *trace, Diagnostic *error)
{
    const Settings *settings = &trace->problem->settings;
    for (int k = 0; trace->method == &barrier_method && k < settings->mu_count; k++)
        if (settings->mu[k] == 0)
            return diagnose(error, settings->spans[SETTING_MU], _("the barrier method needs μ > 0"));
    if (!start_choose(trace, error))
        return false;
    if (trace->start)
        trace_conclude(trace, unless_unbounded(trace, settings->mu_count > 0 ? run_list(trace)
                                                                             : run_to_convergence(trace)));
    return true;
}

const Method penalty_method = {
    .id = "penalty",
    .name = N_("Penalty method"),
    .family = &penalty_family,
    .start = START_ANYWHERE,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_MU,
                                     SETTING_P, SETTING_INNER, SETTING_BOTH, SETTING_COUNT},
    .steps = penalty_steps,
    .check_applicable = penalty_check_applicable,
    .run = penalty_barrier_run,
};

const Method barrier_method = {
    .id = "barrier",
    .name = N_("Barrier method"),
    .family = &penalty_family,
    .start = START_INTERIOR,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_MU,
                                     SETTING_BARRIER, SETTING_INNER, SETTING_BOTH, SETTING_COUNT},
    .steps = penalty_steps,
    .check_applicable = barrier_check_applicable,
    .run = penalty_barrier_run,
};
