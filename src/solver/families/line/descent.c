/* Each iteration checks x for optimality, asks the method for a direction d and a step length t, and moves to
 * x + t·d. The run also ends at the limit on iterations, on a proven ray, on divergence, and if no step
 * lowers f. */
#include "solver/families/line/descent.h"

#include "base/i18n.h"
#include "solver/start.h"
#include "solver/tolerances.h"
#include "solver/verify/certificates.h"
#include "solver/verify/optimality.h"

#include <float.h>
#include <math.h>

/* The search for a ray without curvature solves an exact LP, which is slow with more variables. */
enum { MAX_FLAT_RAY_VARIABLES = 50 };

const char *unconstrained_check_applicable(const Problem *problem)
{
    return problem->m == 0 ? NULL : _("this method is for problems without constraints");
}

const char *linear_constraints_check_applicable(const Problem *problem)
{
    return problem_has_linear_constraints(problem) ? NULL : _("this method needs linear constraints");
}

double *negative_gradient(Trace *trace, const LineStep *line)
{
    double *direction = vector_new(trace->arena, trace->problem->n);
    vector_axpy(direction, direction, -1, line->gradient, trace->problem->n);
    return direction;
}

const LineStep *previous_line_step(const Trace *trace)
{
    return line_step_of(trace_iterate(trace, trace_iterate_count(trace) - 2));
}

/* Moves to x + t·d, without the rounding error that would hide a 0 or, if the data are exact, a simple
 * fraction. */
static void move(const Trace *trace, double *x, const LineStep *line)
{
    bool exact = problem_is_exact(trace->problem);
    g_autofree double *from = g_memdup2(x, sizeof(double) * trace->problem->n);
    if (line->momentum)
        vector_axpy(from, from, 1, line->momentum, trace->problem->n);
    for (int j = 0; j < trace->problem->n; j++) {
        double moved = from[j] + line->t * line->direction[j];
        if (fabs(moved) <= 4 * DBL_EPSILON * fabs(x[j]))
            x[j] = 0;
        else
            x[j] = exact ? snap_to_fraction(moved, MAX_SNAPPED_DENOMINATOR) : moved;
    }
    if (!isfinite(
            function_value(&trace->problem->f, x))) /* Snapping has left the domain, as it can for ln x. */
        vector_axpy(x, from, line->t, line->direction, trace->problem->n);
}

static Outcome check_stalled_point(Arena *arena, const Trace *trace, const double *x)
{
    return optimality_check(arena, &trace->program, x,
                            fmax(trace->problem->settings.tolerance, STALLED_TOLERANCE));
}

static bool leaves_saddle(Trace *trace, const Descent *descent, const Outcome *outcome, double *x,
                          LineStep *line)
{
    const double *step = descent->escape && reason_status(outcome->reason) == STATUS_STATIONARY
                             ? descent->escape(trace, outcome)
                             : NULL;
    if (!step)
        return false;
    *line = (LineStep){.gradient = line->gradient,
                       .direction = step,
                       .t_max = NAN,
                       .blocking = -1,
                       .t = 1,
                       .is_escape = true};
    trace_add_step(trace, STEP_DIRECTION);
    move(trace, x, line);
    trace_add_step(trace, STEP_MOVE);
    return true;
}

/* Returns whether the run is over. `flat_ray` is a ray from every feasible point, or NULL. */
static bool iterate(Trace *trace, const Descent *descent, double *x, const double *flat_ray)
{
    g_autoptr(Arena) arena = arena_new();
    const Problem *problem = trace->problem;
    LineStep *line = arena_item(trace->arena, LineStep);
    double *gradient = vector_new(trace->arena, problem->n);
    tape_gradient(problem->f.tape, x, problem->n, gradient);
    *line = (LineStep){.gradient = gradient, .t_max = NAN, .blocking = -1, .t = NAN};
    trace_add_iterate(trace, x)->record = line;

    Outcome outcome = optimality_check(arena, &trace->program, x, problem->settings.tolerance);
    bool converged = outcome_is_kkt_point(&outcome);
    descent->direction(trace, descent->state, x, line, converged);
    if (line->direction && !vector_is_finite(line->direction, problem->n))
        line->direction = NULL;
    trace_add_step(trace, STEP_GRADIENT);
    if (line->direction || line->ray)
        trace_add_step(trace, STEP_DIRECTION);
    int limit = problem->settings.given[SETTING_ITERATIONS]
                    ? problem->settings.iterations
                    : MAX(problem->settings.iterations, descent->min_iteration_limit);
    if (trace_iterate_count(trace) <= limit && leaves_saddle(trace, descent, &outcome, x, line))
        return false;
    if (!converged &&
        vector_max_norm(x, problem->n) > DIVERGED_GROWTH * (1 + vector_max_norm(trace->start, problem->n))) {
        outcome.reason = REASON_DIVERGED;
    } else if (!converged && (trace_iterate_count(trace) > limit || trace_must_stop(trace))) {
        outcome.reason = REASON_LIMIT;
    } else if (!converged) {
        if (line->direction)
            descent->step_length(trace, descent->state, x, line);
        const double *ahead = line->direction ? line->direction : line->ray;
        bool seeks_ray = !trace->is_quick && !line_rule_of(trace)->is_blind;
        outcome.ray = ahead && seeks_ray && !(line->t < line->t_max && isfinite(line->t_max))
                          ? ray_near(arena, &trace->program, x, ahead)
                          : NULL;
        if (!outcome.ray && trace_iterate_count(trace) > 2 && flat_ray &&
            program_first_violated(&trace->program, x, PROOF_FEASIBILITY) < 0)
            outcome.ray = flat_ray;
        if (outcome.ray || isinf(line->t)) {
            outcome.reason = outcome.ray ? REASON_RAY : REASON_DIVERGED;
        } else if (line->direction && line->t > 0 && !line->leaves_domain) {
            move(trace, x, line);
            trace_add_step(trace, STEP_MOVE);
            return false;
        } else {
            outcome = line->ray ? (Outcome){.reason = REASON_LP_UNBOUNDED, .x = x}
                                : check_stalled_point(arena, trace, x);
        }
    }
    trace_conclude(trace, outcome);
    return true;
}

/* A blind rule may head for a saddle along a ray, so it looks for one only when it has got nowhere. */
static void seek_ray_after_blind_run(Trace *trace)
{
    if (!line_rule_of(trace)->is_blind || trace->is_quick ||
        reason_status(trace->outcome.reason) != STATUS_STOPPED)
        return;
    const LineStep *last = line_step_of(trace_iterate(trace, trace_iterate_count(trace) - 1));
    const double *ray =
        last->direction ? ray_near(trace->arena, &trace->program, trace->start, last->direction) : NULL;
    if (ray)
        trace_conclude(trace, (Outcome){.reason = REASON_RAY, .x = trace->start, .ray = ray});
}

bool descent_run(Trace *trace, const Descent *descent, Diagnostic *error)
{
    if (!start_choose(trace, error))
        return false;
    if (!trace->start)
        return true;
    double *x = arena_doubles(trace->arena, trace->start, trace->problem->n);
    const double *flat_ray = trace->problem->n <= MAX_FLAT_RAY_VARIABLES && !trace->is_quick
                                 ? ray_without_curvature(trace->arena, &trace->program)
                                 : NULL;
    bool over = false;
    while (!over)
        over = iterate(trace, descent, x, flat_ray);
    seek_ray_after_blind_run(trace);
    return true;
}
