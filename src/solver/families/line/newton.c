#include "base/i18n.h"
#include "solver/families/line/descent.h"
#include "solver/families/line/record.h"

#include <math.h>

const char *unconstrained_check_applicable(const Problem *problem)
{
    return problem->m == 0 ? NULL : _("this method is for problems without constraints");
}

/* (F + μI) d = −∇f by F's eigenvectors, with μ = −λ_min + max(|λ_min|/10, a floor) unless F is positive
 * definite. */
static void examine(Trace *trace, void *memory, const double *x, LineStep *line, bool converged)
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
    line->least_eigenvalue = factor || fabs(least) > 1e-14 * largest ? least : 0;
    if (!factor) {
        double reach = 1 + vector_max_norm(x, n);
        double floor = fmax(1e-8 * largest, 1e-6 * vector_max_norm(line->gradient, n) / reach);
        /* Along a direction with no curvature, the floor keeps the step within 10(1 + |x|). */
        for (int k = 0; k < n && fabs(least) <= 1e-14 * largest; k++)
            if (eigen.values[k] <= 1e-14 * largest)
                floor = fmax(floor, fabs(vector_dot(matrix_row(eigen.vectors, k, n), line->gradient, n)) /
                                        (10 * reach));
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
    return descent_run(trace, &(Descent){examine, step_by_backtracking}, error);
}

const Method newton_method = {
    .id = "newton",
    .name = N_("Newton’s method"),
    .family = &line_family,
    .start = START_ANYWHERE,
    .backtracks = true,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_COUNT},
    .steps = line_steps,
    .check_applicable = unconstrained_check_applicable,
    .run = newton_run,
};
