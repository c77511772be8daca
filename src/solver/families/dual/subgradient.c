/* The subgradient method maximises the dual function. Each iteration solves the subproblem at u, which gives
 * x̄, the lower bound φ(u) and the subgradient ξ = g(x̄). It repairs x̄ to a feasible point for an upper bound,
 * and moves to u + t·ξ, projected on uᵢ ≥ 0 for the inequalities. It ends when the bounds meet. */
#include "base/i18n.h"
#include "solver/discrete/integer.h"
#include "solver/families/dual/duality.h"
#include "solver/families/dual/record.h"
#include "solver/families/dual/relaxation.h"
#include "solver/families/dual/repair.h"
#include "solver/families/dual/step_rule.h"
#include "solver/nlp/minimize.h"
#include "solver/tolerances.h"
#include "solver/verify/certificates.h"
#include "solver/verify/probe.h"

#include <math.h>

enum { STEPS_BEFORE_HALVING = 5, MAX_VARIABLES_SEARCHED = 12 };

typedef struct {
    Trace *trace;
    DualRecord *record;
    int count; /* This is the number of multipliers. */
    const double *start;
    const double *last_finite; /* This is the latest u with a finite φ(u), or NULL. */
    const double *best_u, *best_x;
    double lower, upper, lambda;
    int since_better;
    bool searched; /* A full search for an integer point has been made. */
    bool empty;    /* A search has shown that there is no feasible point. */
} Ascent;

static const char *subgradient_check_applicable(const Problem *problem)
{
    if (problem->settings.relaxed_count > 0 || problem_has_integers(problem))
        return NULL;
    return _(
        "the subgradient method needs a constraint to relax, and simple bounds are relaxed only if “relax:” names them");
}

static bool is_free(const Problem *problem, int k)
{
    return constraint_is_equality(&problem->constraints[problem->settings.relaxed[k]]);
}

/* Equalities often defeat the greedy repair, so a small problem gets one full search for a first point. */
static const double *repair(Ascent *ascent, Arena *arena, const double *x)
{
    const Trace *trace = ascent->trace;
    const double *point = relaxation_repair(arena, trace, x);
    ascent->empty = !point && problem_is_on_graph(trace->problem);
    if (point || ascent->empty || ascent->best_x || ascent->searched ||
        !problem_has_integers(trace->problem) || trace->problem->n > MAX_VARIABLES_SEARCHED)
        return point;
    Program nearest = program_nearest(arena, &trace->program, x);
    Outcome outcome = minimize_integer(arena, &nearest, trace->problem->integer, x);
    ascent->searched = true;
    ascent->empty = outcome.reason == REASON_CONFLICT;
    return outcome.x && program_first_violated(&trace->program, outcome.x, PROOF_FEASIBILITY) < 0 ? outcome.x
                                                                                                  : NULL;
}

static void update_bounds(Ascent *ascent, Arena *arena, const double *x, DualStep *step)
{
    Trace *trace = ascent->trace;
    ascent->since_better = step->dual > ascent->lower ? 0 : ascent->since_better + 1;
    if (step->dual > ascent->lower) {
        ascent->lower = step->dual;
        ascent->best_u = step->u;
        ascent->record->bounds_proven = step->proven;
    }
    if (ascent->since_better == STEPS_BEFORE_HALVING) {
        ascent->lambda /= 2;
        ascent->since_better = 0;
    }
    step->repaired = program_first_violated(&trace->program, x, PROOF_FEASIBILITY) >= 0;
    const double *feasible = step->repaired ? repair(ascent, arena, x) : x;
    step->feasible = feasible ? arena_doubles(trace->arena, feasible, trace->problem->n) : NULL;
    if (feasible && function_value(&trace->problem->f, feasible) < ascent->upper) {
        ascent->upper = function_value(&trace->problem->f, feasible);
        ascent->best_x = step->feasible;
    }
}

/* Returns g at a far point of the subproblem's ray. */
static const double *far_subgradient(Arena *arena, const Problem *problem, const Outcome *outcome)
{
    double *far = vector_new(arena, problem->n);
    double distance = SUSPECT_GROWTH * (1 + vector_max_norm(outcome->x, problem->n)) /
                      vector_max_norm(outcome->ray, problem->n);
    vector_axpy(far, outcome->x, distance, outcome->ray, problem->n);
    return relaxation_subgradient(arena, problem, far);
}

/* With uᵢ = 0, the subproblem's solution may lie outside the domain of gᵢ. The direction is then 1 for those
 * constraints, and 0 for the others. */
static const double *towards_domain(Arena *arena, const double *subgradient, int count)
{
    double *direction = vector_new(arena, count);
    for (int k = 0; k < count; k++)
        direction[k] = !isfinite(subgradient[k]);
    return direction;
}

/* Returns the next u, or NULL if the projection blocks every component or u diverges. */
static const double *next_multipliers(Ascent *ascent, DualStep *step, const double *subgradient)
{
    Trace *trace = ascent->trace;
    const Settings *settings = &trace->problem->settings;
    double *next = vector_new(trace->arena, ascent->count), *used = vector_new(trace->arena, ascent->count);
    bool finite = isfinite(step->dual);
    if (!finite && ascent->last_finite) {
        for (int k = 0; k < ascent->count; k++)
            next[k] = (step->u[k] + ascent->last_finite[k]) / 2;
        return next;
    }
    bool defined = vector_is_finite(subgradient, ascent->count);
    if (!defined)
        subgradient = towards_domain(trace->arena, subgradient, ascent->count);
    bool lacks_bound = dual_step_rule(dual_step_rule_chosen(settings))->needs_upper_bound && !ascent->best_x;
    step->rule = !finite || !defined || lacks_bound ? STEP_RULE_HARMONIC : dual_step_rule_chosen(settings);
    const DualStepRule *rule = dual_step_rule(step->rule);
    bool moves = false;
    for (int k = 0; k < ascent->count; k++) {
        bool blocked = !is_free(trace->problem, k) && step->u[k] == 0 && subgradient[k] < 0;
        used[k] = blocked && rule->ignores_blocked ? 0 : subgradient[k];
        moves = moves || (!blocked && subgradient[k] != 0);
    }
    double length = vector_norm(used, ascent->count);
    if (!moves || !isfinite(length))
        return NULL;
    step->used = used;
    step->t = rule->length(trace, step, length);
    for (int k = 0; k < ascent->count; k++)
        next[k] = fmax(is_free(trace->problem, k) ? -INFINITY : 0, step->u[k] + step->t * subgradient[k]);
    return vector_max_norm(next, ascent->count) < DIVERGED_VALUE ? next : NULL;
}

static bool gap_is_closed(const Ascent *ascent)
{
    return ascent->best_x && ascent->upper - ascent->lower <=
                                 ascent->trace->problem->settings.tolerance * (1 + fabs(ascent->upper));
}

static Reason reason_without_subproblem(const Ascent *ascent, const Outcome *subproblem)
{
    if (ascent->best_x)
        return REASON_GAP;
    return reason_status(subproblem->reason) == STATUS_INFEASIBLE ? REASON_CONFLICT
                                                                  : REASON_NO_FEASIBLE_POINT;
}

static Reason reason_from_bounds(const Ascent *ascent)
{
    if (ascent->empty)
        return REASON_CONFLICT;
    if (!ascent->best_x)
        return REASON_NO_FEASIBLE_POINT;
    if (!gap_is_closed(ascent))
        return REASON_GAP;
    return ascent->record->bounds_proven ? REASON_ZERO_GAP : REASON_UNPROVEN_BOUND;
}

/* Returns the next u, or NULL with the reason to stop. */
static const double *iterate(Ascent *ascent, const double *u, Reason *reason)
{
    g_autoptr(Arena) arena = arena_new();
    Trace *trace = ascent->trace;
    const Problem *problem = trace->problem;
    DualValue sub = relaxation_solve(arena, problem, u, ascent->start);
    if (!sub.outcome.x) {
        *reason = reason_without_subproblem(ascent, &sub.outcome);
        return NULL;
    }
    bool finite = isfinite(sub.value);
    DualStep *step = arena_item(trace->arena, DualStep);
    Status status = reason_status(sub.outcome.reason);
    *step = (DualStep){.u = u,
                       .dual = sub.value,
                       .proven = status == STATUS_OPTIMAL || status == STATUS_UNBOUNDED,
                       .t = NAN};
    Iterate *added = trace_add_iterate(trace, finite ? sub.outcome.x : NULL);
    added->record = step;
    if (trace_step_count(trace) == 0)
        trace_add_step(trace, STEP_RELAXATION);
    trace_add_step(trace, STEP_SUBPROBLEM);
    if (finite) {
        ascent->start = outcome_is_kkt_point(&sub.outcome) ? added->x : ascent->start;
        ascent->last_finite = u;
        step->subgradient = relaxation_subgradient(trace->arena, problem, added->x);
        update_bounds(ascent, arena, added->x, step);
        trace_add_step(trace, STEP_BOUNDS);
        trace_add_step(trace, STEP_SUBGRADIENT);
    }
    step->lower = ascent->lower;
    step->upper = ascent->upper;
    step->lambda = ascent->lambda;
    *reason = reason_from_bounds(ascent);
    if (ascent->empty || gap_is_closed(ascent) || trace_iterate_count(trace) > problem->settings.iterations ||
        trace_must_stop(trace))
        return NULL;
    const double *subgradient = step->subgradient;
    if (!finite && sub.outcome.ray)
        subgradient = far_subgradient(arena, problem, &sub.outcome);
    const double *next = subgradient ? next_multipliers(ascent, step, subgradient) : NULL;
    if (next)
        trace_add_step(trace, STEP_MULTIPLIERS);
    return next;
}

/* Returns the best u for the relaxed constraints, and its subproblem's multipliers for the others. */
static const double *all_multipliers(const Ascent *ascent)
{
    Arena *arena = ascent->trace->arena;
    const Problem *problem = ascent->trace->problem;
    const double *kept = relaxation_solve(arena, problem, ascent->best_u, ascent->start).outcome.multipliers;
    double *multipliers = vector_new(arena, problem->m);
    for (int i = 0, next = 0; kept && i < problem->m; i++)
        if (!relaxation_relaxes(problem, i))
            multipliers[i] = kept[next++];
    for (int k = 0; k < ascent->count; k++)
        multipliers[problem->settings.relaxed[k]] = ascent->best_u[k];
    return multipliers;
}

/* With `iterations: 0` the user tries values of u, so the best one is not given away. */
static void add_dual_function(const Ascent *ascent)
{
    Trace *trace = ascent->trace;
    if (trace->is_quick || ascent->count != 1)
        return;
    ascent->record->function = dual_function_of(trace->arena, trace->problem, ascent->best_u[0]);
    if (ascent->record->function && trace->problem->settings.iterations > 0)
        trace_add_step(trace, STEP_DUAL_FUNCTION);
}

static bool subgradient_run(Trace *trace, Diagnostic *error)
{
    const Problem *problem = trace->problem;
    if (problem->settings.u_refusal)
        return diagnose(error, problem->settings.spans[SETTING_U], "%s", problem->settings.u_refusal);
    Ascent ascent = {.trace = trace,
                     .record = trace->record,
                     .count = problem->settings.relaxed_count,
                     .start = problem->settings.start ? problem->settings.start
                                                      : vector_new(trace->arena, problem->n),
                     .lower = -INFINITY,
                     .upper = INFINITY,
                     .lambda = 1};
    Outcome outcome = {.reason = REASON_CONFLICT,
                       .multipliers = infeasibility_certificate(trace->arena, &trace->program, ascent.start)};
    ascent.record->bounds_proven = true;
    for (const double *u = problem->settings.u; u && !outcome.multipliers;)
        u = iterate(&ascent, u, &outcome.reason);
    outcome.x = ascent.best_x;
    if (ascent.best_u && !ascent.empty) {
        /* Without multipliers, the bounds meet only as u grows without limit. */
        bool is_irregular = outcome.reason == REASON_ZERO_GAP && !problem_has_integers(problem) &&
                            !program_has_linear_constraints(&trace->program) &&
                            lacks_multipliers(&trace->program, outcome.x);
        outcome.multipliers = is_irregular ? NULL : all_multipliers(&ascent);
        add_dual_function(&ascent);
    } else if (!ascent.best_u && trace_iterate_count(trace) > 0) {
        /* φ was −∞ throughout, as it is for an unbounded problem. */
        outcome = minimize(trace->arena, &trace->program, ascent.start);
        if (outcome.reason != REASON_RAY)
            outcome = (Outcome){.reason = REASON_NO_MINIMUM};
    }
    trace_conclude(trace, outcome);
    duality_analyse(trace);
    return true;
}

static const char *subgradient_why_idle(const Problem *problem, SettingKey key)
{
    StepRule rule = dual_step_rule_chosen(&problem->settings);
    if (key == SETTING_STEP_RULE && rule != problem->settings.step_rule)
        return _("that rule is for the methods without constraints");
    bool is_idle = key == SETTING_STEP && rule == STEP_RULE_POLYAK;
    return is_idle ? _("Polyak’s rule has no constant; choose another “step-rule”") : NULL;
}

const Method subgradient_method = {
    .id = "subgradient",
    .name = N_("Lagrangian relaxation"),
    .also_called = "Subgradient method|Subgradientmetoden|Lagrangerelaxering|subgradientoptimering",
    .family = &dual_family,
    .start = START_NONE,
    .handles_integers = true,
    .handles_graphs = true,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_RELAX,
                                     SETTING_U, SETTING_STEP_RULE, SETTING_STEP, SETTING_COUNT},
    .steps = dual_steps,
    .check_applicable = subgradient_check_applicable,
    .why_idle = subgradient_why_idle,
    .run = subgradient_run,
};
