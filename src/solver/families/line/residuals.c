/* The direction minimises |h + ∇h·d|² + μ|Sd|². The damping μ is 0 unless ∇h has almost lost rank. A
 * safeguarded run instead chooses μ by a trust region, as the Levenberg–Marquardt method does. */
#include "solver/families/line/residuals.h"

#include "math/least_squares.h"
#include "solver/families/line/descent.h"
#include "solver/nlp/line_search.h"
#include "solver/tolerances.h"

#include <math.h>

/* A direction that needs more halvings than this comes from a matrix that has almost lost rank. */
enum { MAX_USEFUL_HALVINGS = 10, MAX_DAMPINGS = 24 };

/* These are the textbooks' limits for shrinking and growing a trust region. */
static const double FAIR_GAIN_RATIO = 0.25, GOOD_GAIN_RATIO = 0.75;

typedef struct {
    int count;
    const Tape **residuals;
    double
        *scales; /* This is S: the greatest length so far of each column of ∇h, or 1/|xⱼ| if safeguarded. */
    double radius; /* A safeguarded run keeps |Sd| within this trust region. */
} Residuals;

/* Returns the decrease of f over the full step, as a share of what the linearised residuals predict. */
static double gain_ratio(const Trace *trace, const LeastSquares *model, const double *x, double damping,
                         const double *direction)
{
    const Function *f = &trace->problem->f;
    return (function_value(f, x) - line_value(f, x, direction, model->n, 1)) /
           least_squares_gain(model, damping);
}

/* Finds the least damping, by factors of 4, with which the gain ratio is fair. */
static void damp(Trace *trace, const LeastSquares *model, const double *x, LineStep *line, double *direction)
{
    for (int k = 0; k < MAX_DAMPINGS; k++) {
        line->shift = ldexp(MIN_DAMPING, 2 * k);
        least_squares_solve(model, line->shift, direction);
        if (gain_ratio(trace, model, x, line->shift, direction) > FAIR_GAIN_RATIO)
            return;
    }
    line->shift = model->has_full_rank ? 0 : MIN_DAMPING;
    least_squares_solve(model, line->shift, direction);
}

static double radius_factor(double ratio)
{
    if (ratio > GOOD_GAIN_RATIO)
        return 2;
    return ratio > FAIR_GAIN_RATIO ? 1 : 0.5;
}

static double scaled_length(const LeastSquares *model, const double *v)
{
    double length = 0;
    for (int j = 0; j < model->n; j++)
        length = hypot(length, model->scales[j] * v[j]);
    return length;
}

/* The Levenberg–Marquardt step has the least damping that keeps |Sd| within a radius, which follows the gain
 * ratio. A long step that lowers f may otherwise land on a plateau, where the model has vanished. With
 * S = 1/|x| the radius bounds the relative change of each variable. */
static void damp_to_radius(Trace *trace, Residuals *residuals, const LeastSquares *model, const double *x,
                           LineStep *line, double *direction)
{
    for (int attempt = 0; attempt < MAX_HALVINGS; attempt++) {
        line->shift = least_squares_damping_for(model, residuals->radius);
        least_squares_solve(model, line->shift, direction);
        if (least_squares_gain(model, line->shift) <= LONG_ROUNDING * function_value(&trace->problem->f, x))
            return; /* The ratio would be rounding error. */
        double ratio = gain_ratio(trace, model, x, line->shift, direction);
        residuals->radius = scaled_length(model, direction) * radius_factor(ratio);
        if (ratio > SUFFICIENT_DECREASE)
            return;
    }
}

static void keep_for_display(Trace *trace, Arena *arena, const double *h, const double *jacobian, int count,
                             LineStep *line)
{
    int n = trace->problem->n;
    double *normal = n <= MAX_MATRIX_KEPT ? matrix_new(arena, n, n) : NULL;
    for (int i = 0; normal && i < count; i++)
        for (int j = 0; j < n; j++)
            vector_axpy(matrix_row(normal, j, n), matrix_row(normal, j, n), matrix_row(jacobian, i, n)[j],
                        matrix_row(jacobian, i, n), n);
    line->residuals = step_keep_matrix(trace, h, count, 1);
    line->jacobian = step_keep_matrix(trace, jacobian, count, n);
    line->hessian = normal ? step_keep_matrix(trace, normal, n, n) : NULL;
}

static void find_direction(Trace *trace, void *state, const double *x, LineStep *line, bool converged)
{
    g_autoptr(Arena) arena = arena_new();
    Residuals *residuals = state;
    int n = trace->problem->n;
    double *h = vector_new(arena, residuals->count), *jacobian = matrix_new(arena, residuals->count, n),
           *squares = vector_new(arena, n);
    for (int i = 0; i < residuals->count; i++) {
        h[i] = tape_gradient(residuals->residuals[i], x, n, matrix_row(jacobian, i, n));
        for (int j = 0; j < n; j++)
            squares[j] += matrix_row(jacobian, i, n)[j] * matrix_row(jacobian, i, n)[j];
    }
    for (int j = 0; j < n; j++) {
        if (trace->is_safeguarded)
            residuals->scales[j] = 1 / (x[j] != 0 ? fabs(x[j]) : 1);
        else
            residuals->scales[j] = fmax(residuals->scales[j], sqrt(squares[j]));
    }
    keep_for_display(trace, arena, h, jacobian, residuals->count, line);
    const LeastSquares *model =
        converged ? NULL : least_squares_of(arena, jacobian, h, residuals->count, n, residuals->scales);
    /* With more equations than unknowns, the shortest solution of the normal equations serves a plain method.
     */
    bool is_plain = line_rule_of(trace)->is_blind;
    line->is_singular = model && is_plain && !model->has_full_rank && residuals->count == n;
    if (!model || line->is_singular)
        return;
    double *direction = vector_new(trace->arena, n);
    line->direction = direction;
    if (trace->is_safeguarded) {
        damp_to_radius(trace, residuals, model, x, line, direction);
        return;
    }
    least_squares_solve(model, 0, direction);
    if (is_plain)
        return;
    int halvings = model->has_full_rank ? halvings_needed(&trace->problem->f, x, direction, n) : -1;
    if (halvings < 0 || halvings > MAX_USEFUL_HALVINGS)
        damp(trace, model, x, line, direction);
}

bool residuals_run(Trace *trace, Diagnostic *error)
{
    g_autoptr(Arena) arena = arena_new();
    const Problem *problem = trace->problem;
    Residuals residuals = {.count = problem->residual_count,
                           .residuals = arena_array(arena, const Tape *, problem->residual_count),
                           .scales = vector_new(arena, problem->n),
                           .radius = 0.1 * sqrt(problem->n)};
    for (int i = 0; i < residuals.count; i++)
        residuals.residuals[i] = tape_compile(
            arena, expr_subtract(arena, problem->residuals[i].left, problem->residuals[i].right));
    return descent_run(trace,
                       &(Descent){.direction = find_direction,
                                  .step_length = step_by_rule,
                                  .state = &residuals,
                                  .min_iteration_limit = trace->is_safeguarded ? SAFEGUARDED_LIMIT : 0},
                       error);
}
