/* With AS⁻¹ = UΣVᵀ, the solution is d = −S⁻¹ Σₖ vₖ (uₖᵀb) σₖ/(σₖ² + μ), so one factorisation serves every μ.
 */
#include "math/least_squares.h"

#include "math/tolerances.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

const LeastSquares *least_squares_of(Arena *arena, const double *a, const double *b, int m, int n,
                                     const double *scales)
{
    if (n == 0 || !vector_is_finite(a, m * n) || !vector_is_finite(b, m) ||
        (scales && !vector_is_finite(scales, n)))
        return NULL;
    linalg_init();
    int rows = MAX(m, n); /* GSL refuses fewer rows than columns, so rows of zeros are added. */
    LeastSquares it = {.n = n,
                       .has_full_rank = true,
                       .scales = vector_new(arena, n),
                       .values = vector_new(arena, n),
                       .vectors = matrix_new(arena, n, n),
                       .projected = vector_new(arena, n)};
    double *u = matrix_new(arena, rows, n);
    for (int j = 0; j < n; j++)
        it.scales[j] = scales && scales[j] > 0 ? scales[j] : 1;
    for (int i = 0; i < m * n; i++)
        u[i] = a[i] / it.scales[i % n];
    gsl_matrix_view left = gsl_matrix_view_array(u, rows, n), right = gsl_matrix_view_array(it.vectors, n, n);
    gsl_vector_view values = gsl_vector_view_array(it.values, n),
                    work = gsl_vector_view_array(vector_new(arena, n), n);
    if (gsl_linalg_SV_decomp(&left.matrix, &right.matrix, &values.vector, &work.vector) != GSL_SUCCESS ||
        !vector_is_finite(it.values, n))
        return NULL;
    for (int i = 0; i < m; i++)
        vector_axpy(it.projected, it.projected, b[i], matrix_row(u, i, n), n);
    it.has_full_rank = it.values[n - 1] > RANK_TOLERANCE * it.values[0];
    return arena_copy(arena, &it, sizeof it);
}

void least_squares_solve(const LeastSquares *problem, double damping, double *d)
{
    int n = problem->n;
    for (int j = 0; j < n; j++) {
        d[j] = 0;
        for (int k = 0; k < n && problem->values[k] > RANK_TOLERANCE * problem->values[0]; k++)
            d[j] -= matrix_row(problem->vectors, j, n)[k] * problem->projected[k] /
                    (problem->values[k] + damping / problem->values[k]) / problem->scales[j];
    }
}

/* Returns σₖ²/(σₖ² + μ), the share of the kth component of b that the solution removes. */
static double share_removed(const LeastSquares *problem, int k, double damping)
{
    double value = problem->values[k];
    return value > RANK_TOLERANCE * problem->values[0] ? value / (value + damping / value) : 0;
}

double least_squares_gain(const LeastSquares *problem, double damping)
{
    double gain = 0;
    for (int k = 0; k < problem->n; k++) {
        double share = share_removed(problem, k, damping);
        gain += problem->projected[k] * problem->projected[k] * share * (1 - share / 2);
    }
    return gain;
}

static double solution_length(const LeastSquares *problem, double damping)
{
    double length = 0;
    for (int k = 0; k < problem->n && problem->values[k] > 0; k++)
        length =
            hypot(length, problem->projected[k] * share_removed(problem, k, damping) / problem->values[k]);
    return length;
}

/* This bisects on log₂ μ, since the length falls as μ grows. */
double least_squares_damping_for(const LeastSquares *problem, double radius)
{
    if (solution_length(problem, 0) <= radius)
        return 0;
    double low = -256, high = 256;
    for (int round = 0; round < 16; round++) {
        double middle = (low + high) / 2;
        if (solution_length(problem, exp2(middle)) > radius)
            low = middle;
        else
            high = middle;
    }
    return exp2(high);
}
