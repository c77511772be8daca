/* The primal-dual interior-point method. With slacks s > 0 and multipliers u > 0, an iteration takes one
 * Newton step on ∇f + Σuᵢ∇gᵢ = 0, g + s = 0 and sᵢuᵢ = μ, short enough to keep s and u positive. μ is the
 * next of the user's list; or else a tenth of the mean sᵢuᵢ, until x passes the optimality check. */
#include "base/i18n.h"
#include "solver/families/interior/newton_system.h"
#include "solver/families/interior/stepping.h"
#include "solver/first_multipliers.h"
#include "solver/nlp/minimize.h"
#include "solver/nlp/multiplier_estimate.h"
#include "solver/nlp/sqp.h"
#include "solver/start.h"
#include "solver/tolerances.h"
#include "solver/verify/optimality.h"

#include <math.h>

/* μ is this share of the mean product. */
static const double CENTRING = 0.1;
/* The steps towards a ray grow fast, so the problem is examined for one when x has grown by this factor. */
static const double RAY_GROWTH = 100;

enum {
    MAX_AIMED_SIZE = 60,     /* With more variables and constraints, x(μ) is not sought for display. */
    MAX_AIMED_ITERATES = 40, /* Nor is it after so many iterations. */
    MAX_REFINED_VARIABLES = 100,
};

static const char *interior_point_check_applicable(const Problem *problem)
{
    return problem->m > 0 ? NULL : _("the interior-point method needs a constraint");
}

static const char *interior_point_why_idle(const Problem *problem, SettingKey key)
{
    return key == SETTING_U ? first_multipliers_why_idle(problem, MULTIPLIERS_POSITIVE) : NULL;
}

/* An inequality's multiplier is 1, or the power of 100 that |∇f|/|∇gᵢ| has passed. An equality's is 0, but a
 * curved one gets an estimate, since L would otherwise lack its curvature. */
static PrimalDual first_point(Trace *trace)
{
    g_autoptr(Arena) arena = arena_new();
    const Program *program = &trace->program;
    int n = program->n, m = program->m;
    Linearization at = program_linearize(arena, program, trace->start);
    const double *estimate = program_has_linear_constraints(program)
                                 ? vector_new(arena, m)
                                 : multiplier_estimate(arena, program, &at);
    PrimalDual point = {.x = arena_doubles(trace->arena, trace->start, n),
                        .s = vector_new(trace->arena, m),
                        .u = vector_new(trace->arena, m)};
    for (int i = 0; i < m; i++) {
        if (program->constraints[i].equality) {
            point.u[i] = function_is_linear(&program->constraints[i].g) ? 0 : estimate[i];
            continue;
        }
        double size =
            log10(vector_max_norm(at.gradient, n) / vector_max_norm(matrix_row(at.jacobian, i, n), n));
        point.s[i] = -at.g[i] > SHORT_ROUNDING * constraint_scale(&at, i, n) ? -at.g[i] : fmax(1, at.g[i]);
        point.u[i] = isfinite(size) && size > 0 ? pow(100, floor(size / 2)) : 1;
    }
    first_multipliers_take(trace->problem, MULTIPLIERS_POSITIVE, point.u);
    return point;
}

static InteriorStep *add_iterate(Trace *trace, PrimalDual point)
{
    const Settings *settings = &trace->problem->settings;
    int k = trace_iterate_count(trace), count = interior_slack_count(trace->problem);
    InteriorStep *step = arena_item(trace->arena, InteriorStep);
    double *products = vector_new(trace->arena, trace->problem->m);
    *step = interior_step_at(point, NAN);
    for (int i = 0; i < trace->problem->m; i++) {
        products[i] = point.s[i] * point.u[i];
        step->mean += products[i] / MAX(1, count);
    }
    step->products = products;
    if (settings->mu_count == 0)
        step->mu = CENTRING * step->mean;
    else if (k < settings->mu_count)
        step->mu = settings->mu[k];
    trace_add_iterate(trace, point.x)->record = step;
    trace_add_step(trace, STEP_TARGET);
    return step;
}

/* The iterates never reach the boundary, so the result is their limit, which a few steps of SQP find. */
static Outcome limit_of(Trace *trace, Outcome near)
{
    int n = trace->problem->n;
    double *x = arena_doubles(trace->arena, near.x, n), size = 1 + vector_max_norm(near.x, n);
    if (trace->is_quick || n > MAX_REFINED_VARIABLES || sqp_descend(&trace->program, x) != SQP_SETTLED ||
        vector_distance(x, near.x, n) > STALLED_TOLERANCE * size)
        return near;
    for (int j = 0; j < n; j++)
        x[j] = fabs(x[j]) < SUM_ROUNDING * size ? 0 : x[j];
    Outcome limit = optimality_check(trace->arena, &trace->program, x, trace->problem->settings.tolerance);
    return limit.reason == near.reason ? limit : near;
}

static Outcome check_point(Trace *trace, const double *x, double tolerance)
{
    return optimality_check(trace->arena, &trace->program, x,
                            fmax(tolerance, trace->problem->settings.tolerance));
}

/* Returns the ray if one is proven, and otherwise the outcome. */
static Outcome unless_unbounded(Trace *trace, Outcome outcome)
{
    if (trace->is_quick || work_is_cancelled())
        return outcome;
    Outcome other = minimize(trace->arena, &trace->program, trace->start);
    return other.reason == REASON_RAY ? other : outcome;
}

static Outcome explain_stall(Trace *trace, const double *x)
{
    Outcome outcome = check_point(trace, x, STALLED_TOLERANCE);
    if (outcome_is_kkt_point(&outcome))
        return limit_of(trace, outcome);
    if (program_first_violated(&trace->program, x, CLEAR_VIOLATION) >= 0)
        outcome.reason = REASON_NO_FEASIBLE_POINT;
    return unless_unbounded(trace, outcome);
}

/* Returns whether a step is taken. One that changes neither x nor u beyond rounding counts as none. */
static bool find_step(Trace *trace, InteriorStep *step)
{
    const Program *program = &trace->program;
    int n = program->n, m = program->m;
    if (!trace->is_quick && n + m <= MAX_AIMED_SIZE && trace_iterate_count(trace) <= MAX_AIMED_ITERATES)
        step->aim = central_point(trace->arena, program, step->point, step->mu).x;
    interior_solve_newton(trace->arena, program, step);
    if (!step->direction.x)
        return false;
    trace_add_step(trace, STEP_NEWTON);
    interior_choose_length(program, step);
    trace_add_step(trace, STEP_BOUNDARY);
    if (trace->problem->settings.mu_count > 0)
        return step->t > 0;
    return step->t * vector_max_norm(step->direction.x, n) >
               SHORT_ROUNDING * vector_max_norm(step->point.x, n) ||
           step->t * vector_max_norm(step->direction.u, m) >
               ACCUMULATED_ROUNDING * vector_max_norm(step->point.u, m);
}

static Outcome iterate(Trace *trace)
{
    const Settings *settings = &trace->problem->settings;
    int n = trace->problem->n;
    bool has_list = settings->mu_count > 0, is_examined = has_list;
    PrimalDual point = first_point(trace);
    for (int k = 0;; k++) {
        InteriorStep *step = add_iterate(trace, point);
        Outcome outcome = check_point(trace, point.x, 0);
        bool is_listed = k < settings->mu_count;
        if (outcome_is_kkt_point(&outcome) && !is_listed)
            return limit_of(trace, outcome);
        if (has_list && !is_listed)
            return (Outcome){.reason = REASON_LAST_MU, .x = point.x};
        if (k >= settings->iterations || trace_must_stop(trace))
            return unless_unbounded(trace, (Outcome){.reason = REASON_LIMIT, .x = point.x});
        double growth = vector_max_norm(point.x, n) / (1 + vector_max_norm(trace->start, n));
        if (growth > DIVERGED_GROWTH)
            return (Outcome){.reason = REASON_DIVERGED, .x = point.x};
        if (growth > RAY_GROWTH && !is_examined) {
            is_examined = true;
            outcome = unless_unbounded(trace, outcome);
            if (outcome.reason == REASON_RAY)
                return outcome;
        }
        if (!find_step(trace, step))
            return explain_stall(trace, point.x);
        point = interior_advance(trace->arena, &trace->program, step, step->t);
        trace_add_step(trace, STEP_ADVANCE);
    }
}

static bool interior_point_run(Trace *trace, Diagnostic *error)
{
    if (!start_choose_inside(trace, error))
        return false;
    if (trace->start)
        trace_conclude(trace, iterate(trace));
    return true;
}

const Method interior_point_method = {
    .id = "interior-point",
    .name = N_("Interior-point method"),
    .swedish_id = "inrepunkt",
    .also_called = "primal-dual|inre punkt|inrepunktsmetoden|IPM",
    .family = &interior_family,
    .start = START_ANYWHERE,
    .restarts_if_infeasible = true,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_MU,
                                     SETTING_U, SETTING_COUNT},
    .steps = interior_steps,
    .check_applicable = interior_point_check_applicable,
    .why_idle = interior_point_why_idle,
    .run = interior_point_run,
};
