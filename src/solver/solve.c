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
    [METHOD_NULL_SPACE] = {"null-space", N_("Null-space method"), equality_objection, null_space_run, true},
    [METHOD_LAGRANGE] = {"lagrange", N_("Lagrange’s method"), equality_objection, lagrange_run, true},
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
    if (problem->structure)
        return METHOD_LAGRANGE;
    if (problem->m == 0)
        return METHOD_NEWTON;
    if (!equality_objection(problem) &&
        problem->n + problem->m <= 150) /* beyond, the fractions grow too long */
        return METHOD_LAGRANGE;
    /* With many variables Zoutendijk's method takes hundreds of steps, each with an exact LP. */
    return problem_has_linear_constraints(problem) && problem->n <= 10 ? METHOD_ZOUTENDIJK : METHOD_PENALTY;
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

/* Each equation is held to its own scale, so that a steep one does not excuse the others. */
static bool equations_hold(Arena *arena, const Problem *problem, const double *x)
{
    double *gradient = vector_new(arena, problem->n);
    for (int i = 0; i < problem->equation_count; i++) {
        double residual = tape_gradient(problem->equations[i].g.tape, x, problem->n, gradient);
        double scale = condition_scale(&(Linearization){.x = x, .jacobian = gradient}, 0, problem->n);
        if (!(fabs(residual) <= problem->settings.tolerance * fmax(1e-4, scale)))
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
    if (problem->goal >= GOAL_SOLVE && outcome_is_kkt_point(&trace->outcome) &&
        (problem->goal == GOAL_SOLVE ? equations_hold : model_fits)(trace->arena, problem, trace->outcome.x))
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
    trace->ignores_integers = trace->method != METHOD_SUBGRADIENT;
    if (trace->outcome.reason == REASON_RAY && !(problem_is_exact(trace->problem) && is_whole(trace)))
        trace->outcome.reason = REASON_RELAXATION_UNBOUNDED;
    else if (trace->ignores_integers && outcome_is_kkt_point(&trace->outcome) && !is_whole(trace))
        trace->outcome.reason = reason_status(trace->outcome.reason) == STATUS_OPTIMAL
                                    ? REASON_FRACTIONAL
                                    : REASON_NO_FEASIBLE_POINT;
}

static Trace *run_once(const Problem *problem, Method method, int restarts, Diagnostic *error)
{
    g_autoptr(Trace) trace = trace_new(problem, method);
    trace->named = problem->settings.method != NULL;
    trace->restarts = restarts;
    if (!methods[method].run(trace, error))
        return NULL;
    recognise_zero_residual(trace);
    account_for_integers(trace);
    return g_steal_pointer(&trace);
}

static bool is_settled(const Trace *trace)
{
    Status status = reason_status(trace->outcome.reason);
    return status != STATUS_STATIONARY && status != STATUS_STOPPED;
}

/* If a default start leads to a stationary point that is not shown to be a minimum, others are tried. */
static Trace *run(const Problem *problem, Method method, Diagnostic *error)
{
    enum { MOST_RESTARTS = 2 };
    g_autoptr(Trace) first = run_once(problem, method, 0, error);
    if (!first || problem->settings.start || reason_status(first->outcome.reason) != STATUS_STATIONARY)
        return g_steal_pointer(&first);
    for (int restarts = 1; restarts <= MOST_RESTARTS && !work_is_cancelled(); restarts++) {
        g_auto(Diagnostic) ignored = {0};
        g_autoptr(Trace) other = run_once(problem, method, restarts, &ignored);
        if (other && is_settled(other) &&
            (other->outcome.ray || problem_sign(problem) * (other->objective - first->objective) < 0))
            return g_steal_pointer(&other);
    }
    return g_steal_pointer(&first);
}

/* Zoutendijk's method may zigzag past the limit, and the penalty method may be caught outside the region. The
 * methods after them in the table then take over, if they do better. */
static Trace *run_default(const Problem *problem, Diagnostic *error)
{
    const Settings *settings = &problem->settings;
    g_autoptr(Trace) first = run(problem, method_default(problem), error);
    bool has_stand_in = first && (first->method == METHOD_ZOUTENDIJK || first->method == METHOD_PENALTY);
    if (!has_stand_in || settings->given[SETTING_ITERATIONS] || settings->mu_count > 0 ||
        reason_status(first->outcome.reason) != STATUS_STOPPED)
        return g_steal_pointer(&first);
    for (Method method = first->method + 1; method <= METHOD_BARRIER && !work_is_cancelled(); method++) {
        g_auto(Diagnostic) ignored = {0};
        g_autoptr(Trace) other = method_objection(method, problem) ? NULL : run(problem, method, &ignored);
        if (other && reason_status(other->outcome.reason) != STATUS_STOPPED)
            return g_steal_pointer(&other);
    }
    return g_steal_pointer(&first);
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
