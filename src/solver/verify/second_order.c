/* The rows of Z span the directions that keep the strongly active constraints, and H is the Hessian of the
 * Lagrangian. The point has converged only if the Newton step Zᵀ(ZHZᵀ)⁻¹Z·descent is within the tolerance.
 * It is then a global minimum if the program is convex, and a local one if ZHZᵀ is positive definite. If an
 * active constraint has the multiplier 0, only the critical cone within that space counts. An
 * eigenvalue's sign counts only if it is beyond rounding error, and still holds a little beyond the Newton
 * step. */
#include "solver/verify/second_order.h"

#include "solver/tolerances.h"
#include "solver/verify/critical_cone.h"

#include <math.h>

static Eigen reduced_eigen(const PointCheck *check, const double *hessian)
{
    return eigen_symmetric(
        check->arena, matrix_reduce(check->arena, hessian, check->null_basis, check->dimension, check->n),
        check->dimension);
}

/* Variables in very different units, as in a fit, hide a small eigenvalue beside a large one. Scaling the
 * Hessian's diagonal to 1 reveals it, and keeps the eigenvalues' signs. */
static void rescale_variables(PointCheck *check)
{
    int n = check->n;
    double *units = matrix_new(check->arena, n, n);
    for (int j = 0; j < n; j++)
        units[j * n + j] = 1 / sqrt(check->hessian[j * n + j]);
    Eigen scaled = eigen_symmetric(check->arena, matrix_reduce(check->arena, check->hessian, units, n, n), n);
    if (!scaled.values || !(scaled.values[0] > LONG_ROUNDING * n))
        return;
    check->null_basis = units;
    check->reduced = scaled;
    check->eigenvalue_noise = SUM_ROUNDING * n;
    check->is_rescaled = true;
}

/* Along constraints the diagonal may be mere rounding error, so there the units are 1 + |xⱼ|. */
static void rescale_null_basis(PointCheck *check, const double *normals, int count)
{
    int n = check->n, dimension = 0;
    double *units = matrix_new(check->arena, n, n), *rows = matrix_new(check->arena, count, n);
    for (int j = 0; j < n; j++)
        units[j * n + j] = 1 + fabs(check->at.x[j]);
    for (int i = 0; i < count * n; i++)
        rows[i] = normals[i] * (1 + fabs(check->at.x[i % n]));
    double *basis = null_space(check->arena, rows, count, n, &dimension);
    for (int i = 0; i < dimension * n; i++)
        basis[i] *= 1 + fabs(check->at.x[i % n]);
    double eigenvalue_noise =
        SUM_ROUNDING * n * vector_max_norm(matrix_reduce(check->arena, check->hessian, units, n, n), n * n);
    Eigen scaled = eigen_symmetric(
        check->arena, matrix_reduce(check->arena, check->hessian, basis, dimension, n), dimension);
    if (dimension != check->dimension || !scaled.values ||
        !(scaled.values[0] > SAFE_EIGENVALUE_MARGIN * eigenvalue_noise))
        return;
    check->null_basis = basis;
    check->reduced = scaled;
    check->eigenvalue_noise = eigenvalue_noise;
    check->is_rescaled = true;
}

/* A constraint is strongly active if uᵢ∇gᵢ exceeds what a change of x by the tolerance would add to the
 * gradient along ∇gᵢ. */
static bool is_strongly_active(const PointCheck *check, int i)
{
    if (check->u[i] == 0)
        return false;
    const double *normal = matrix_row(check->at.jacobian, i, check->n);
    double error_bound = 0, size = vector_max_norm(check->at.gradient, check->n);
    for (int j = 0; j < check->n; j++) {
        double change = size;
        for (int k = 0; normal[j] != 0 && k < check->n; k++)
            change += fabs(matrix_row(check->hessian, j, check->n)[k]) * (1 + fabs(check->at.x[k]));
        error_bound += fabs(normal[j]) * change;
    }
    return check->u[i] * vector_dot(normal, normal, check->n) >
           ESTIMATE_SLACK * check->tolerance * error_bound;
}

static void find_curvature(PointCheck *check)
{
    int n = check->n, strong = 0;
    double curvature = vector_max_norm(check->hessian, n * n);
    double *normals = matrix_new(check->arena, check->program->m, n);
    check->strong = arena_array(check->arena, bool, check->program->m);
    check->strong_descent = arena_doubles(check->arena, check->descent, n);
    for (int i = 0; i < check->program->m; i++) {
        const double *normal = matrix_row(check->at.jacobian, i, n);
        check->strong[i] = check->program->constraints[i].equality || is_strongly_active(check, i);
        if (check->strong[i]) {
            vector_copy(matrix_row(normals, strong++, n), normal, n);
        } else if (check->active[i]) {
            check->weakly_active = true;
            vector_axpy(check->strong_descent, check->strong_descent, check->u[i], normal, n);
        }
    }
    check->null_basis = null_space(check->arena, normals, strong, n, &check->dimension);
    check->reduced = reduced_eigen(check, check->hessian);
    check->eigenvalue_noise = SUM_ROUNDING * n * curvature;
    if (check->dimension == 0 || !check->reduced.values ||
        check->reduced.values[0] > SAFE_EIGENVALUE_MARGIN * check->eigenvalue_noise)
        return;
    if (strong == 0)
        rescale_variables(check);
    else
        rescale_null_basis(check, normals, strong);
}

static double *eigen_direction(const PointCheck *check, int k)
{
    double *direction = vector_new(check->arena, check->n);
    for (int a = 0; a < check->dimension; a++)
        vector_axpy(direction, direction, matrix_row(check->reduced.vectors, k, check->dimension)[a],
                    matrix_row(check->null_basis, a, check->n), check->n);
    return direction;
}

static double *unit_eigen_direction(const PointCheck *check, int k)
{
    double *direction = vector_new(check->arena, check->n);
    const double *scaled = eigen_direction(check, k);
    vector_axpy(direction, direction, 1 / vector_norm(scaled, check->n), scaled, check->n);
    return direction;
}

/* Several directions of least curvature are mixed with unequal weights, since a function such as xyz is
 * constant along every axis. */
static double *least_curved_direction(const PointCheck *check)
{
    double *mix = vector_new(check->arena, check->n), *unit = vector_new(check->arena, check->n);
    for (int k = 0; k < check->dimension &&
                    check->reduced.values[k] <= check->reduced.values[0] + check->eigenvalue_noise;
         k++)
        vector_axpy(mix, mix, 1.0 / (k + 1), eigen_direction(check, k), check->n);
    vector_axpy(unit, unit, 1 / vector_norm(mix, check->n), mix, check->n);
    return unit;
}

/* Where the curvatures of f and the constraints cancel, what is left may be only the error in u. */
static bool is_flat(const PointCheck *check, int k)
{
    double constraint_curvature =
        program_has_linear_constraints(check->program)
            ? 0
            : *matrix_reduce(check->arena, check->constraint_hessian, eigen_direction(check, k), 1, check->n);
    return fabs(check->reduced.values[k]) <=
           fmax(check->eigenvalue_noise, CANCELLED_CURVATURE * fabs(constraint_curvature));
}

/* The multipliers spread the gradient's rounding error over the variables of the active constraints. */
static double *gradient_noise(const PointCheck *check)
{
    bool *is_constrained = arena_array(check->arena, bool, check->n);
    double *noise = vector_new(check->arena, check->n), largest_free = 0;
    for (int j = 0; j < check->n; j++) {
        for (int i = 0; i < check->program->m && !is_constrained[j]; i++)
            is_constrained[j] = check->active[i] && matrix_row(check->at.jacobian, i, check->n)[j] != 0;
        if (!is_constrained[j])
            largest_free = fmax(largest_free, fabs(check->at.gradient[j]));
    }
    double largest = vector_max_norm(check->at.gradient, check->n);
    for (int j = 0; j < check->n; j++)
        noise[j] = ACCUMULATED_ROUNDING * (is_constrained[j] ? largest : largest_free);
    return noise;
}

/* Along a flat direction a slope is ignored if it is rounding error, and gains nothing over the size of x.
 * The estimate of that error stops growing with x, or any slope would pass far out along a ray. */
static double *newton_step(const PointCheck *check, const double *descent)
{
    double *step = vector_new(check->arena, check->n), *rounding = gradient_noise(check);
    for (int j = 0; j < check->n; j++)
        rounding[j] += SUM_ROUNDING * check->n * gradient_sensitivity(check, j, MAX_ROUNDING_COORDINATE);
    for (int k = 0; k < check->dimension; k++) {
        const double *direction = eigen_direction(check, k);
        double slope = vector_dot(direction, descent, check->n), value = check->reduced.values[k];
        double noise = 0;
        for (int j = 0; j < check->n; j++)
            noise += fabs(direction[j]) * rounding[j];
        double gain = fabs(slope * vector_dot(direction, check->at.x, check->n));
        if (!is_flat(check, k) || fabs(slope) > noise || gain > check->tolerance * (1 + fabs(check->at.f)))
            vector_axpy(step, step, slope / value, direction, check->n);
    }
    return step;
}

/* Where x is large, a step within the tolerance may still gain much, as for (x − 10⁹)⁴. */
static bool newton_step_is_small(const PointCheck *check)
{
    const double *step = newton_step(check, check->descent);
    double gain = fabs(vector_dot(step, check->descent, check->n));
    return step_is_within(check, step, check->tolerance) &&
           (gain <= ESTIMATE_SLACK * check->tolerance * (1 + fabs(check->at.f)) ||
            step_is_within(check, step, SHORT_ROUNDING));
}

/* The curvature must hold a little beyond the Newton step too: that of x³ is positive at every x > 0. */
static const double *hessian_beyond(const PointCheck *check)
{
    double *beyond = vector_new(check->arena, check->n);
    vector_axpy(beyond, check->at.x, 4, newton_step(check, check->strong_descent), check->n);
    return program_hessian(check->arena, check->program, beyond, check->u);
}

static void count_stable_signs(const PointCheck *check, int *positive, int *negative)
{
    Eigen there = reduced_eigen(check, hessian_beyond(check));
    for (int k = 0; k < check->dimension && there.values; k++) {
        double value = check->reduced.values[k];
        if (is_flat(check, k) || !(fabs(there.values[k] - value) < fabs(value) / 2))
            continue;
        if (value > 0)
            ++*positive;
        else
            ++*negative;
    }
}

static double lagrangian(const PointCheck *check, const double *x)
{
    double value = function_value(&check->program->f, x);
    for (int i = 0; i < check->program->m; i++)
        if (check->u[i] != 0)
            value += check->u[i] * function_value(&check->program->constraints[i].g, x);
    return value;
}

/* Returns how far rounding may put f off at x, which is far where large terms cancel. */
static double rounding_of_objective(const PointCheck *check, const double *x)
{
    double *radius = vector_new(check->arena, check->n);
    for (int j = 0; j < check->n; j++)
        radius[j] = SHORT_ROUNDING * fabs(x[j]);
    Interval range = tape_range(check->program->f.tape, x, radius);
    return isfinite(range.high - range.low) ? range.high - range.low : 0;
}

/* Far out on an asymptote the gradient rounds to 0. There the function rises on one side only. */
static bool is_on_asymptote(const PointCheck *check)
{
    double here = lagrangian(check, check->at.x), distance = 1 + vector_norm(check->at.x, check->n);
    double noise =
        ACCUMULATED_ROUNDING * (fabs(here) + distance * vector_max_norm(check->at.gradient, check->n));
    double *probe = vector_new(check->arena, check->n);
    for (int k = 0; k < check->dimension; k++) {
        const double *direction = unit_eigen_direction(check, k);
        double rises[2];
        for (int side = 0; side < 2; side++) {
            vector_axpy(probe, check->at.x, side ? distance : -distance, direction, check->n);
            rises[side] = lagrangian(check, probe) - here - rounding_of_objective(check, probe);
        }
        if (fmin(rises[0], rises[1]) <= noise &&
            (check->underflow || !(rises[0] + rises[1] <= LEVEL_RISE * (1 + fabs(here)))))
            return true;
    }
    return false;
}

/* With dependent gradients of curved constraints, other multipliers could give another curvature. */
static bool multipliers_are_unique(const PointCheck *check)
{
    int n = check->n, count = 0, dimension = 0;
    double *normals = matrix_new(check->arena, check->program->m, n);
    bool is_curved = false;
    for (int i = 0; i < check->program->m; i++)
        if (check->active[i]) {
            vector_copy(matrix_row(normals, count++, n), matrix_row(check->at.jacobian, i, n), n);
            is_curved = is_curved || !function_is_linear(&check->program->constraints[i].g);
        }
    null_space(check->arena, normals, count, n, &dimension);
    return !is_curved || dimension == n - count;
}

static int stable_sign(double here, double beyond, double noise)
{
    if (isinf(here) || (fabs(here) > noise && fabs(beyond - here) < fabs(here) / 2))
        return here > 0 ? 1 : -1;
    return 0;
}

static Reason classify_on_cone(const PointCheck *check, const double **escape)
{
    int n = check->n;
    const double *hessians[] = {check->hessian, hessian_beyond(check)};
    ConeCurvature cones[2];
    for (int k = 0; k < 2; k++)
        cones[k] = critical_cone_curvature(check->arena, check->program, &check->at, hessians[k],
                                           check->active, check->strong);
    if (!cones[0].is_known)
        return REASON_UNDECIDED;
    if (!cones[1].is_known)
        cones[1].least = cones[1].greatest = NAN;
    /* x is known only to the tolerance, and a curvature as small as that may belong to the other side of a
     * bound. */
    double noise = fmax(CANCELLED_CURVATURE * vector_max_norm(check->constraint_hessian, n * n),
                        ESTIMATE_SLACK * check->tolerance * vector_max_norm(check->hessian, n * n));
    int least = stable_sign(cones[0].least, cones[1].least, noise);
    *escape = cones[0].direction;
    if (least > 0)
        return REASON_SECOND_ORDER;
    if (least == 0 || !multipliers_are_unique(check))
        return REASON_UNDECIDED;
    return stable_sign(cones[0].greatest, cones[1].greatest, noise) > 0 ? REASON_SADDLE
                                                                        : REASON_WRONG_EXTREME;
}

static Reason classify(const PointCheck *check, const double **escape)
{
    if (program_is_convex(check->program)) {
        bool is_polynomial = check->program->f.quadratic && program_has_linear_constraints(check->program);
        return is_polynomial || !is_on_asymptote(check) ? REASON_CONVEX : REASON_STALLED;
    }
    int positive = 0, negative = 0;
    count_stable_signs(check, &positive, &negative);
    if (positive == check->dimension)
        return REASON_SECOND_ORDER;
    if (check->underflow &&
        positive + negative < check->dimension) /* Only underflow makes this plateau flat. */
        return REASON_STALLED;
    if (check->weakly_active)
        return classify_on_cone(check, escape);
    if (negative == 0 || !multipliers_are_unique(check))
        return REASON_UNDECIDED;
    if (positive > 0 || (check->dimension < check->n && negative < check->dimension))
        return REASON_SADDLE;
    return REASON_WRONG_EXTREME;
}

void second_order_classify(Arena *arena, PointCheck *check, Outcome *outcome)
{
    find_curvature(check);
    if (!check->reduced.values || !newton_step_is_small(check))
        return;
    const double *escape = NULL;
    outcome->reason = classify(check, &escape);
    outcome->curvature_count = check->is_rescaled ? 0 : check->dimension;
    outcome->curvatures =
        check->is_rescaled ? NULL : arena_doubles(arena, check->reduced.values, check->dimension);
    if (check->dimension > 0 && !outcome_is_minimum(outcome))
        outcome->escape = arena_doubles(
            arena, escape && outcome->reason != REASON_UNDECIDED ? escape : least_curved_direction(check),
            check->n);
}
