#include "solver/solve.h"

#include "base/i18n.h"
#include "base/spelling.h"
#include "solver/families/dual/record.h"
#include "solver/families/equality/record.h"
#include "solver/families/line/record.h"
#include "solver/families/penalty/record.h"
#include "solver/families/pivot/record.h"
#include "solver/nlp/minimize.h"
#include "solver/verify/probe.h"

#include <math.h>

const char *method_check_applicable(const Method *method, const Problem *problem)
{
    if (problem_is_on_graph(problem) && method != &subgradient_method)
        return _("only the subgradient method chooses a path or a tree");

    return method->check_applicable(problem);
}

const Method *method_default(const Problem *problem)
{
    if (problem_has_integers(problem))
        return &subgradient_method;
    if (problem_is_linear(problem))
        return &simplex_method;
    if (problem->structure)
        return &lagrange_method;
    if (!gauss_newton_check_applicable(problem))
        return newton_raphson_check_applicable(problem) ? &gauss_newton_method : &newton_raphson_method;
    if (problem->m == 0)
        return &newton_method;
    if (!lagrange_method.check_applicable(problem) &&
        problem->n + problem->m <= 150) /* beyond, the fractions grow too long */
        return &lagrange_method;
    /* With many variables the active-set method takes hundreds of steps, where SQP takes one. */
    return !active_set_method.check_applicable(problem) && problem->n <= 50 ? &active_set_method
                                                                            : &sqp_method;
}

static bool refuse_unknown_method(const Problem *problem, Diagnostic *error)
{
    const Settings *settings = &problem->settings;
    g_autoptr(GString) ids = g_string_new(NULL);
    NearMiss miss = near_miss_for(settings->method);
    for (int index = 0; index < method_count(); index++) {
        const Method *method = method_at(index);

        near_miss_consider(&miss, method->id);
        g_string_append_printf(ids, "%s%s", index ? ", " : "", method->id);
    }
    Span span = settings->spans[SETTING_METHOD];
    if (miss.best)
        return diagnose(error, span, _("unknown method “%s”; did you mean “%s”?"), settings->method,
                        miss.best);
    return diagnose(error, span, _("unknown method “%s”; the methods are %s"), settings->method, ids->str);
}

/* Each equation is held to its own scale, so that a steep one does not excuse the others. */
static bool equations_hold(Arena *arena, const Problem *problem, const double *x)
{
    double *gradient = vector_new(arena, problem->n);
    for (int i = 0; i < problem->equation_count; i++) {
        double residual = tape_gradient(problem->equations[i].g.tape, x, problem->n, gradient);
        double scale = constraint_scale(&(Linearization){.x = x, .jacobian = gradient}, 0, problem->n);
        /* At a multiple root the gradient vanishes too, but not by the equation's being small throughout. */
        g_autoptr(Arena) scratch = arena_new();
        double *hessian = matrix_new(scratch, problem->n, problem->n);
        if (scale < 1e-4)
            tape_add_hessian(problem->equations[i].g.tape, x, problem->n, 1, hessian);
        scale = fmax(scale, fmin(1e-4, 1e4 * scale + vector_max_norm(hessian, problem->n * problem->n)));
        if (!(fabs(residual) <= problem->settings.tolerance * scale))
            return false;
    }
    return true;
}

/* Changing xⱼ by the tolerance changes the residuals by about √Hⱼⱼ·|xⱼ| times it. */
static bool model_fits(Arena *arena, const Problem *problem, const double *x)
{
    int n = problem->n;
    double *hessian = matrix_new(arena, n, n), scale = 1e-4;
    tape_add_hessian(problem->f.tape, x, n, 1, hessian);
    for (int j = 0; j < n; j++)
        scale = fmax(scale, sqrt(fabs(hessian[j * n + j])) * fabs(x[j]));
    return sqrt(2 * function_value(&problem->f, x)) <= problem->settings.tolerance * scale;
}

/* A sum of squares cannot go below 0, so a zero residual is a global minimum whatever the curvature. */
static void recognise_zero_residual(Trace *trace)
{
    const Problem *problem = trace->problem;
    const double *x = trace->outcome.x;
    if (problem->goal < GOAL_SOLVE || !x)
        return;
    if (outcome_is_kkt_point(&trace->outcome)
            ? (problem->goal == GOAL_SOLVE ? equations_hold : model_fits)(trace->arena, problem, x)
            : trace->outcome.reason == REASON_KINK && problem->m == 0 && function_value(&problem->f, x) == 0)
        trace->outcome.reason = REASON_ZERO_RESIDUAL;
}

static bool is_whole(const Trace *trace)
{
    const Problem *problem = trace->problem;
    for (int j = 0; trace->exact_x && j < problem->n; j++)
        if (problem->integer[j] && !rational_is_whole(&trace->exact_x[j]))
            return false;
    return rounded_if_feasible(trace->arena, &trace->program, problem->integer, trace->outcome.x);
}

/* A continuous method has solved only the relaxation of an integer problem. A rational ray from a whole point
 * passes through ever more of them, so that one still proves the problem unbounded. */
static void account_for_integers(Trace *trace)
{
    if (!problem_has_integers(trace->problem))
        return;
    trace->ignores_integers = trace->method != &subgradient_method;
    if (trace->outcome.reason == REASON_RAY && !(problem_is_exact(trace->problem) && is_whole(trace)))
        trace->outcome.reason = REASON_RELAXATION_UNBOUNDED;
    else if (trace->ignores_integers && outcome_is_kkt_point(&trace->outcome) && !is_whole(trace))
        trace->outcome.reason = reason_status(trace->outcome.reason) == STATUS_OPTIMAL
                                    ? REASON_FRACTIONAL
                                    : REASON_NO_FEASIBLE_POINT;
}

static void recognise_cusp(Trace *trace)
{
    Reason reason = trace->outcome.reason;
    if ((reason == REASON_STALLED || reason == REASON_LIMIT || reason == REASON_NO_FEASIBLE_POINT) &&
        trace->outcome.x && !pivot_record(trace)->form && !work_is_cancelled() &&
        lacks_multipliers(&trace->program, trace->outcome.x))
        trace->outcome.reason = REASON_NO_MULTIPLIERS;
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
    recognise_zero_residual(trace);
    recognise_cusp(trace);
    account_for_integers(trace);
    return g_steal_pointer(&trace);
}

static bool is_settled(const Trace *trace)
{
    Status status = reason_status(trace->outcome.reason);
    return status != STATUS_STATIONARY && status != STATUS_STOPPED;
}

/* If a default start leads to a stationary point that is not shown to be a minimum, or to no feasible point,
 * or is itself a kink, others are tried. */
static Trace *run(const Problem *problem, const Method *method, bool safeguarded, Diagnostic *error)
{
    enum { MAX_RESTARTS = 2 };
    g_autoptr(Trace) first = run_once(problem, method, safeguarded, 0, error);
    bool is_outside =
        first && !safeguarded && method == &sqp_method && first->outcome.reason == REASON_NO_FEASIBLE_POINT;
    bool is_stuck =
        is_outside || (first && first->outcome.reason == REASON_KINK && trace_iterate_count(first) == 1);
    if (!first || problem->settings.start || !first->start ||
        (reason_status(first->outcome.reason) != STATUS_STATIONARY && !is_stuck))
        return g_steal_pointer(&first);
    for (int restarts = 1; restarts <= MAX_RESTARTS && !work_is_cancelled(); restarts++) {
        g_auto(Diagnostic) ignored = {0};
        g_autoptr(Trace) other = run_once(problem, method, safeguarded, restarts, &ignored);
        if (other && is_settled(other) &&
            (is_stuck || other->outcome.ray ||
             problem_sign(problem) * (other->objective - first->objective) < 0))
            return g_steal_pointer(&other);
    }
    return g_steal_pointer(&first);
}

static bool has_safeguarded_form(const Method *method)
{
    return method == &sqp_method || method == &gauss_newton_method || method == &newton_raphson_method;
}

static bool stopped_short(const Trace *trace)
{
    Reason reason = trace->outcome.reason;
    return reason == REASON_LIMIT || reason == REASON_STALLED || reason == REASON_NO_FEASIBLE_POINT ||
           ((reason == REASON_KINK || reason == REASON_NO_MULTIPLIERS) && trace->method == &sqp_method) ||
           (reason_status(reason) == STATUS_STATIONARY && trace->method == &gauss_newton_method) ||
           (reason == REASON_DIVERGED && has_safeguarded_form(trace->method));
}

/* A cusp or a stationary point may well be the optimum, and gives way only to a better point. */
static bool supersedes(const Trace *other, const Trace *first)
{
    if (!other || !is_settled(other))
        return false;
    if (first->outcome.reason != REASON_NO_MULTIPLIERS && !outcome_is_kkt_point(&first->outcome))
        return true;
    return other->outcome.ray || problem_sign(first->problem) * (first->objective - other->objective) >
                                     1e-4 * fabs(first->objective) + 1e-12;
}

/* No method suits every problem. Where the default stops short, its careful form and then the stand-ins are
 * tried in turn, and the first that reaches a verdict is shown. */
static Trace *run_default(const Problem *problem, Diagnostic *error)
{
    static const Method *const fallbacks[] = {&newton_method,  &quasi_newton_method,
                                              &sqp_method,     &gradient_projection_method,
                                              &penalty_method, &barrier_method};
    const Settings *settings = &problem->settings;
    g_autoptr(Trace) first = run(problem, method_default(problem), false, error);
    if (!first || !line_step_of(trace_iterate(first, 0)) || settings->given[SETTING_ITERATIONS] ||
        !stopped_short(first))
        return g_steal_pointer(&first);
    g_auto(Diagnostic) unused = {0};
    g_autoptr(Trace) second =
        has_safeguarded_form(first->method) ? run(problem, first->method, true, &unused) : NULL;
    if (supersedes(second, first))
        return g_steal_pointer(&second);
    for (size_t k = 0; k < G_N_ELEMENTS(fallbacks) && !work_is_cancelled(); k++) {
        g_auto(Diagnostic) ignored = {0};
        const Method *method = fallbacks[k];
        bool suits = method != first->method && !method_check_applicable(method, problem) &&
                     (method != &gradient_projection_method || problem->m > 0) &&
                     (!method_obeys(method, SETTING_MU) || settings->mu_count == 0);
        g_autoptr(Trace) other = suits ? run(problem, method, false, &ignored) : NULL;
        if (supersedes(other, first))
            return g_steal_pointer(&other);
    }
    /* A KKT point or a cusp says more than a stall, and any feasible point more than none. */
    bool says_more =
        second && first->outcome.reason != REASON_NO_MULTIPLIERS && !outcome_is_kkt_point(&first->outcome) &&
        (outcome_is_kkt_point(&second->outcome) || second->outcome.reason == REASON_NO_MULTIPLIERS ||
         (first->outcome.reason == REASON_NO_FEASIBLE_POINT &&
          program_first_violated(&second->program, second->start, 1e-8) < 0));
    return says_more ? g_steal_pointer(&second) : g_steal_pointer(&first);
}

Trace *solve_quickly(const Problem *problem, const Method *method, const double *start)
{
    g_auto(Diagnostic) ignored = {0};
    g_autoptr(Trace) trace = trace_new(problem, method);
    trace->named = trace->is_quick = true;
    trace->given_start = arena_doubles(trace->arena, start, problem->n);
    return method->run(trace, &ignored) ? g_steal_pointer(&trace) : NULL;
}

Trace *solve(const Problem *problem, Diagnostic *error)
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
    return run(problem, method, false, error);
}
