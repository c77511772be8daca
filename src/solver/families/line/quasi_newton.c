/* The BFGS method solves Bd = −∇f, with an exact line search. It starts with B = I. With the step s and the
 * gradient's change y, it updates B ← B + yyᵀ/(yᵀs) − Bs(Bs)ᵀ/(sᵀBs), or restarts if that is not positive
 * definite. */
#include "base/i18n.h"
#include "solver/families/line/descent.h"

static void set_identity(double *matrix, int n)
{
    for (int i = 0; i < n * n; i++)
        matrix[i] = i / n == i % n;
}

/* Updates B. Returns whether yᵀs > 0, which keeps it positive definite. */
static bool update_bfgs(Arena *arena, double *b, int n, const LineStep *before, const LineStep *line)
{
    double *s = vector_new(arena, n), *y = vector_new(arena, n), *bs = vector_new(arena, n);
    vector_axpy(s, s, before->t, before->direction, n);
    vector_axpy(y, line->gradient, -1, before->gradient, n);
    for (int i = 0; i < n; i++)
        bs[i] = vector_dot(matrix_row(b, i, n), s, n);
    double curvature = vector_dot(y, s, n), model_curvature = vector_dot(s, bs, n);
    for (int i = 0; i < n * n; i++)
        b[i] += y[i / n] * y[i % n] / curvature - bs[i / n] * bs[i % n] / model_curvature;
    return curvature > 0;
}

static void find_direction(Trace *trace, void *state, const double *x, LineStep *line, bool converged)
{
    g_autoptr(Arena) arena = arena_new();
    int n = trace->problem->n;
    const LineStep *before = previous_line_step(trace);
    if (converged)
        return;
    const double *factor = before && update_bfgs(arena, state, n, before, line)
                               ? cholesky_inverse_factor(arena, state, n)
                               : NULL;
    if (!factor)
        set_identity(state, n);
    line->restarted = before && !factor;
    line->hessian = step_keep_matrix(trace, state, n, n);
    double *direction = factor ? vector_new(trace->arena, n) : negative_gradient(trace, line);
    for (int k = 0; factor && k < n; k++)
        vector_axpy(direction, direction, -vector_dot(matrix_row(factor, k, n), line->gradient, n),
                    matrix_row(factor, k, n), n);
    line->direction = direction;
}

static bool quasi_newton_run(Trace *trace, Diagnostic *error)
{
    g_autoptr(Arena) arena = arena_new();
    return descent_run(trace,
                       &(Descent){.direction = find_direction,
                                  .step_length = step_by_rule,
                                  .state = matrix_new(arena, trace->problem->n, trace->problem->n)},
                       error);
}

const Method quasi_newton_method = {
    .id = "quasi-newton",
    .name = N_("Quasi-Newton (BFGS)"),
    .swedish_id = "kvasi-newton",
    .also_called = "BFGS",
    .family = &line_family,
    .start = START_ANYWHERE,
    .variant = &(const LineVariant){.usual = STEP_RULE_EXACT},
    .settings = step_rule_settings,
    .steps = line_steps,
    .check_applicable = unconstrained_check_applicable,
    .why_idle = step_rule_why_idle,
    .run = quasi_newton_run,
};
