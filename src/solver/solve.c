#include "solver/solve.h"

#include "base/i18n.h"
#include "base/spelling.h"
#include "solver/core/minimize.h"
#include "solver/methods/methods.h"

#include <math.h>

static const struct {
    const char *id, *name;
    const char *(*objection)(const Problem *problem);
    bool (*run)(Trace *trace, Diagnostic *error);
    bool takes_start;
} methods[METHOD_COUNT] = {
    [METHOD_SIMPLEX] = {"simplex", N_("Simplex method"), simplex_objection, simplex_run, false},
    [METHOD_ZOUTENDIJK] = {"zoutendijk", N_("Zoutendijk’s method"), zoutendijk_objection, zoutendijk_run,
                           true},
    [METHOD_NEWTON] = {"newton", N_("Newton’s method"), newton_objection, newton_run, true},
    [METHOD_PENALTY] = {"penalty", N_("Penalty method"), penalty_objection, sequential_run, true},
    [METHOD_BARRIER] = {"barrier", N_("Barrier method"), barrier_objection, sequential_run, true},
    [METHOD_SUBGRADIENT] = {"subgradient", N_("Subgradient method"), subgradient_objection, subgradient_run,
                            false},
};

const char *method_id(Method method)
{
    return methods[method].id;
}

const char *method_name(Method method)
{
    return _(methods[method].name);
}

Method method_of_id(const char *id)
{
    Method method = 0;
    while (method < METHOD_COUNT && !g_str_equal(methods[method].id, id))
        method++;
    return method;
}

bool method_takes_start(Method method)
{
    return methods[method].takes_start;
}

const char *method_objection(Method method, const Problem *problem)
{
    return methods[method].objection(problem);
}

Method method_default(const Problem *problem)
{
    if (problem_has_integers(problem))
        return METHOD_SUBGRADIENT;
    if (problem_is_linear(problem))
        return METHOD_SIMPLEX;
    if (problem->m == 0)
        return METHOD_NEWTON;
    return problem_has_linear_constraints(problem) ? METHOD_ZOUTENDIJK : METHOD_PENALTY;
}

static bool refuse_unknown_method(const Problem *problem, Diagnostic *error)
{
    const Settings *settings = &problem->settings;
    g_autoptr(GString) ids = g_string_new(NULL);
    NearMiss miss = near_miss_for(settings->method);
    for (Method method = 0; method < METHOD_COUNT; method++) {
        near_miss_consider(&miss, method_id(method));
        g_string_append_printf(ids, "%s%s", method ? ", " : "", method_id(method));
    }
    Span span = settings->spans[SETTING_METHOD];
    if (miss.best)
        return diagnose(error, span, _("unknown method “%s”; did you mean “%s”?"), settings->method,
                        miss.best);
    return diagnose(error, span, _("unknown method “%s”; the methods are %s"), settings->method, ids->str);
}

/* A sum of squares cannot go below 0, so a zero residual is a global minimum whatever the curvature. */
static void recognise_zero_residual(Trace *trace)
{
    const Problem *problem = trace->problem;
    if (problem->goal < GOAL_SOLVE || !outcome_is_kkt_point(&trace->outcome))
        return;
    double *hessian = matrix_new(trace->arena, problem->n, problem->n);
    tape_add_hessian(problem->f.tape, trace->outcome.x, problem->n, 1, hessian);
    double slope = sqrt(vector_max_norm(hessian, problem->n * problem->n));
    double scale = fmax(1e-4, slope) * (1 + vector_max_norm(trace->outcome.x, problem->n));
    if (sqrt(2 * trace->objective) <= problem->settings.tolerance * scale)
        trace->outcome.reason = REASON_ZERO_RESIDUAL;
}

static bool is_whole(const Trace *trace)
{
    const Problem *problem = trace->problem;
    for (int j = 0; trace->exact_x && j < problem->n; j++)
        if (problem->integer[j] && !rational_is_whole(&trace->exact_x[j]))
            return false;
    return first_fractional(trace->outcome.x, problem->integer, problem->n) < 0;
}

/* A continuous method has solved only the relaxation of an integer problem. */
static void account_for_integers(Trace *trace)
{
    trace->ignores_integers = trace->method != METHOD_SUBGRADIENT && problem_has_integers(trace->problem);
    if (!trace->ignores_integers)
        return;
    if (trace->outcome.reason == REASON_RAY)
        trace->outcome.reason = REASON_RELAXATION_UNBOUNDED;
    else if (outcome_is_kkt_point(&trace->outcome) && !is_whole(trace))
        trace->outcome.reason = reason_status(trace->outcome.reason) == STATUS_OPTIMAL
                                    ? REASON_FRACTIONAL
                                    : REASON_NO_FEASIBLE_POINT;
}

static Trace *run(const Problem *problem, Method method, Diagnostic *error)
{
    g_autoptr(Trace) trace = trace_new(problem, method);
    trace->named = problem->settings.method != NULL;
    if (!methods[method].run(trace, error))
        return NULL;
    recognise_zero_residual(trace);
    account_for_integers(trace);
    return g_steal_pointer(&trace);
}

/* Zoutendijk's method may zigzag past the limit; the penalty method then takes over, if it does better. */
static Trace *run_default(const Problem *problem, Diagnostic *error)
{
    g_autoptr(Trace) first = run(problem, method_default(problem), error);
    if (!first || first->method != METHOD_ZOUTENDIJK || problem->settings.given[SETTING_ITERATIONS] ||
        reason_status(first->outcome.reason) != STATUS_STOPPED)
        return g_steal_pointer(&first);
    g_auto(Diagnostic) ignored = {0};
    g_autoptr(Trace) second = run(problem, METHOD_PENALTY, &ignored);
    return trace_ref(second && reason_status(second->outcome.reason) != STATUS_STOPPED ? second : first);
}

Trace *solve(const Problem *problem, Diagnostic *error)
{
    if (!problem->settings.method)
        return run_default(problem, error);
    Method method = method_of_id(problem->settings.method);
    if (method == METHOD_COUNT) {
        refuse_unknown_method(problem, error);
        return NULL;
    }
    const char *objection = method_objection(method, problem);
    if (objection) {
        diagnose(error, problem->settings.spans[SETTING_METHOD], _("%s; try “%s”"), objection,
                 method_id(method_default(problem)));
        return NULL;
    }
    return run(problem, method, error);
}
