/* Gradient projection and the active-set method. Both keep a working set of active constraints; one moves
 * along the projected gradient, and the other to the minimum on those constraints. */
#include "base/i18n.h"
#include "solver/families/line/descent.h"
#include "solver/families/line/record.h"
#include "solver/nlp/qp.h"

#include <math.h>

/* A projection this small beside the gradient is 0. */
static const double VANISHES = 1e-7;

static const char *active_set_check_applicable(const Problem *problem)
{
    return problem->f.quadratic && problem_has_linear_constraints(problem) &&
                   (problem->f.curvature & CURVATURE_CONVEX)
               ? NULL
               : _("the active-set method needs a convex quadratic objective and linear constraints");
}

typedef struct {
    Arena *arena;
    const Trace *trace;
    Linearization at;
    int n;
    bool *working; /* for each constraint */
} Face;

/* The u of the working set that leave the least residual, and d = −(∇f + Σuᵢaᵢ). With `as_cone`, the
 * inequalities only keep d from pointing out of the region. */
static bool project(const Face *face, bool as_cone, double *d, double *u)
{
    int n = face->n, m = face->trace->problem->m;
    double *normals = matrix_new(face->arena, m, n);
    bool *equality = arena_array(face->arena, bool, m);
    for (int i = 0; i < m; i++) {
        equality[i] = face->working[i] && (!as_cone || face->trace->program.constraints[i].equality);
        if (face->working[i])
            vector_copy(matrix_row(normals, i, n), matrix_row(face->at.jacobian, i, n), n);
    }
    return qp_solve(&(Qp){n, m, NULL, face->at.gradient, normals, vector_new(face->arena, m), equality}, d,
                    u);
}

/* The step to the minimum on the working set; or if f falls along a direction without curvature, that
 * direction. */
static void newton_on_face(const Face *face, double *d, bool *is_flat)
{
    Arena *arena = face->arena;
    int n = face->n, rows = 0, dimension = 0;
    double *normals = matrix_new(arena, face->trace->problem->m, n), *flat = vector_new(arena, n);
    for (int i = 0; i < face->trace->problem->m; i++)
        if (face->working[i])
            vector_copy(matrix_row(normals, rows++, n), matrix_row(face->at.jacobian, i, n), n);
    const double *z = null_space(arena, normals, rows, n, &dimension),
                 *hessian =
                     program_hessian(arena, &(Program){n, 0, face->trace->problem->f}, face->at.x, NULL);
    Eigen eigen = eigen_symmetric(arena, matrix_reduce(arena, hessian, z, dimension, n), dimension);
    vector_axpy(d, flat, 0, flat, n);
    for (int k = 0; eigen.values && k < dimension; k++) {
        double *along = vector_new(arena, n);
        for (int a = 0; a < dimension; a++)
            vector_axpy(along, along, matrix_row(eigen.vectors, k, dimension)[a], matrix_row(z, a, n), n);
        bool curves = eigen.values[k] > 1e-13 * n * vector_max_norm(hessian, n * n);
        vector_axpy(curves ? d : flat, curves ? d : flat,
                    -vector_dot(along, face->at.gradient, n) / (curves ? eigen.values[k] : 1), along, n);
    }
    *is_flat = vector_max_norm(flat, n) > 1e-10 * vector_max_norm(face->at.gradient, n);
    if (*is_flat)
        vector_copy(d, flat, n);
}

static int most_negative(const Face *face, const double *u)
{
    int worst = -1;
    for (int i = 0; i < face->trace->problem->m; i++)
        if (face->working[i] && !face->trace->program.constraints[i].equality &&
            u[i] < (worst < 0 ? 0 : u[worst]))
            worst = i;
    return worst;
}

static bool points_outwards(const Face *face, const LineStep *line, const double *d)
{
    for (int k = 0; k < line->active_count; k++) {
        const double *normal = matrix_row(face->at.jacobian, line->active[k], face->n);
        if (!face->working[line->active[k]] &&
            vector_dot(normal, d, face->n) > 1e-12 * vector_norm(normal, face->n) * vector_norm(d, face->n))
            return true;
    }
    return false;
}

static void start_from_active(Face *face, const LineStep *line)
{
    for (int k = 0; k < line->active_count; k++)
        face->working[line->active[k]] = true;
}

static void examine(Trace *trace, void *memory, const double *x, LineStep *line, bool converged)
{
    g_autoptr(Arena) arena = arena_new();
    int n = trace->problem->n, m = trace->problem->m;
    Face face = {arena, trace, program_linearize(arena, &trace->program, x), n, arena_array(arena, bool, m)};
    double *d = vector_new(trace->arena, n), *u = vector_new(trace->arena, m);
    step_find_active(trace, &face.at, line);
    start_from_active(&face, line);
    if (!face.at.finite || !project(&face, converged, d, u))
        return;
    int *released = arena_array(trace->arena, int, line->active_count);
    line->released = released;
    for (int worst; !converged && vector_max_norm(d, n) <= VANISHES * vector_max_norm(line->gradient, n) &&
                    (worst = most_negative(&face, u)) >= 0;) {
        line->multipliers = line->multipliers ? line->multipliers : arena_doubles(trace->arena, u, m);
        face.working[released[line->released_count++] = worst] = false;
        if (!project(&face, false, d, u))
            return;
    }
    if (converged) {
        line->multipliers = u;
        d = vector_new(trace->arena, n);
    } else if (trace->method == &active_set_method) {
        newton_on_face(&face, d, &line->is_flat);
    }
    /* At a degenerate vertex, the direction may cross a constraint that was just released. */
    line->tied = points_outwards(&face, line, d);
    start_from_active(&face, line);
    if (line->tied && !project(&face, true, d, vector_new(arena, m)))
        return;
    for (int j = 0; j < n; j++)
        d[j] = fabs(d[j]) <= 1e-14 * vector_max_norm(d, n) ? 0 : d[j];
    line->direction = d;
}

static bool working_set_run(Trace *trace, Diagnostic *error)
{
    int finite = trace->method == &active_set_method ? 20 * (trace->problem->n + trace->problem->m) : 0;
    return descent_run(trace, &(Descent){examine, step_within_region, .least_limit = finite}, error);
}

const Method gradient_projection_method = {
    .id = "gradient-projection",
    .name = N_("Gradient projection"),
    .family = &line_family,
    .start = START_FEASIBLE,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_COUNT},
    .steps = line_steps,
    .check_applicable = linear_constraints_check_applicable,
    .run = working_set_run,
};

const Method active_set_method = {
    .id = "active-set",
    .name = N_("Active-set method"),
    .family = &line_family,
    .start = START_FEASIBLE,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_COUNT},
    .steps = line_steps,
    .check_applicable = active_set_check_applicable,
    .run = working_set_run,
};
