#include "solver/verify/optimality.h"

#include "solver/nlp/qp.h"

#include <fenv.h>
#include <math.h>

typedef struct {
    Arena *arena;
    const Program *program;
    int n;
    double tolerance;
    Linearization at;
    bool underflow;
    double *u, *descent; /* descent = −(∇f + Σuᵢ∇gᵢ) */
    double *unheld;      /* the same without the multipliers that count as 0 */
    bool *active;
    double *hessian, *bending; /* the Lagrangian's, and the constraints' part of it */
    double *free_space; /* orthonormal rows: the directions that keep the strongly active constraints */
    int dimension;
    bool weakly_active; /* some active inequality has the multiplier 0 */
    Eigen reduced;
    bool is_rescaled; /* the rows are then not of length 1 */
    double flat;      /* eigenvalues within this are 0 */
} Evidence;

/* The multipliers that leave the least residual solve min ½|d|² + ∇fᵀd with ∇gᵢᵀd ≤ 0 for the active gᵢ. */
static bool find_multipliers(Evidence *it)
{
    int n = it->n, m = it->program->m;
    double *normals = matrix_new(it->arena, m, n);
    bool *equality = arena_array(it->arena, bool, m);
    for (int i = 0; i < m; i++) {
        double margin = it->tolerance * constraint_scale(&it->at, i, n);
        if (constraint_violation(&it->program->constraints[i], it->at.g[i]) > margin)
            return false;
        it->active[i] = it->at.g[i] >= -margin;
        equality[i] = it->program->constraints[i].equality;
        if (it->active[i])
            vector_copy(matrix_row(normals, i, n), matrix_row(it->at.jacobian, i, n), n);
    }
    Qp qp = {n, m, NULL, it->at.gradient, normals, vector_new(it->arena, m), equality};
    return qp_solve(&qp, it->descent, it->u);
}

static bool is_within(const Evidence *it, const double *step, double tolerance)
{
    for (int j = 0; j < it->n; j++)
        if (!(fabs(step[j]) <= tolerance * (1 + fabs(it->at.x[j]))))
            return false;
    return true;
}

/* A steep constraint that is far from 0 is only a short step away if its tangent holds that far. */
static bool step_nears_boundary(const Evidence *it, const double *step)
{
    double *there = vector_new(it->arena, it->n);
    vector_axpy(there, it->at.x, 1, step, it->n);
    for (int i = 0; i < it->program->m; i++)
        if (it->u[i] != 0 &&
            !(fabs(function_value(&it->program->constraints[i].g, there)) <=
              fmax(fabs(it->at.g[i]) / 2,
                   fmax(it->tolerance, 1e-13 * constraint_scale(&it->at, i, it->n)))) &&
            !function_is_linear(&it->program->constraints[i].g))
            return false;
    return true;
}

/* Near a cusp the constraints are all but active far from the point where they meet. So the step that removes
 * the violations, and the slacks that have a multiplier, must be short too. */
static bool is_near_region(const Evidence *it)
{
    int n = it->n, m = it->program->m;
    bool is_curved = !program_has_linear_constraints(it->program);
    double *excess = vector_new(it->arena, m), *step = vector_new(it->arena, n);
    bool *equality = arena_array(it->arena, bool, m);
    for (int i = 0; i < m; i++) {
        equality[i] = it->program->constraints[i].equality || (it->u[i] > 0 && is_curved);
        excess[i] = fabs(it->at.g[i]) > 1e-15 * constraint_scale(&it->at, i, n) ? it->at.g[i] : 0;
    }
    Qp qp = {n, m, NULL, vector_new(it->arena, n), it->at.jacobian, excess, equality};
    return qp_solve(&qp, step, vector_new(it->arena, m)) && is_within(it, step, 100 * it->tolerance) &&
           step_nears_boundary(it, step);
}

/* How far from 0 the rounding of x alone can leave gᵢ. */
static double rounding_of_condition(const Evidence *it, int i)
{
    double sum = 0;
    for (int j = 0; j < it->n; j++)
        sum += fabs(matrix_row(it->at.jacobian, i, it->n)[j] * it->at.x[j]);
    return 1e-13 * sum;
}

/* The b of g(x) ≤ b or g(x) ≥ b, but for its sign. */
static double constant_side(const Expr *g)
{
    return g->op != OP_ADD ? 0 : g->a->constant ? g->a->value : g->b->constant ? g->b->value : 0;
}

/* Σ|uᵢgᵢ| estimates the error in f, which the tolerance on gᵢ does not bound where x is large. */
static bool gap_is_small(const Evidence *it)
{
    double gap = 0;
    for (int i = 0; i < it->program->m; i++)
        gap += fabs(it->u[i]) * fmax(0, fabs(it->at.g[i]) - rounding_of_condition(it, i));
    /* Huge multipliers, as near a cusp or far out on an asymptote, magnify the rounding of gᵢ. */
    for (int i = 0; i < it->program->m; i++) {
        const Function *g = &it->program->constraints[i].g;
        if (!function_is_linear(g))
            gap += fabs(it->u[i]) *
                   (1e-15 * constraint_scale(&it->at, i, it->n) + 1e-16 * fabs(constant_side(g->expr)));
    }
    return gap <= 10 * it->tolerance * (1 + fabs(it->at.f));
}

/* Σuᵢ∇²gᵢ */
static double *constraint_curvature(const Evidence *it)
{
    double *hessian = matrix_new(it->arena, it->n, it->n);
    for (int i = 0; i < it->program->m; i++)
        if (it->u[i] != 0 && !function_is_linear(&it->program->constraints[i].g))
            tape_add_hessian(it->program->constraints[i].g.tape, it->at.x, it->n, it->u[i], hessian);
    return hessian;
}

/* Removing the gᵢ that remain moves x by about Σ|uᵢgᵢ|/|∇f|, and so Σuᵢ∇gᵢ by that times Σuᵢ∇²gᵢ. Beside a
 * point without multipliers, as for x² ≤ 0, this is as large as ∇f however near x is. */
static bool multipliers_are_stable(const Evidence *it)
{
    double gap = 0, pull = vector_max_norm(it->at.gradient, it->n);
    for (int i = 0; i < it->program->m; i++)
        gap += fabs(it->u[i]) * (fabs(it->at.g[i]) + 1e-16 * constraint_scale(&it->at, i, it->n));
    return !(gap * vector_max_norm(it->bending, it->n * it->n) > 0.01 * pull * pull);
}

/* Σₖ |Hⱼₖxₖ|, with |xₖ| at most `cap`: how much a relative change of x changes the jth derivative. */
static double sensitivity_of(const Evidence *it, int j, double cap)
{
    double sum = 0;
    for (int k = 0; k < it->n; k++)
        sum += fabs(matrix_row(it->hessian, j, it->n)[k]) * fmin(cap, fabs(it->at.x[k]));
    return isfinite(sum) ? sum : 0;
}

/* Small beside the gradient, or no more than a relative change of x by the tolerance would cause. */
static bool residual_is_small(const Evidence *it)
{
    double size = fmax(1, vector_max_norm(it->at.gradient, it->n));
    for (int j = 0; j < it->n; j++)
        if (fabs(it->descent[j]) > it->tolerance * (size + sensitivity_of(it, j, INFINITY)))
            return false;
    return true;
}

static bool is_smooth(const Evidence *it)
{
    for (int i = 0; i < it->program->m; i++)
        if (it->active[i] && !tape_is_smooth_at(it->program->constraints[i].g.tape, it->at.x, it->tolerance))
            return false;
    return tape_is_smooth_at(it->program->f.tape, it->at.x, it->tolerance);
}

static Eigen reduced_eigen(const Evidence *it, const double *hessian)
{
    return eigen_symmetric(it->arena, matrix_reduce(it->arena, hessian, it->free_space, it->dimension, it->n),
                           it->dimension);
}

/* Variables in very different units, as in a fit, hide a small eigenvalue beside a large one. Units in which
 * the Hessian's diagonal is 1 do not, and leave the signs as they are. */
static void rescale_variables(Evidence *it)
{
    int n = it->n;
    double *units = matrix_new(it->arena, n, n);
    for (int j = 0; j < n; j++)
        units[j * n + j] = 1 / sqrt(it->hessian[j * n + j]);
    Eigen scaled = eigen_symmetric(it->arena, matrix_reduce(it->arena, it->hessian, units, n, n), n);
    if (!scaled.values || !(scaled.values[0] > 1e-13 * n))
        return;
    it->free_space = units;
    it->reduced = scaled;
    it->flat = 1e-14 * n;
    it->is_rescaled = true;
}

/* Along constraints the diagonal may be mere rounding error, so there the units are 1 + |xⱼ|. */
static void rescale_free_space(Evidence *it, const double *normals, int count)
{
    int n = it->n, dimension = 0;
    double *units = matrix_new(it->arena, n, n), *rows = matrix_new(it->arena, count, n);
    for (int j = 0; j < n; j++)
        units[j * n + j] = 1 + fabs(it->at.x[j]);
    for (int i = 0; i < count * n; i++)
        rows[i] = normals[i] * (1 + fabs(it->at.x[i % n]));
    double *basis = null_space(it->arena, rows, count, n, &dimension);
    for (int i = 0; i < dimension * n; i++)
        basis[i] *= 1 + fabs(it->at.x[i % n]);
    double flat = 1e-14 * n * vector_max_norm(matrix_reduce(it->arena, it->hessian, units, n, n), n * n);
    Eigen scaled =
        eigen_symmetric(it->arena, matrix_reduce(it->arena, it->hessian, basis, dimension, n), dimension);
    if (dimension != it->dimension || !scaled.values || !(scaled.values[0] > 1e4 * flat))
        return;
    it->free_space = basis;
    it->reduced = scaled;
    it->flat = flat;
    it->is_rescaled = true;
}

/* uᵢ∇gᵢ is more than a change of x by the tolerance would add to the gradient, along ∇gᵢ. */
static bool holds_firmly(const Evidence *it, int i)
{
    if (it->u[i] == 0)
        return false;
    const double *normal = matrix_row(it->at.jacobian, i, it->n);
    double doubt = 0, size = vector_max_norm(it->at.gradient, it->n);
    for (int j = 0; j < it->n; j++) {
        double change = size;
        for (int k = 0; normal[j] != 0 && k < it->n; k++)
            change += fabs(matrix_row(it->hessian, j, it->n)[k]) * (1 + fabs(it->at.x[k]));
        doubt += fabs(normal[j]) * change;
    }
    return it->u[i] * vector_dot(normal, normal, it->n) > 10 * it->tolerance * doubt;
}

static void find_curvature(Evidence *it)
{
    int n = it->n, strong = 0;
    double curvature = vector_max_norm(it->hessian, n * n);
    double *normals = matrix_new(it->arena, it->program->m, n);
    it->unheld = arena_doubles(it->arena, it->descent, n);
    for (int i = 0; i < it->program->m; i++) {
        const double *normal = matrix_row(it->at.jacobian, i, n);
        if (it->program->constraints[i].equality || holds_firmly(it, i)) {
            vector_copy(matrix_row(normals, strong++, n), normal, n);
        } else if (it->active[i]) {
            it->weakly_active = true;
            vector_axpy(it->unheld, it->unheld, it->u[i], normal, n);
        }
    }
    it->free_space = null_space(it->arena, normals, strong, n, &it->dimension);
    it->reduced = reduced_eigen(it, it->hessian);
    it->flat = 1e-14 * n * curvature;
    if (it->dimension == 0 || !it->reduced.values || it->reduced.values[0] > 1e4 * it->flat)
        return;
    if (strong == 0)
        rescale_variables(it);
    else
        rescale_free_space(it, normals, strong);
}

static double *eigen_direction(const Evidence *it, int k)
{
    double *direction = vector_new(it->arena, it->n);
    for (int a = 0; a < it->dimension; a++)
        vector_axpy(direction, direction, matrix_row(it->reduced.vectors, k, it->dimension)[a],
                    matrix_row(it->free_space, a, it->n), it->n);
    return direction;
}

static double *unit_eigen_direction(const Evidence *it, int k)
{
    double *direction = vector_new(it->arena, it->n);
    const double *scaled = eigen_direction(it, k);
    vector_axpy(direction, direction, 1 / vector_norm(scaled, it->n), scaled, it->n);
    return direction;
}

/* Of several directions of least curvature, an uneven mix: xyz is level along every axis. */
static double *least_curved_direction(const Evidence *it)
{
    double *mix = vector_new(it->arena, it->n), *unit = vector_new(it->arena, it->n);
    for (int k = 0; k < it->dimension && it->reduced.values[k] <= it->reduced.values[0] + it->flat; k++)
        vector_axpy(mix, mix, 1.0 / (k + 1), eigen_direction(it, k), it->n);
    vector_axpy(unit, unit, 1 / vector_norm(mix, it->n), mix, it->n);
    return unit;
}

/* Where the curvatures of f and the constraints cancel, what is left may be only the error in u. */
static bool is_flat(const Evidence *it, int k)
{
    double bend = program_has_linear_constraints(it->program)
                      ? 0
                      : *matrix_reduce(it->arena, it->bending, eigen_direction(it, k), 1, it->n);
    return fabs(it->reduced.values[k]) <= fmax(it->flat, 1e-6 * fabs(bend));
}

/* The multipliers spread the gradient's rounding error over the variables of the active constraints. */
static double *gradient_noise(const Evidence *it)
{
    bool *held = arena_array(it->arena, bool, it->n);
    double *noise = vector_new(it->arena, it->n), largest_free = 0;
    for (int j = 0; j < it->n; j++) {
        for (int i = 0; i < it->program->m && !held[j]; i++)
            held[j] = it->active[i] && matrix_row(it->at.jacobian, i, it->n)[j] != 0;
        largest_free = held[j] ? largest_free : fmax(largest_free, fabs(it->at.gradient[j]));
    }
    double largest = vector_max_norm(it->at.gradient, it->n);
    for (int j = 0; j < it->n; j++)
        noise[j] = 1e-12 * (held[j] ? largest : largest_free);
    return noise;
}

/* Along a flat direction a slope is excused if it is at rounding level, and gains nothing over the size of x.
 * The level stops growing with x, or any slope would pass far out along a ray. */
static double *newton_step(const Evidence *it, const double *descent)
{
    double *step = vector_new(it->arena, it->n), *rounding = gradient_noise(it);
    for (int j = 0; j < it->n; j++)
        rounding[j] += 1e-14 * it->n * sensitivity_of(it, j, 1e4);
    for (int k = 0; k < it->dimension; k++) {
        const double *direction = eigen_direction(it, k);
        double slope = vector_dot(direction, descent, it->n), value = it->reduced.values[k];
        double noise = 0;
        for (int j = 0; j < it->n; j++)
            noise += fabs(direction[j]) * rounding[j];
        double gain = fabs(slope * vector_dot(direction, it->at.x, it->n));
        if (!is_flat(it, k) || fabs(slope) > noise || gain > it->tolerance * (1 + fabs(it->at.f)))
            vector_axpy(step, step, slope / value, direction, it->n);
    }
    return step;
}

/* Where x is large, a step within the tolerance may still gain much, as for (x − 10⁹)⁴. */
static bool newton_step_is_small(const Evidence *it)
{
    const double *step = newton_step(it, it->descent);
    double gain = fabs(vector_dot(step, it->descent, it->n));
    return is_within(it, step, it->tolerance) &&
           (gain <= 10 * it->tolerance * (1 + fabs(it->at.f)) || is_within(it, step, 1e-15));
}

/* The curvature must hold a little beyond the Newton step too: that of x³ is positive at every x > 0. */
static void find_firm_signs(const Evidence *it, int *positive, int *negative)
{
    double *beyond = vector_new(it->arena, it->n);
    vector_axpy(beyond, it->at.x, 4, newton_step(it, it->unheld), it->n);
    Eigen there = reduced_eigen(it, program_hessian(it->arena, it->program, beyond, it->u));
    for (int k = 0; k < it->dimension && there.values; k++) {
        double value = it->reduced.values[k];
        if (!is_flat(it, k) && fabs(there.values[k] - value) < fabs(value) / 2)
            ++*(value > 0 ? positive : negative);
    }
}

static double lagrangian(const Evidence *it, const double *x)
{
    double value = function_value(&it->program->f, x);
    for (int i = 0; i < it->program->m; i++)
        if (it->u[i] != 0)
            value += it->u[i] * function_value(&it->program->constraints[i].g, x);
    return value;
}

/* Far out on an asymptote the gradient rounds to 0. There the function rises on one side only. */
static bool is_on_asymptote(const Evidence *it)
{
    double here = lagrangian(it, it->at.x), reach = 1 + vector_norm(it->at.x, it->n);
    double noise = 1e-12 * (fabs(here) + reach * vector_max_norm(it->at.gradient, it->n));
    double *probe = vector_new(it->arena, it->n);
    for (int k = 0; k < it->dimension; k++) {
        const double *direction = unit_eigen_direction(it, k);
        double rises[2];
        for (int side = 0; side < 2; side++) {
            vector_axpy(probe, it->at.x, side ? reach : -reach, direction, it->n);
            rises[side] = lagrangian(it, probe) - here;
        }
        if (fmin(rises[0], rises[1]) <= noise &&
            (it->underflow || !(rises[0] + rises[1] <= 1e-6 * (1 + fabs(here)))))
            return true;
    }
    return false;
}

static Reason classify(const Evidence *it)
{
    if (program_is_convex(it->program)) {
        bool is_polynomial = it->program->f.quadratic && program_has_linear_constraints(it->program);
        return is_polynomial || !is_on_asymptote(it) ? REASON_CONVEX : REASON_STALLED;
    }
    int positive = 0, negative = 0;
    find_firm_signs(it, &positive, &negative);
    if (positive == it->dimension)
        return REASON_SECOND_ORDER;
    if (it->underflow && positive + negative < it->dimension) /* a plateau that only rounding makes flat */
        return REASON_STALLED;
    if (negative == 0 || it->weakly_active)
        return REASON_UNDECIDED;
    if (positive > 0 || (it->dimension < it->n && negative < it->dimension))
        return REASON_SADDLE;
    return negative == it->dimension ? REASON_WRONG_EXTREME : REASON_UNDECIDED;
}

/* Not counting the underflow of coordinates that are themselves all but 0. */
static bool underflows_at(Arena *arena, const Program *program, const double *x)
{
    double *clean = vector_new(arena, program->n);
    for (int j = 0; j < program->n; j++)
        clean[j] = fabs(x[j]) < 1e-12 ? 0 : x[j];
    feclearexcept(FE_UNDERFLOW);
    program_linearize(arena, program, clean);
    return fetestexcept(FE_UNDERFLOW);
}

Outcome optimality_check(Arena *arena, const Program *program, const double *x, double tolerance)
{
    g_autoptr(Arena) scratch = arena_new();
    int n = program->n, m = program->m;
    Outcome outcome = {REASON_STALLED, arena_doubles(arena, x, n)};
    Evidence it = {.arena = scratch,
                   .program = program,
                   .n = n,
                   .tolerance = tolerance,
                   .u = vector_new(scratch, m),
                   .descent = vector_new(scratch, n),
                   .active = arena_array(scratch, bool, m)};
    it.at = program_linearize(scratch, program, x);
    it.underflow = underflows_at(scratch, program, x);
    if (!it.at.finite && isfinite(it.at.f) && vector_is_finite(it.at.g, m))
        outcome.reason = REASON_KINK;
    if (!it.at.finite || !find_multipliers(&it) || !gap_is_small(&it) || !is_near_region(&it))
        return outcome;
    if (!is_smooth(&it)) {
        /* The derivatives at a kink are one subgradient, which proves a minimum only if it vanishes. */
        bool vanishes = vector_max_norm(it.descent, n) <= 1e-14 * vector_max_norm(it.at.gradient, n);
        outcome.reason = vanishes && program_is_convex(program) ? REASON_CONVEX : REASON_KINK;
    } else {
        it.hessian = program_hessian(scratch, program, x, it.u);
        it.bending = constraint_curvature(&it);
        if (!vector_is_finite(it.hessian, n * n) || !residual_is_small(&it) || !multipliers_are_stable(&it))
            return outcome;
        find_curvature(&it);
        if (!it.reduced.values || !newton_step_is_small(&it))
            return outcome;
        outcome.reason = classify(&it);
        outcome.curvature_count = it.is_rescaled ? 0 : it.dimension;
        outcome.curvatures = it.is_rescaled ? NULL : arena_doubles(arena, it.reduced.values, it.dimension);
        if (it.dimension > 0 && !outcome_is_minimum(&outcome))
            outcome.escape = arena_doubles(arena, least_curved_direction(&it), n);
    }
    if (outcome_is_kkt_point(&outcome))
        outcome.multipliers = arena_doubles(arena, it.u, m);
    return outcome;
}
