/* With L for the Lagrangian's Hessian, r = ∇f + Σuᵢ∇gᵢ and pᵢ = gᵢ + sᵢ, the equations are
 *
 *     LΔx + ΣΔuᵢ∇gᵢ = −r,    ∇gᵢᵀΔx + Δsᵢ = −pᵢ,    uᵢΔsᵢ + sᵢΔuᵢ = μ − sᵢuᵢ.
 *
 * Without Δsᵢ the last two are ∇gᵢᵀΔx − (sᵢ/uᵢ)Δuᵢ = −gᵢ − μ/uᵢ. Where sᵢ/uᵢ is not small, Δuᵢ is eliminated
 * too, which adds (uᵢ/sᵢ)∇gᵢ∇gᵢᵀ to L. The nearly active constraints keep their rows, since their huge terms
 * would drown the rest. Where the model has no minimum, L is shifted by a multiple of I. */
#include "solver/families/interior/newton_system.h"

#include "solver/tolerances.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

/* A constraint keeps its row if uᵢ/sᵢ·|∇gᵢ|² exceeds the typical curvature |∇f|/(1 + |x|) by this factor. */
static const double NEARLY_ACTIVE = 1e3;

enum { REFINEMENTS = 3, MAX_MATRIX_SHOWN = 6 };

typedef struct {
    const Program *program;
    const PrimalDual *point;
    Linearization at;
    double curvature; /* This is the typical curvature. */
    int *row;         /* This is each constraint's row in the system, or -1 if it is eliminated. */
    int size;
} System;

double *interior_stationarity(Arena *arena, const Program *program, const Linearization *at, const double *u)
{
    double *sum = arena_doubles(arena, at->gradient, program->n);
    for (int i = 0; i < program->m; i++)
        vector_axpy(sum, sum, u[i], matrix_row(at->jacobian, i, program->n), program->n);
    return sum;
}

static const double *normal_of(const System *system, int i)
{
    return matrix_row(system->at.jacobian, i, system->program->n);
}

static bool is_equality(const System *system, int i)
{
    return system->program->constraints[i].equality;
}

/* Adds (uᵢ/sᵢ)∇gᵢ∇gᵢᵀ to the leading n×n block of a matrix. */
static void add_barrier_term(const System *system, int i, double *matrix, int columns)
{
    const double *normal = normal_of(system, i);
    int n = system->program->n;
    for (int j = 0; j < n; j++)
        if (normal[j] != 0)
            vector_axpy(matrix_row(matrix, j, columns), matrix_row(matrix, j, columns),
                        system->point->u[i] / system->point->s[i] * normal[j], normal, n);
}

/* The model has a minimum if L + Σ(uᵢ/sᵢ)∇gᵢ∇gᵢᵀ is positive definite along the equalities. A negative
 * curvature is reflected, and one that vanishes is raised so that the step stays within 10(1 + |x|). */
static double shift_needed(Arena *arena, const System *system, const double *hessian)
{
    const Program *program = system->program;
    if (program->f.quadratic && program_has_linear_constraints(program) && program_is_convex(program))
        return 0;
    int n = program->n, count = 0, dimension = 0;
    double *model = arena_doubles(arena, hessian, n * n), *normals = matrix_new(arena, program->m, n);
    for (int i = 0; i < program->m; i++) {
        if (is_equality(system, i))
            vector_copy(matrix_row(normals, count++, n), normal_of(system, i), n);
        else
            add_barrier_term(system, i, model, n);
    }
    const double *z = null_space(arena, normals, count, n, &dimension);
    const double *values =
        eigen_symmetric(arena, matrix_reduce(arena, model, z, dimension, n), dimension).values;
    if (dimension == 0 || !values)
        return 0;
    double noise = SUM_ROUNDING * vector_max_norm(model, n * n), floor = CURVATURE_FLOOR * system->curvature;
    if (values[0] < -noise)
        return fmax(-2 * values[0], floor);
    return values[0] <= noise && noise <= SHORT_ESCAPE * floor ? FLAT_FLOOR_FACTOR * floor : 0;
}

/* The term of a simple bound only adds to the diagonal, and so drowns nothing. */
static void choose_rows(Arena *arena, System *system)
{
    int n = system->program->n;
    system->row = arena_array(arena, int, system->program->m);
    system->size = n;
    for (int i = 0; i < system->program->m; i++) {
        const double *normal = normal_of(system, i);
        int entries = 0;
        for (int j = 0; j < n; j++)
            entries += normal[j] != 0;
        bool is_kept = is_equality(system, i) ||
                       (entries > 1 && system->point->u[i] * vector_dot(normal, normal, n) >
                                           NEARLY_ACTIVE * system->curvature * system->point->s[i]);
        system->row[i] = is_kept ? system->size++ : -1;
    }
}

static void fill(const System *system, const InteriorStep *step, const double *hessian, double *matrix,
                 double *right)
{
    int n = system->program->n, size = system->size;
    const double *s = system->point->s, *u = system->point->u;
    for (int j = 0; j < n; j++) {
        vector_copy(matrix_row(matrix, j, size), matrix_row(hessian, j, n), n);
        matrix[j * size + j] += step->shift;
        right[j] = -step->stationarity[j];
    }
    for (int i = 0; i < system->program->m; i++) {
        const double *normal = normal_of(system, i);
        double side = -system->at.g[i] - (is_equality(system, i) ? 0 : step->mu / u[i]);
        int row = system->row[i];
        if (row < 0) {
            add_barrier_term(system, i, matrix, size);
            vector_axpy(right, right, side * u[i] / s[i], normal, n);
            continue;
        }
        for (int j = 0; j < n; j++)
            matrix[row * size + j] = matrix[j * size + row] = normal[j];
        matrix[row * size + row] = is_equality(system, i) ? 0 : -s[i] / u[i];
        right[row] = side;
    }
}

/* Dependent equalities, and directions that nothing depends on, make the matrix singular. So a copy with a
 * slightly stronger diagonal is factorised, and iterative refinement removes the difference. */
static double *solve_refined(Arena *arena, const System *system, const double *matrix, const double *right)
{
    int n = system->program->n, size = system->size, sign = 0;
    double *factors = arena_doubles(arena, matrix, size * size), *solution = vector_new(arena, size);
    for (int k = 0; k < size; k++) {
        const double *row = matrix_row(matrix, k, size);
        if (k < n)
            factors[k * size + k] += SUM_ROUNDING * (fabs(row[k]) + system->curvature);
        else
            factors[k * size + k] -=
                SUM_ROUNDING * (vector_dot(row, row, n) + SUM_ROUNDING) / system->curvature;
    }
    linalg_init();
    gsl_matrix_view lu = gsl_matrix_view_array(factors, size, size);
    gsl_permutation order = {.size = size, .data = arena_array(arena, size_t, size)};
    if (!vector_is_finite(factors, size * size) ||
        gsl_linalg_LU_decomp(&lu.matrix, &order, &sign) != GSL_SUCCESS)
        return NULL;
    double *rest = vector_new(arena, size);
    gsl_vector_view correction = gsl_vector_view_array(rest, size);
    for (int round = 0; round < REFINEMENTS; round++) {
        for (int k = 0; k < size; k++)
            rest[k] = right[k] - vector_dot(matrix_row(matrix, k, size), solution, size);
        if (gsl_linalg_LU_svx(&lu.matrix, &order, &correction.vector) != GSL_SUCCESS)
            return NULL;
        vector_axpy(solution, solution, 1, rest, size);
    }
    return vector_is_finite(solution, size) ? solution : NULL;
}

static PrimalDual direction_from(Arena *arena, const System *system, const InteriorStep *step,
                                 const double *solution)
{
    int n = system->program->n, m = system->program->m;
    const double *s = system->point->s, *u = system->point->u;
    PrimalDual d = {
        .x = arena_doubles(arena, solution, n), .s = vector_new(arena, m), .u = vector_new(arena, m)};
    for (int i = 0; i < m; i++) {
        if (system->row[i] < 0) {
            d.s[i] = -step->infeasibility[i] - vector_dot(normal_of(system, i), d.x, n);
            d.u[i] = (step->mu - u[i] * (s[i] + d.s[i])) / s[i];
        } else {
            d.u[i] = solution[system->row[i]];
            d.s[i] = is_equality(system, i) ? 0 : (step->mu - s[i] * (u[i] + d.u[i])) / u[i];
        }
    }
    return vector_is_finite(d.s, m) && vector_is_finite(d.u, m) ? d : (PrimalDual){0};
}

void interior_solve_newton(Arena *arena, const Program *program, InteriorStep *step)
{
    g_autoptr(Arena) scratch = arena_new();
    int n = program->n, m = program->m;
    System system = {
        .program = program, .point = &step->point, .at = program_linearize(scratch, program, step->point.x)};
    double slope = vector_max_norm(system.at.gradient, n), *infeasibility = vector_new(arena, m);
    system.curvature = (slope > 0 ? slope : 1) / (1 + vector_max_norm(step->point.x, n));
    vector_axpy(infeasibility, system.at.g, 1, step->point.s, m);
    step->infeasibility = infeasibility;
    step->stationarity = interior_stationarity(arena, program, &system.at, step->point.u);
    const double *hessian = program_hessian(scratch, program, step->point.x, step->point.u);
    if (n <= MAX_MATRIX_SHOWN && m <= MAX_MATRIX_SHOWN) {
        step->hessian = arena_doubles(arena, hessian, n * n);
        step->jacobian = arena_doubles(arena, system.at.jacobian, m * n);
    }
    step->shift = shift_needed(scratch, &system, hessian);
    choose_rows(scratch, &system);
    double *matrix = matrix_new(scratch, system.size, system.size), *right = vector_new(scratch, system.size);
    fill(&system, step, hessian, matrix, right);
    const double *solution = solve_refined(scratch, &system, matrix, right);
    if (solution)
        step->direction = direction_from(arena, &system, step, solution);
}
