#include "base/i18n.h"
#include "solver/discrete/integer.h"
#include "solver/families/dual/duality.h"
#include "solver/families/dual/record.h"
#include "solver/families/dual/relaxation.h"
#include "solver/nlp/minimize.h"
#include "solver/verify/certificates.h"

#include <math.h>

enum { STEPS_BEFORE_HALVING = 5, MAX_VARIABLES_SEARCHED = 12 };

typedef struct {
    Trace *trace;
    DualRecord *record;
    int count; /* of multipliers */
    const double *start;
    const double *last_finite; /* the latest u with a finite φ(u), or NULL */
    const double *best_u, *best_x;
    double lower, upper, lambda;
    int since_better;
    bool searched; /* for a whole point, by more than the greedy repair */
    bool empty;    /* and that showed that there is none */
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
    return outcome.x && program_first_violated(&trace->program, outcome.x, 1e-12) < 0 ? outcome.x : NULL;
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
    step->repaired = program_first_violated(&trace->program, x, 1e-12) >= 0;
    const double *feasible = step->repaired ? repair(ascent, arena, x) : x;
    step->feasible = feasible ? arena_doubles(trace->arena, feasible, trace->problem->n) : NULL;
    if (feasible && function_value(&trace->problem->f, feasible) < ascent->upper) {
        ascent->upper = function_value(&trace->problem->f, feasible);
        ascent->best_x = step->feasible;
    }
}

/* g at a far point of the subproblem's ray. */
static const double *far_subgradient(Arena *arena, const Problem *problem, const Outcome *outcome)
{
    double *far = vector_new(arena, problem->n);
    double reach =
        1e6 * (1 + vector_max_norm(outcome->x, problem->n)) / vector_max_norm(outcome->ray, problem->n);
    vector_axpy(far, outcome->x, reach, outcome->ray, problem->n);
    return relaxation_subgradient(arena, problem, far);
}

/* With uᵢ = 0 the subproblem does not see gᵢ's domain. Outside it, the direction is 1 for those gᵢ, else 0.
 */
static const double *towards_domain(Arena *arena, const double *subgradient, int count)
{
    double *direction = vector_new(arena, count);
    for (int k = 0; k < count; k++)
        direction[k] = !isfinite(subgradient[k]);
    return direction;
}

/* The next u; NULL if the projection blocks every component. */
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
    step->rule = !finite || !defined || (settings->step_rule == STEP_RULE_POLYAK && !ascent->best_x)
                     ? STEP_RULE_HARMONIC
                     : settings->step_rule;
    bool moves = false;
    for (int k = 0; k < ascent->count; k++) {
        bool blocked = !is_free(trace->problem, k) && step->u[k] == 0 && subgradient[k] < 0;
        used[k] = blocked && step->rule == STEP_RULE_POLYAK ? 0 : subgradient[k];
        moves = moves || (!blocked && subgradient[k] != 0);
    }
    double length = vector_norm(used, ascent->count);
    if (!moves || !isfinite(length))
        return NULL;
    step->used = used;
    step->t = step->rule == STEP_RULE_POLYAK ? step->lambda * (ascent->upper - step->dual) / length / length
              : step->rule == STEP_RULE_HARMONIC ? settings->step / (trace_iterate_count(trace) * length)
                                                 : settings->step;
    for (int k = 0; k < ascent->count; k++)
        next[k] = fmax(is_free(trace->problem, k) ? -INFINITY : 0, step->u[k] + step->t * subgradient[k]);
    return vector_max_norm(next, ascent->count) < 1e100 ? next : NULL;
}

static bool gap_is_closed(const Ascent *ascent)
{
    return ascent->best_x && ascent->upper - ascent->lower <=
                                 ascent->trace->problem->settings.tolerance * (1 + fabs(ascent->upper));
}

/* Returns the next u, or NULL with the reason to stop. */
static const double *iterate(Ascent *ascent, const double *u, Reason *reason)
{
    g_autoptr(Arena) arena = arena_new();
    Trace *trace = ascent->trace;
    const Problem *problem = trace->problem;
    DualValue sub = relaxation_solve(arena, problem, u, ascent->start);
    if (!sub.outcome.x) {
        *reason = ascent->best_x                                           ? REASON_GAP
                  : reason_status(sub.outcome.reason) == STATUS_INFEASIBLE ? REASON_CONFLICT
                                                                           : REASON_NO_FEASIBLE_POINT;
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
    *reason = ascent->empty                       ? REASON_CONFLICT
              : !ascent->best_x                   ? REASON_NO_FEASIBLE_POINT
              : !gap_is_closed(ascent)            ? REASON_GAP
              : dual_record(trace)->bounds_proven ? REASON_ZERO_GAP
                                                  : REASON_UNPROVEN_BOUND;
    if (ascent->empty || gap_is_closed(ascent) || trace_iterate_count(trace) > problem->settings.iterations ||
        trace_must_stop(trace))
        return NULL;
    const double *subgradient = finite            ? step->subgradient
                                : sub.outcome.ray ? far_subgradient(arena, problem, &sub.outcome)
                                                  : NULL;
    const double *next = subgradient ? next_multipliers(ascent, step, subgradient) : NULL;
    if (next)
        trace_add_step(trace, STEP_MULTIPLIERS);
    return next;
}

/* The best u for the relaxed constraints, and its subproblem's own multipliers for the others. */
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

static bool subgradient_run(Trace *trace, Diagnostic *error)
{
    const Problem *problem = trace->problem;
    Ascent ascent = {.trace = trace,
                     .record = trace->record,
                     .count = problem->settings.relaxed_count,
                     .start = problem->settings.start ? problem->settings.start
                                                      : vector_new(trace->arena, problem->n),
                     .lower = -INFINITY,
                     .upper = INFINITY,
                     .lambda = 1};
    Outcome outcome = {REASON_CONFLICT,
                       .multipliers = conflict_of(trace->arena, &trace->program, ascent.start)};
    ascent.record->bounds_proven = true;
    for (const double *u = problem->settings.u; u && !outcome.multipliers;)
        u = iterate(&ascent, u, &outcome.reason);
    outcome.x = ascent.best_x;
    if (ascent.best_u && !ascent.empty) {
        outcome.multipliers = all_multipliers(&ascent);
    } else if (!ascent.best_u && trace_iterate_count(trace) > 0) {
        /* φ was −∞ throughout, as it is for an unbounded problem. */
        outcome = minimize(trace->arena, &trace->program, ascent.start);
        if (outcome.reason != REASON_RAY)
            outcome = (Outcome){REASON_NO_MINIMUM};
    }
    trace_conclude(trace, outcome);
    duality_examine(trace);
    return true;
}

const Method subgradient_method = {
    .id = "subgradient",
    .name = N_("Subgradient method"),
    .family = &dual_family,
    .start = START_NONE,
    .handles_integers = true,
    .handles_graphs = true,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_RELAX,
                                     SETTING_U, SETTING_STEP_RULE, SETTING_STEP, SETTING_COUNT},
    .steps = dual_steps,
    .check_applicable = subgradient_check_applicable,
    .run = subgradient_run,
};
