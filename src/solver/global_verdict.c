#include "solver/global_verdict.h"

#include "solver/optimum.h"
#include "solver/tolerances.h"
#include "solver/verify/global_search.h"
#include "solver/verify/unbounded.h"

#include <math.h>

/* With more variables the figure marks no optimum, and the internal solver would only delay the result. */
enum { MAX_VARIABLES_COMPARED = 8 };

/* A ray that starts this far out is hard to read, and is lost in the figure. */
static const double MODEST_COORDINATE = 1e3;

bool verdict_is_free_to_move(const Trace *trace)
{
    const Settings *settings = &trace->problem->settings;
    return !trace->named && !settings->start && !settings->given[SETTING_ITERATIONS];
}

/* Returns whether the run found out nothing, and was not cut short by the user's own settings. */
static bool has_given_up(const Trace *trace)
{
    Reason reason = trace->outcome.reason;
    if (reason == REASON_LIMIT)
        return !trace->problem->settings.given[SETTING_ITERATIONS];
    return reason_type(reason)->is_unfinished || reason == REASON_DIVERGED || reason == REASON_NO_MINIMUM ||
           reason == REASON_NO_KKT_POINT || reason == REASON_KINK || reason == REASON_INFINITE_DERIVATIVE;
}

static void move_ray_inwards(Trace *trace)
{
    const Outcome *outcome = &trace->outcome;
    if (trace->exact_x || !outcome->x || vector_max_norm(outcome->x, trace->problem->n) < MODEST_COORDINATE)
        return;
    Outcome modest = unboundedness_of(trace->arena, &trace->program, NULL, outcome->ray);
    if (modest.reason == REASON_RAY)
        trace_conclude(trace, modest);
}

static bool ends_at(const Trace *trace, const double *x)
{
    int n = trace->problem->n;
    return trace->outcome.x &&
           vector_distance(trace->outcome.x, x, n) <= STALLED_TOLERANCE * (1 + vector_norm(x, n));
}

static bool has_lower_value(const Trace *trace, const double *x)
{
    return function_value(&trace->program.f, x) < problem_sign(trace->problem) * trace->objective;
}

static void accept_point(Trace *trace, GlobalSearch search)
{
    const Outcome *own = &trace->outcome;
    bool is_optimal = reason_status(search.best.reason) == STATUS_OPTIMAL;
    if (outcome_is_kkt_point(own) && !search.is_improved) {
        if (is_optimal && search.best.x == own->x)
            trace->outcome.reason = search.best.reason;
    } else if (is_optimal && has_given_up(trace) && own->reason != REASON_LIMIT &&
               ends_at(trace, search.best.x)) {
        trace_conclude(trace, search.best);
    } else if (outcome_is_minimum(&search.best) ||
               (search.is_improved && has_lower_value(trace, search.best.x))) {
        trace->better = search.best;
    }
}

/* A local minimum stays the run's end, although the problem is unbounded. */
static void accept_proof(Trace *trace, Outcome proof)
{
    if (has_given_up(trace) || (verdict_is_free_to_move(trace) && !outcome_is_minimum(&trace->outcome)))
        trace_conclude(trace, proof);
    else if (proof.x)
        trace->better = proof;
}

void verdict_search(Trace *trace)
{
    const Problem *problem = trace->problem;
    const Outcome *own = &trace->outcome;
    Status status = reason_status(own->reason);
    if (problem_has_integers(problem) || problem_is_on_graph(problem) ||
        reason_type(own->reason)->concerns_choice || work_is_cancelled())
        return;
    if (own->reason == REASON_RAY)
        move_ray_inwards(trace);
    if (status != STATUS_LOCAL_OPTIMUM && outcome_is_conclusive(own))
        return;
    GlobalSearch search = {.best = *own};
    if (status == STATUS_STOPPED && problem->n <= MAX_VARIABLES_COMPARED) {
        Outcome other = optimum_of(trace->arena, trace);
        search.best = outcome_is_conclusive(&other) ? other : *own;
    }
    /* A fit or a system has no bounds, and is never unbounded. */
    bool is_open = problem_is_least_squares(problem) && problem->m == 0;
    bool is_decided =
        outcome_is_conclusive(&search.best) && reason_status(search.best.reason) != STATUS_LOCAL_OPTIMUM;
    if (!is_decided && !is_open && global_search_applies(&trace->program))
        search = global_search(trace->arena, &trace->program, &search.best);
    Status found = reason_status(search.best.reason);
    if (found != STATUS_OPTIMAL && found != STATUS_INFEASIBLE && !is_open) {
        Outcome proof = unboundedness_of(trace->arena, &trace->program, search.best.x, search.best.ray);
        if (!proof.x && own->x && own->x != search.best.x)
            proof = unboundedness_of(trace->arena, &trace->program, own->x, NULL);
        search.best = proof.x ? proof : search.best;
    }
    if (outcome_is_conclusive(&search.best) && !outcome_is_minimum(&search.best))
        accept_proof(trace, search.best);
    else if (search.best.x)
        accept_point(trace, search);
}

static bool runs_away(const Trace *trace)
{
    int n = trace->problem->n;
    return trace->outcome.reason == REASON_DIVERGED ||
           (trace->outcome.x && trace->better.x && vector_max_norm(trace->better.x, n) > MODEST_COORDINATE &&
            vector_max_norm(trace->better.x, n) > 2 * vector_max_norm(trace->outcome.x, n));
}

void verdict_seek_infimum(Trace *trace)
{
    const double *end = trace->better.x ? trace->better.x : trace->outcome.x;
    if (!end)
        end = trace->start ? trace->start : vector_new(trace->arena, trace->problem->n);
    if (!has_given_up(trace) || problem_has_integers(trace->problem) || problem_is_on_graph(trace->problem) ||
        trace->problem->goal == GOAL_SOLVE || (trace->better.x && outcome_is_conclusive(&trace->better)))
        return;
    Infimum infimum = infimum_of(trace->arena, &trace->program, trace->start, end);
    if (infimum.kind == INFIMUM_UNKNOWN || (infimum.kind == INFIMUM_BOUNDED && !runs_away(trace)))
        return;
    trace->infimum = infimum;
    trace->better = (Outcome){0};
}
