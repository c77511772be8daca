/* Runs the named method, or the default one. A run without a given start may be repeated from other starts,
 * and a default run that stops short gives way to a safeguarded run or to a fallback method. Last, the
 * verdict is compared with what a global search finds. */
#include "solver/solve.h"

#include "base/i18n.h"
#include "base/spelling.h"
#include "solver/global_verdict.h"
#include "solver/polish.h"
#include "solver/tolerances.h"
#include "solver/verdict.h"

#include <math.h>

enum { MAX_RESTARTS = 2 };

const char *method_check_applicable(const Method *method, const Problem *problem)
{
    if (problem_is_on_graph(problem) && !method->handles_graphs)
        return _("only the subgradient method chooses a path or a tree");
    return method->check_applicable(problem);
}

static bool refuse_unknown_method(const Problem *problem, Diagnostic *error)
{
    const Settings *settings = &problem->settings;
    g_autoptr(GString) ids = g_string_new(NULL);
    NearMiss miss = near_miss_for(settings->method);
    for (int index = 0; index < method_count(); index++) {
        const Method *method = method_at(index);
        near_miss_consider(&miss, method->id);
        near_miss_consider(&miss, method_id_in(method, true));
        g_string_append_printf(ids, "%s%s", index ? ", " : "", method->id);
    }
    Span span = settings->spans[SETTING_METHOD];
    if (miss.best) {
        g_autofree char *label = g_strdup_printf(_("Write “%s”"), miss.best);
        diagnose(error, span, _("unknown method “%s”; did you mean “%s”?"), settings->method, miss.best);
        return diagnostic_set_fix(error, span, miss.best, label);
    }
    return diagnose(error, span, _("unknown method “%s”; the methods are %s"), settings->method, ids->str);
}

static Trace *run_once(const Problem *problem, const Method *method, bool safeguarded, int restarts,
                       Diagnostic *error)
{
    g_autoptr(Trace) trace = trace_new(problem, method);
    trace->named = problem->settings.method != NULL;
    trace->is_safeguarded = safeguarded;
    trace->restarts = restarts;
    if (!method->run(trace, error))
        return NULL;
    verdict_refine(trace);
    return g_steal_pointer(&trace);
}

/* Returns whether the start, and not the problem, may be why the run got nowhere. */
static bool is_stuck_at_start(const Trace *trace)
{
    if (trace->outcome.reason == REASON_NO_FEASIBLE_POINT)
        return trace->method->restarts_if_infeasible && !trace->is_safeguarded;
    return (trace->outcome.reason == REASON_KINK || trace->outcome.reason == REASON_INFINITE_DERIVATIVE) &&
           trace_iterate_count(trace) == 1;
}

/* If a default start leads to a stationary point that is not shown to be a minimum, or to no feasible point,
 * or is itself a kink, other starts are tried. */
static Trace *run_with_restarts(const Problem *problem, const Method *method, bool safeguarded,
                                Diagnostic *error)
{
    g_autoptr(Trace) first = run_once(problem, method, safeguarded, 0, error);
    if (!first || problem->settings.start || !first->start)
        return g_steal_pointer(&first);
    bool is_stuck = is_stuck_at_start(first);
    if (!is_stuck && reason_status(first->outcome.reason) != STATUS_STATIONARY)
        return g_steal_pointer(&first);
    for (int restarts = 1; restarts <= MAX_RESTARTS && !work_is_cancelled(); restarts++) {
        g_auto(Diagnostic) ignored = {0};
        g_autoptr(Trace) other = run_once(problem, method, safeguarded, restarts, &ignored);
        if (other && outcome_is_conclusive(&other->outcome) &&
            (is_stuck || other->outcome.ray ||
             problem_sign(problem) * (other->objective - first->objective) < 0))
            return g_steal_pointer(&other);
    }
    return g_steal_pointer(&first);
}

static bool ends_at_candidate(const Trace *trace)
{
    return outcome_is_kkt_point(&trace->outcome) || trace->outcome.reason == REASON_NO_MULTIPLIERS;
}

/* A cusp or a stationary point may well be the optimum, and gives way only to a better point. */
static bool supersedes(const Trace *other, const Trace *first)
{
    if (!other || !outcome_is_conclusive(&other->outcome))
        return false;
    if (!ends_at_candidate(first) || other->outcome.ray)
        return true;
    return problem_sign(first->problem) * (first->objective - other->objective) >
           FALLBACK_IMPROVEMENT * fabs(first->objective) + ACCUMULATED_ROUNDING;
}

/* A KKT point or a cusp says more than a stall, and any feasible point says more than none. */
static bool is_more_informative(const Trace *other, const Trace *first)
{
    if (!other || ends_at_candidate(first))
        return false;
    return ends_at_candidate(other) ||
           (first->outcome.reason == REASON_NO_FEASIBLE_POINT &&
            program_first_violated(&other->program, other->start, INTERNAL_TOLERANCE) < 0);
}

/* Returns the first run of a fallback method that supersedes `first`, or NULL. */
static Trace *run_fallbacks(const Problem *problem, const Trace *first)
{
    for (int k = 0; k < fallback_count() && !work_is_cancelled(); k++) {
        const Method *method = fallback_for(problem, k);
        if (!method || method == first->method || method_check_applicable(method, problem))
            continue;
        g_auto(Diagnostic) ignored = {0};
        g_autoptr(Trace) other = run_with_restarts(problem, method, false, &ignored);
        if (supersedes(other, first))
            return g_steal_pointer(&other);
    }
    return NULL;
}

/* A user who chooses a step rule wants to see what it does, also when it fails. */
static bool follows_given_rule(const Trace *trace)
{
    const Method *method = trace->method;
    return trace->problem->settings.given[SETTING_STEP_RULE] && method_obeys(method, SETTING_STEP_RULE) &&
           !(method->why_idle && method->why_idle(trace->problem, SETTING_STEP_RULE));
}

/* No method suits every problem. Where the default stops short, its safeguarded form and then the fallbacks
 * are tried in turn, and the first that reaches a verdict is shown. */
static Trace *run_default(const Problem *problem, Diagnostic *error)
{
    g_autoptr(Trace) first = run_with_restarts(problem, method_default(problem), false, error);
    if (!first || problem->settings.given[SETTING_ITERATIONS] || follows_given_rule(first) ||
        !default_needs_fallback(first->method, first->outcome.reason))
        return g_steal_pointer(&first);
    g_auto(Diagnostic) ignored = {0};
    g_autoptr(Trace) safeguarded = NULL;
    if (first->method->has_safeguarded_form)
        safeguarded = run_with_restarts(problem, first->method, true, &ignored);
    if (supersedes(safeguarded, first))
        return g_steal_pointer(&safeguarded);
    Trace *fallback = run_fallbacks(problem, first);
    if (fallback)
        return fallback;
    return is_more_informative(safeguarded, first) ? g_steal_pointer(&safeguarded) : g_steal_pointer(&first);
}

Trace *solve_quickly(const Problem *problem, const Method *method, const double *start)
{
    g_auto(Diagnostic) ignored = {0};
    g_autoptr(Trace) trace = trace_new(problem, method);
    trace->named = trace->is_quick = true;
    trace->given_start = arena_doubles(trace->arena, start, problem->n);
    return method->run(trace, &ignored) ? g_steal_pointer(&trace) : NULL;
}

static Trace *run_chosen_method(const Problem *problem, Diagnostic *error)
{
    for (int i = 0; problem_is_on_graph(problem) && i < problem->m; i++)
        if (!function_is_linear(&problem->constraints[i].g)) {
            diagnose(error, problem->constraints[i].span,
                     _("the constraints on a path or a tree must be linear"));
            return NULL;
        }
    if (!problem->settings.method)
        return run_default(problem, error);
    const Method *method = method_of_id(problem->settings.method);
    if (method == NULL) {
        refuse_unknown_method(problem, error);
        return NULL;
    }
    const char *refusal = method_check_applicable(method, problem);
    if (refusal) {
        diagnose(error, problem->settings.spans[SETTING_METHOD], _("%s; try “%s”"), refusal,
                 method_default(problem)->id);
        return NULL;
    }
    return run_with_restarts(problem, method, false, error);
}

/* Returns a run that ends at the better point that `first` knows, or NULL. Round starts near that point are
 * tried, so that the run has steps to show. */
static Trace *run_to_better_point(const Trace *first)
{
    static const double grids[] = {1, 2, 10, 100};
    const Problem *problem = first->problem;
    const Outcome *best = &first->better;
    const Method *method = first->method;
    for (size_t k = 0; method_takes_start(method) && k < G_N_ELEMENTS(grids) && !work_is_cancelled(); k++) {
        g_auto(Diagnostic) ignored = {0};
        g_autoptr(Trace) trace = trace_new(problem, method);
        double *start = vector_new(trace->arena, problem->n);
        for (int j = 0; j < problem->n; j++)
            start[j] = round(best->x[j] * grids[k]) / grids[k] + 0.0;
        trace->given_start = start;
        trace->starts_from_search = true;
        if (!method->run(trace, &ignored) || !outcome_is_kkt_point(&trace->outcome) ||
            vector_distance(trace->outcome.x, best->x, problem->n) >
                STALLED_TOLERANCE * (1 + vector_norm(best->x, problem->n)))
            continue;
        verdict_refine(trace);
        if (reason_status(trace->outcome.reason) != STATUS_OPTIMAL)
            trace->outcome.reason = best->reason;
        return g_steal_pointer(&trace);
    }
    return NULL;
}

static Trace *solve_and_search(const Problem *problem, Diagnostic *error)
{
    g_autoptr(Trace) trace = run_chosen_method(problem, error);
    if (!trace)
        return NULL;
    verdict_search(trace);
    if (!verdict_is_free_to_move(trace) || !trace->better.x || !outcome_is_minimum(&trace->better))
        return g_steal_pointer(&trace);
    Trace *other = run_to_better_point(trace);
    if (other)
        return other;
    trace_conclude(trace, trace->better);
    trace->better = (Outcome){0};
    trace->ends_from_search = true;
    return g_steal_pointer(&trace);
}

static Trace *finished(Trace *trace)
{
    if (trace) {
        polish_verdict(trace);
        verdict_seek_infimum(trace);
    }
    return trace;
}

Trace *solve_without_search(const Problem *problem, Diagnostic *error)
{
    return finished(run_chosen_method(problem, error));
}

Trace *solve(const Problem *problem, Diagnostic *error)
{
    return finished(solve_and_search(problem, error));
}
