/* The conclusions that depend on the problem and not on the method. */
#include "solver/verdict.h"

#include "solver/discrete/integer.h"
#include "solver/tolerances.h"
#include "solver/verify/convexity.h"
#include "solver/verify/probe.h"

#include <math.h>

/* Each equation is measured on its own scale, so that a steep one does not hide the others' residuals. */
static bool equations_hold(Arena *arena, const Problem *problem, const double *x)
{
    double *gradient = vector_new(arena, problem->n);
    for (int i = 0; i < problem->equation_count; i++) {
        double residual = tape_gradient(problem->equations[i].g.tape, x, problem->n, gradient);
        double scale = constraint_scale(&(Linearization){.x = x, .jacobian = gradient}, 0, problem->n);
        /* At a multiple root the gradient vanishes too. The Hessian tells that from an equation that is small
         * everywhere. */
        g_autoptr(Arena) scratch = arena_new();
        double *hessian = matrix_new(scratch, problem->n, problem->n);
        if (scale < MIN_RESIDUAL_SCALE)
            tape_add_hessian(problem->equations[i].g.tape, x, problem->n, 1, hessian);
        scale = fmax(scale, fmin(MIN_RESIDUAL_SCALE, MAX_RESIDUAL_SCALE_GAIN * scale +
                                                         vector_max_norm(hessian, problem->n * problem->n)));
        if (!(fabs(residual) <= problem->settings.tolerance * scale))
            return false;
    }
    return true;
}

/* Changing xⱼ by the tolerance changes the residuals by about √Hⱼⱼ·|xⱼ| times it. */
static bool model_fits(Arena *arena, const Problem *problem, const double *x)
{
    int n = problem->n;
    double *hessian = matrix_new(arena, n, n), scale = MIN_RESIDUAL_SCALE;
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
    if (!x || !problem_is_least_squares(problem))
        return;
    bool is_zero = false;
    if (!outcome_is_kkt_point(&trace->outcome))
        is_zero =
            (trace->outcome.reason == REASON_KINK || trace->outcome.reason == REASON_INFINITE_DERIVATIVE) &&
            problem->m == 0 && function_value(&problem->f, x) == 0;
    else if (problem->goal == GOAL_SOLVE)
        is_zero = equations_hold(trace->arena, problem, x);
    else
        is_zero = model_fits(trace->arena, problem, x);
    if (is_zero)
        trace->outcome.reason = REASON_ZERO_RESIDUAL;
}

static bool ends_at_integer_point(const Trace *trace)
{
    const Problem *problem = trace->problem;
    for (int j = 0; trace->exact_x && j < problem->n; j++)
        if (problem->integer[j] && !rational_is_whole(&trace->exact_x[j]))
            return false;
    return rounded_if_feasible(trace->arena, &trace->program, problem->integer, trace->outcome.x);
}

/* A continuous method has solved only the relaxation of an integer problem. A rational ray from an integer
 * point passes through infinitely many of them, so such a ray still proves the problem unbounded. */
static void account_for_integers(Trace *trace)
{
    if (!problem_has_integers(trace->problem))
        return;
    trace->ignores_integers = !trace->method->handles_integers;
    if (trace->outcome.reason == REASON_RAY &&
        !(problem_is_exact(trace->problem) && ends_at_integer_point(trace)))
        trace->outcome.reason = REASON_RELAXATION_UNBOUNDED;
    else if (trace->ignores_integers && outcome_is_kkt_point(&trace->outcome) &&
             !ends_at_integer_point(trace))
        trace->outcome.reason = reason_status(trace->outcome.reason) == STATUS_OPTIMAL
                                    ? REASON_FRACTIONAL
                                    : REASON_NO_FEASIBLE_POINT;
}

static void recognise_cusp(Trace *trace)
{
    if (reason_type(trace->outcome.reason)->is_unfinished && trace->outcome.x &&
        !program_has_linear_constraints(&trace->program) && !work_is_cancelled() &&
        lacks_multipliers(&trace->program, trace->outcome.x))
        trace->outcome.reason = REASON_NO_MULTIPLIERS;
}

void verdict_refine(Trace *trace)
{
    recognise_zero_residual(trace);
    recognise_cusp(trace);
    trace->outcome.reason = global_reason(&trace->program, &trace->outcome);
    account_for_integers(trace);
}
