/* The active-set method for convex quadratic programs steps to the minimum on the working set, or as far
 * towards it as the other constraints allow. With the null space Z of the working set, d = −Z(ZᵀHZ)⁻¹Zᵀ∇f. */
#include "base/i18n.h"
#include "solver/families/line/descent.h"
#include "solver/families/line/working_set.h"
#include "solver/tolerances.h"

static const char *active_set_check_applicable(const Problem *problem)
{
    return problem->f.quadratic && problem_has_linear_constraints(problem) &&
                   (problem->f.curvature & CURVATURE_CONVEX)
               ? NULL
               : _("the active-set method needs a convex quadratic objective and linear constraints");
}

/* Sets d to the step to the minimum on the working set; or if f falls along a direction without curvature,
 * to that direction. */
static void step_to_minimum(const WorkingSet *set, double *d, bool *is_flat)
{
    Arena *arena = set->arena;
    int n = set->n, rows = 0, dimension = 0;
    double *normals = matrix_new(arena, set->trace->problem->m, n), *flat = vector_new(arena, n);
    for (int i = 0; i < set->trace->problem->m; i++)
        if (set->is_member[i])
            vector_copy(matrix_row(normals, rows++, n), matrix_row(set->at.jacobian, i, n), n);
    const double *z = null_space(arena, normals, rows, n, &dimension),
                 *hessian = program_hessian(arena, &(Program){.n = n, .m = 0, .f = set->trace->problem->f},
                                            set->at.x, NULL);
    Eigen eigen = eigen_symmetric(arena, matrix_reduce(arena, hessian, z, dimension, n), dimension);
    vector_axpy(d, flat, 0, flat, n);
    for (int k = 0; eigen.values && k < dimension; k++) {
        double *along = vector_new(arena, n);
        for (int a = 0; a < dimension; a++)
            vector_axpy(along, along, matrix_row(eigen.vectors, k, dimension)[a], matrix_row(z, a, n), n);
        bool has_curvature = eigen.values[k] > LONG_ROUNDING * n * vector_max_norm(hessian, n * n);
        double slope = vector_dot(along, set->at.gradient, n);
        if (has_curvature)
            vector_axpy(d, d, -slope / eigen.values[k], along, n);
        else
            vector_axpy(flat, flat, -slope, along, n);
    }
    *is_flat = vector_max_norm(flat, n) > FLAT_SLOPE * vector_max_norm(set->at.gradient, n);
    if (*is_flat)
        vector_copy(d, flat, n);
}

static void find_direction(Trace *trace, void *state, const double *x, LineStep *line, bool converged)
{
    working_set_direction(trace, x, line, converged, step_to_minimum);
}

static bool active_set_run(Trace *trace, Diagnostic *error)
{
    /* The method is finite, so it is given the iterations that a large problem needs. */
    int limit = 20 * (trace->problem->n + trace->problem->m);
    return descent_run(trace,
                       &(Descent){.direction = find_direction,
                                  .step_length = step_within_region,
                                  .min_iteration_limit = limit},
                       error);
}

const Method active_set_method = {
    .id = "active-set",
    .name = N_("Active-set method"),
    .swedish_id = "aktiv-mängd",
    .also_called = "aktiva mängder",
    .family = &line_family,
    .start = START_FEASIBLE,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_COUNT},
    .steps = line_steps,
    .check_applicable = active_set_check_applicable,
    .run = active_set_run,
};
