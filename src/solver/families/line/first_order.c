#include "base/i18n.h"
/* Steepest descent, conjugate gradients and BFGS: the methods that need no second derivatives. */
#include "solver/families/line/descent.h"
#include "solver/families/line/record.h"

#include <math.h>

static double *downhill(Trace *trace, const LineStep *line)
{
    double *direction = vector_new(trace->arena, trace->problem->n);
    vector_axpy(direction, direction, -1, line->gradient, trace->problem->n);
    return direction;
}

static const LineStep *previous_step(const Trace *trace)
{
    return line_step_of(trace_iterate(trace, trace_iterate_count(trace) - 2));
}

static void examine_steepest(Trace *trace, void *memory, const double *x, LineStep *line, bool converged)
{
    line->direction = converged ? NULL : downhill(trace, line);
}

static bool steepest_descent_run(Trace *trace, Diagnostic *error)
{
    return descent_run(trace, &(Descent){examine_steepest, step_by_line_search}, error);
}

/* Polak–Ribière: β = ∇fᵀ(∇f − ∇f₋)/|∇f₋|². It restarts where β < 0 or d would not descend, and unless f is
 * quadratic, after n steps. */
static void examine_conjugate(Trace *trace, void *memory, const double *x, LineStep *line, bool converged)
{
    int n = trace->problem->n, *since_restart = memory;
    const LineStep *before = previous_step(trace);
    if (converged)
        return;
    double *direction = downhill(trace, line);
    if (before) {
        line->beta = (vector_dot(line->gradient, line->gradient, n) -
                      vector_dot(line->gradient, before->gradient, n)) /
                     vector_dot(before->gradient, before->gradient, n);
        vector_axpy(direction, direction, line->beta, before->direction, n);
        line->restarted = (++*since_restart >= n && !trace->problem->f.quadratic) || !(line->beta >= 0) ||
                          !(vector_dot(direction, line->gradient, n) < 0);
        *since_restart = line->restarted ? 0 : *since_restart;
    }
    line->direction = line->restarted ? downhill(trace, line) : direction;
}

static bool conjugate_gradient_run(Trace *trace, Diagnostic *error)
{
    return descent_run(trace, &(Descent){examine_conjugate, step_by_line_search, &(int){0}}, error);
}

static void set_identity(double *matrix, int n)
{
    for (int i = 0; i < n * n; i++)
        matrix[i] = i / n == i % n;
}

/* B ← B + yyᵀ/(yᵀs) − Bs(Bs)ᵀ/(sᵀBs), with s the step and y the gradient's change. False unless yᵀs > 0. */
static bool update_bfgs(Arena *arena, double *b, int n, const LineStep *before, const LineStep *line)
{
    double *s = vector_new(arena, n), *y = vector_new(arena, n), *bs = vector_new(arena, n);
    vector_axpy(s, s, before->t, before->direction, n);
    vector_axpy(y, line->gradient, -1, before->gradient, n);
    for (int i = 0; i < n; i++)
        bs[i] = vector_dot(matrix_row(b, i, n), s, n);
    double curvature = vector_dot(y, s, n), assumed = vector_dot(s, bs, n);
    for (int i = 0; i < n * n; i++)
        b[i] += y[i / n] * y[i % n] / curvature - bs[i / n] * bs[i % n] / assumed;
    return curvature > 0;
}

static void examine_bfgs(Trace *trace, void *memory, const double *x, LineStep *line, bool converged)
{
    g_autoptr(Arena) arena = arena_new();
    int n = trace->problem->n;
    const LineStep *before = previous_step(trace);
    if (converged)
        return;
    const double *factor = before && update_bfgs(arena, memory, n, before, line)
                               ? cholesky_inverse_factor(arena, memory, n)
                               : NULL;
    if (!factor)
        set_identity(memory, n);
    line->restarted = before && !factor;
    line->hessian = step_keep_matrix(trace, memory, n, n);
    double *direction = factor ? vector_new(trace->arena, n) : downhill(trace, line);
    for (int k = 0; factor && k < n; k++)
        vector_axpy(direction, direction, -vector_dot(matrix_row(factor, k, n), line->gradient, n),
                    matrix_row(factor, k, n), n);
    line->direction = direction;
}

static bool quasi_newton_run(Trace *trace, Diagnostic *error)
{
    g_autoptr(Arena) arena = arena_new();
    return descent_run(trace,
                       &(Descent){examine_bfgs, step_by_line_search,
                                  matrix_new(arena, trace->problem->n, trace->problem->n)},
                       error);
}

const Method steepest_descent_method = {
    .id = "steepest-descent",
    .name = N_("Steepest descent"),
    .family = &line_family,
    .start = START_ANYWHERE,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_COUNT},
    .steps = line_steps,
    .check_applicable = unconstrained_check_applicable,
    .run = steepest_descent_run,
};

const Method conjugate_gradient_method = {
    .id = "conjugate-gradient",
    .name = N_("Conjugate gradients"),
    .family = &line_family,
    .start = START_ANYWHERE,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_COUNT},
    .steps = line_steps,
    .check_applicable = unconstrained_check_applicable,
    .run = conjugate_gradient_run,
};

const Method quasi_newton_method = {
    .id = "quasi-newton",
    .name = N_("Quasi-Newton (BFGS)"),
    .family = &line_family,
    .start = START_ANYWHERE,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_COUNT},
    .steps = line_steps,
    .check_applicable = unconstrained_check_applicable,
    .run = quasi_newton_run,
};
