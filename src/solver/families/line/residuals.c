/* Newton–Raphson and Gauss–Newton, which linearise the residuals h of f = ½|h|². On a square system they
 * agree. */
#include "base/i18n.h"
#include "math/least_squares.h"
#include "solver/families/line/descent.h"
#include "solver/families/line/record.h"
#include "solver/nlp/line_search.h"

#include <math.h>

/* A direction that needs more halvings than this comes from a matrix that has all but lost rank. */
enum { MAX_USEFUL_HALVINGS = 10, MAX_DAMPINGS = 24 };

static const char *gauss_newton_check_applicable(const Problem *problem)
{
    return (problem->goal == GOAL_SOLVE || problem->goal == GOAL_FIT) && problem->m == 0
               ? NULL
               : _("this method is for “solve” and “fit”, without constraints");
}

static const char *newton_raphson_check_applicable(const Problem *problem)
{
    return problem->goal == GOAL_SOLVE && problem->m == 0 && problem->equation_count == problem->n
               ? NULL
               : _("this method is for “solve”, with as many equations as variables and no constraints");
}

typedef struct {
    int count;
    const Tape **residuals;
    double *scales; /* of the variables: the longest that each column of ∇h has been; if careful, 1/|xⱼ| */
    double radius;  /* of a careful run's trust region, in |Sd| */
} Residuals;

/* The fall of f over the full step, as a share of what the linearised residuals promise. */
static double gain_ratio(const Trace *trace, const LeastSquares *model, const double *x, double damping,
                         const double *direction)
{
    const Function *f = &trace->problem->f;
    return (function_value(f, x) - line_value(f, x, direction, model->n, 1)) /
           least_squares_gain(model, damping);
}

/* The least damping, by factors of 4, with which the full step keeps a fair share of its promise. */
static void damp(Trace *trace, const LeastSquares *model, const double *x, LineStep *line, double *direction)
{
    for (int k = 0; k < MAX_DAMPINGS; k++) {
        line->shift = ldexp(1e-10, 2 * k);
        least_squares_solve(model, line->shift, direction);
        if (gain_ratio(trace, model, x, line->shift, direction) > 0.25)
            return;
    }
    line->shift = model->has_full_rank ? 0 : 1e-10;
    least_squares_solve(model, line->shift, direction);
}

static double scaled_length(const LeastSquares *model, const double *v)
{
    double length = 0;
    for (int j = 0; j < model->n; j++)
        length = hypot(length, model->scales[j] * v[j]);
    return length;
}

/* Levenberg and Marquardt's step: the least damping that keeps |Sd| within a radius, which follows the gain
 * ratio. A long step that lowers f may otherwise land on a plateau, where the model has vanished; with
 * S = 1/|x| the radius bounds the relative change of each variable. */
static void damp_to_radius(Trace *trace, Residuals *all, const LeastSquares *model, const double *x,
                           LineStep *line, double *direction)
{
    for (int attempt = 0; attempt < MAX_HALVINGS; attempt++) {
        line->shift = least_squares_damping_for(model, all->radius);
        least_squares_solve(model, line->shift, direction);
        if (least_squares_gain(model, line->shift) <= 1e-13 * function_value(&trace->problem->f, x))
            return; /* the ratio would be rounding error */
        double ratio = gain_ratio(trace, model, x, line->shift, direction);
        all->radius = scaled_length(model, direction) * (ratio > 0.75 ? 2 : ratio > 0.25 ? 1 : 0.5);
        if (ratio > 1e-4)
            return;
    }
}

static void keep_for_display(Trace *trace, Arena *arena, const double *h, const double *jacobian, int count,
                             LineStep *line)
{
    int n = trace->problem->n;
    double *normal = n <= LARGEST_MATRIX_KEPT ? matrix_new(arena, n, n) : NULL;
    for (int i = 0; normal && i < count; i++)
        for (int j = 0; j < n; j++)
            vector_axpy(matrix_row(normal, j, n), matrix_row(normal, j, n), matrix_row(jacobian, i, n)[j],
                        matrix_row(jacobian, i, n), n);
    line->residuals = step_keep_matrix(trace, h, count, 1);
    line->jacobian = step_keep_matrix(trace, jacobian, count, n);
    line->hessian = normal ? step_keep_matrix(trace, normal, n, n) : NULL;
}

static void examine(Trace *trace, void *memory, const double *x, LineStep *line, bool converged)
{
    g_autoptr(Arena) arena = arena_new();
    Residuals *all = memory;
    int n = trace->problem->n;
    double *h = vector_new(arena, all->count), *jacobian = matrix_new(arena, all->count, n),
           *squares = vector_new(arena, n);
    for (int i = 0; i < all->count; i++) {
        h[i] = tape_gradient(all->residuals[i], x, n, matrix_row(jacobian, i, n));
        for (int j = 0; j < n; j++)
            squares[j] += matrix_row(jacobian, i, n)[j] * matrix_row(jacobian, i, n)[j];
    }
    for (int j = 0; j < n; j++)
        all->scales[j] =
            trace->is_safeguarded ? 1 / (x[j] != 0 ? fabs(x[j]) : 1) : fmax(all->scales[j], sqrt(squares[j]));
    keep_for_display(trace, arena, h, jacobian, all->count, line);
    const LeastSquares *model =
        converged ? NULL : least_squares_of(arena, jacobian, h, all->count, n, all->scales);
    if (!model)
        return;
    double *direction = vector_new(trace->arena, n);
    line->direction = direction;
    if (trace->is_safeguarded) {
        damp_to_radius(trace, all, model, x, line, direction);
        return;
    }
    least_squares_solve(model, 0, direction);
    int halvings = model->has_full_rank ? halvings_needed(&trace->problem->f, x, direction, n) : -1;
    if (halvings < 0 || halvings > MAX_USEFUL_HALVINGS)
        damp(trace, model, x, line, direction);
}

static bool residuals_run(Trace *trace, Diagnostic *error)
{
    g_autoptr(Arena) arena = arena_new();
    const Problem *problem = trace->problem;
    Residuals all = {problem->residual_count, arena_array(arena, const Tape *, problem->residual_count),
                     vector_new(arena, problem->n), 0.1 * sqrt(problem->n)};
    for (int i = 0; i < all.count; i++)
        all.residuals[i] = tape_compile(
            arena, expr_subtract(arena, problem->residuals[i].left, problem->residuals[i].right));
    return descent_run(trace,
                       &(Descent){examine, step_by_backtracking, &all,
                                  .least_limit = trace->is_safeguarded ? SAFEGUARDED_LIMIT : 0},
                       error);
}

const Method newton_raphson_method = {
    .id = "newton-raphson",
    .name = N_("Newton–Raphson"),
    .family = &line_family,
    .start = START_ANYWHERE,
    .backtracks = true,
    .has_safeguarded_form = true,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_COUNT},
    .steps = line_steps,
    .check_applicable = newton_raphson_check_applicable,
    .run = residuals_run,
};

const Method gauss_newton_method = {
    .id = "gauss-newton",
    .name = N_("Gauss–Newton"),
    .family = &line_family,
    .start = START_ANYWHERE,
    .backtracks = true,
    .has_safeguarded_form = true,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_COUNT},
    .steps = line_steps,
    .check_applicable = gauss_newton_check_applicable,
    .run = residuals_run,
};
