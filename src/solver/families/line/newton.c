/* Newton's method solves Fd = −∇f with the Hessian F, and backtracks from t = 1. If F is not positive
 * definite, it solves (F + μI)d = −∇f by F's eigenvectors, with μ = −λ_min + max(|λ_min|/10, a floor).
 * With a constant step it is the plain method, which never shifts F. */
#include "base/i18n.h"
#include "solver/families/line/descent.h"
#include "solver/families/line/record.h"
#include "solver/tolerances.h"

#include <math.h>

static void find_direction(Trace *trace, void *state, const double *x, LineStep *line, bool converged)
{
    g_autoptr(Arena) arena = arena_new();
    int n = trace->problem->n;
    const double *hessian = program_hessian(arena, &trace->program, x, NULL);
    Eigen eigen = eigen_symmetric(arena, hessian, n);
    line->hessian = step_keep_matrix(trace, hessian, n, n);
    if (converged || !eigen.values || !vector_is_finite(line->gradient, n))
        return;

    double largest = vector_max_norm(eigen.values, n), least = eigen.values[0];
    const double *factor = cholesky_inverse_factor(arena, hessian, n);
    line->least_eigenvalue = factor || fabs(least) > SUM_ROUNDING * largest ? least : 0;
    if (!factor && line_rule_of(trace)->is_blind) {
        for (int k = 0; k < n; k++)
            line->is_singular = line->is_singular || fabs(eigen.values[k]) <= SUM_ROUNDING * largest;
        if (line->is_singular)
            return;
    } else if (!factor) {
        double size = 1 + vector_max_norm(x, n);
        double floor =
            fmax(MIN_RELATIVE_SHIFT * largest, CURVATURE_FLOOR * vector_max_norm(line->gradient, n) / size);
        /* Along a direction with no curvature, the floor keeps the step within 10(1 + |x|). */
        for (int k = 0; k < n && fabs(least) <= SUM_ROUNDING * largest; k++)
            if (eigen.values[k] <= SUM_ROUNDING * largest)
                floor = fmax(floor, fabs(vector_dot(matrix_row(eigen.vectors, k, n), line->gradient, n)) /
                                        (10 * size));
        line->shift = fmax(0, -least) + fmax(fabs(least) / 10, floor);
    }
    double *direction = vector_new(trace->arena, n);
    for (int k = 0; k < n; k++) {
        const double *row = matrix_row(factor ? factor : eigen.vectors, k, n);
        double weight = factor ? 1 : 1 / (eigen.values[k] + line->shift);
        vector_axpy(direction, direction, -weight * vector_dot(row, line->gradient, n), row, n);
    }
    line->direction = direction;
}

static bool newton_run(Trace *trace, Diagnostic *error)
{
    return descent_run(trace, &(Descent){.direction = find_direction, .step_length = step_by_rule}, error);
}

const Method newton_method = {
    .id = "newton",
    .name = N_("Newton’s method"),
    .family = &line_family,
    .start = START_ANYWHERE,
    .backtracks = true,
    .variant = &(const LineVariant){.usual = STEP_RULE_HALVING, .step_limit = newton_step_limit},
    .settings = step_rule_settings,
    .steps = line_steps,
    .check_applicable = unconstrained_check_applicable,
    .why_idle = step_rule_why_idle,
    .run = newton_run,
};
