#include "solver/core/judge.h"

#include "solver/core/qp.h"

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
    bool *active;
    double *hessian;
    double *free_space; /* orthonormal rows: the directions that keep the strongly active constraints */
    int dimension;
    bool weakly_active; /* some active inequality has the multiplier 0 */
    Eigen reduced;
    double flat; /* eigenvalues within this are 0 */
} Evidence;

/* The multipliers that leave the least residual solve min ½|d|² + ∇fᵀd with ∇gᵢᵀd ≤ 0 for the active gᵢ. */
static bool find_multipliers(Evidence *it)
{
    int n = it->n, m = it->program->m;
    double *normals = matrix_new(it->arena, m, n);
    bool *equality = arena_array(it->arena, bool, m);
    for (int i = 0; i < m; i++) {
        double margin = it->tolerance * condition_scale(&it->at, i, n);
        if (condition_violation(&it->program->conditions[i], it->at.g[i]) > margin)
            return false;
        it->active[i] = it->at.g[i] >= -margin;
        equality[i] = it->program->conditions[i].equality;
        if (it->active[i])
            vector_copy(matrix_row(normals, i, n), matrix_row(it->at.jacobian, i, n), n);
    }
    Qp qp = {n, m, NULL, it->at.gradient, normals, vector_new(it->arena, m), equality};
    return qp_solve(&qp, it->descent, it->u);
}

/* Small beside the gradient, or no more than a relative change of x by the tolerance would cause. */
static bool residual_is_small(const Evidence *it)
{
    double size = fmax(1, vector_max_norm(it->at.gradient, it->n));
    for (int j = 0; j < it->n; j++) {
        double sensitivity = 0;
        for (int k = 0; k < it->n; k++)
            sensitivity += fabs(matrix_row(it->hessian, j, it->n)[k] * it->at.x[k]);
        if (fabs(it->descent[j]) > it->tolerance * (size + (isfinite(sensitivity) ? sensitivity : 0)))
            return false;
    }
    return true;
}

static bool is_smooth(const Evidence *it)
{
    for (int i = 0; i < it->program->m; i++)
        if (it->active[i] && !tape_is_smooth_at(it->program->conditions[i].g.tape, it->at.x, it->tolerance))
            return false;
    return tape_is_smooth_at(it->program->f.tape, it->at.x, it->tolerance);
}

static Eigen reduced_eigen(const Evidence *it, const double *hessian)
{
    return eigen_symmetric(it->arena, matrix_reduce(it->arena, hessian, it->free_space, it->dimension, it->n),
                           it->dimension);
}

static void find_curvature(Evidence *it)
{
    int n = it->n, strong = 0;
    double curvature = vector_max_norm(it->hessian, n * n);
    double doubt = 10 * it->tolerance *
                   (vector_max_norm(it->at.gradient, n) + curvature * (1 + vector_max_norm(it->at.x, n)));
    double *normals = matrix_new(it->arena, it->program->m, n);
    for (int i = 0; i < it->program->m; i++) {
        const double *normal = matrix_row(it->at.jacobian, i, n);
        if (it->program->conditions[i].equality || it->u[i] * vector_norm(normal, n) > doubt)
            vector_copy(matrix_row(normals, strong++, n), normal, n);
        else if (it->active[i])
            it->weakly_active = true;
    }
    it->free_space = null_space(it->arena, normals, strong, n, &it->dimension);
    it->reduced = reduced_eigen(it, it->hessian);
    it->flat = 1e-14 * n * curvature;
}

static double *eigen_direction(const Evidence *it, int k)
{
    double *direction = vector_new(it->arena, it->n);
    for (int a = 0; a < it->dimension; a++)
        vector_step(direction, direction, matrix_row(it->reduced.vectors, k, it->dimension)[a],
                    matrix_row(it->free_space, a, it->n), it->n);
    return direction;
}

/* NULL if it is longer than the tolerance. */
static double *small_newton_step(const Evidence *it)
{
    double *step = vector_new(it->arena, it->n);
    double noise =
        1e-12 * vector_max_norm(it->at.gradient, it->n) + it->flat * vector_max_norm(it->at.x, it->n);
    for (int k = 0; k < it->dimension; k++) {
        const double *direction = eigen_direction(it, k);
        double slope = vector_dot(direction, it->descent, it->n), value = it->reduced.values[k];
        if (fabs(value) > it->flat || fabs(slope) > noise)
            vector_step(step, step, slope / value, direction, it->n);
    }
    for (int j = 0; j < it->n; j++)
        if (!(fabs(step[j]) <= it->tolerance * (1 + fabs(it->at.x[j]))))
            return NULL;
    return step;
}

/* The curvature must hold a little beyond the Newton step too: that of x³ is positive at every x > 0. */
static void find_firm_signs(const Evidence *it, const double *step, int *positive, int *negative)
{
    double *beyond = vector_new(it->arena, it->n);
    vector_step(beyond, it->at.x, 4, step, it->n);
    Eigen there = reduced_eigen(it, program_hessian(it->arena, it->program, beyond, it->u));
    for (int k = 0; k < it->dimension && there.values; k++) {
        double value = it->reduced.values[k];
        if (fabs(value) > it->flat && fabs(there.values[k] - value) < fabs(value) / 2)
            ++*(value > 0 ? positive : negative);
    }
}

static double lagrangian(const Evidence *it, const double *x)
{
    double value = function_value(&it->program->f, x);
    for (int i = 0; i < it->program->m; i++)
        if (it->u[i] != 0)
            value += it->u[i] * function_value(&it->program->conditions[i].g, x);
    return value;
}

/* Far out on an asymptote the gradient rounds to 0. There the function rises on one side only. */
static bool is_on_asymptote(const Evidence *it)
{
    double here = lagrangian(it, it->at.x), reach = 1 + vector_norm(it->at.x, it->n);
    double noise = 1e-12 * (fabs(here) + reach * vector_max_norm(it->at.gradient, it->n));
    double *probe = vector_new(it->arena, it->n);
    for (int k = 0; k < it->dimension; k++) {
        const double *direction = eigen_direction(it, k);
        double rises[2];
        for (int side = 0; side < 2; side++) {
            vector_step(probe, it->at.x, side ? reach : -reach, direction, it->n);
            rises[side] = lagrangian(it, probe) - here;
        }
        if (fmin(rises[0], rises[1]) <= noise &&
            (it->underflow || !(rises[0] + rises[1] <= 1e-6 * (1 + fabs(here)))))
            return true;
    }
    return false;
}

static Reason classify(const Evidence *it, const double *step)
{
    int positive = 0, negative = 0;
    find_firm_signs(it, step, &positive, &negative);
    if (program_is_convex(it->program)) {
        bool is_polynomial = it->program->f.quadratic && program_has_linear_conditions(it->program);
        return is_polynomial || !is_on_asymptote(it) ? REASON_CONVEX : REASON_STALLED;
    }
    if (positive == it->dimension)
        return REASON_SECOND_ORDER;
    if (negative == 0 || it->weakly_active)
        return REASON_UNDECIDED;
    if (positive > 0 || (it->dimension < it->n && negative < it->dimension))
        return REASON_SADDLE;
    return negative == it->dimension ? REASON_WRONG_EXTREME : REASON_UNDECIDED;
}

Outcome judge_point(Arena *arena, const Program *program, const double *x, double tolerance)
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
    feclearexcept(FE_UNDERFLOW);
    it.at = program_linearize(scratch, program, x);
    it.underflow = fetestexcept(FE_UNDERFLOW);
    if (!it.at.finite || !find_multipliers(&it))
        return outcome;
    if (!is_smooth(&it)) {
        /* The derivatives at a kink are one subgradient, which proves a minimum only if it vanishes. */
        bool vanishes = vector_max_norm(it.descent, n) <= 1e-14 * vector_max_norm(it.at.gradient, n);
        outcome.reason = vanishes && program_is_convex(program) ? REASON_CONVEX : REASON_KINK;
    } else {
        it.hessian = program_hessian(scratch, program, x, it.u);
        if (!vector_is_finite(it.hessian, n * n) || !residual_is_small(&it))
            return outcome;
        find_curvature(&it);
        const double *step = it.reduced.values ? small_newton_step(&it) : NULL;
        if (!step)
            return outcome;
        outcome.reason = classify(&it, step);
        outcome.curvatures = arena_doubles(arena, it.reduced.values, it.dimension);
        outcome.curvature_count = it.dimension;
        if (it.dimension > 0 && !outcome_is_minimum(&outcome))
            outcome.escape = arena_doubles(arena, eigen_direction(&it, 0), n);
    }
    if (outcome_is_kkt_point(&outcome))
        outcome.multipliers = arena_doubles(arena, it.u, m);
    return outcome;
}
