/* Eigenvalues come from GSL's symmetric QR iteration, inverse factors from its Cholesky factorisation, and
 * null spaces from its QR factorisation with column pivoting. */
#include "math/linalg.h"

#include "math/tolerances.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <string.h>

void linalg_init(void)
{
    static gsize done = 0;
    if (g_once_init_enter(&done)) {
        gsl_set_error_handler_off();
        g_once_init_leave(&done, 1);
    }
}

double vector_dot(const double *a, const double *b, int n)
{
    double sum = 0;
    for (int i = 0; i < n; i++)
        sum += a[i] * b[i];
    return sum;
}

double vector_norm(const double *a, int n)
{
    double largest = vector_max_norm(a, n), sum = 0;
    if (largest == 0 || !isfinite(largest))
        return largest;
    for (int i = 0; i < n; i++)
        sum += (a[i] / largest) * (a[i] / largest);
    return largest * sqrt(sum);
}

double vector_max_norm(const double *a, int n)
{
    double largest = 0;
    for (int i = 0; i < n; i++)
        if (fabs(a[i]) > largest || isnan(a[i]))
            largest = fabs(a[i]);
    return largest;
}

double vector_distance(const double *a, const double *b, int n)
{
    double distance = 0;
    for (int i = 0; i < n; i++)
        distance = hypot(distance, a[i] - b[i]);
    return distance;
}

bool vector_is_finite(const double *a, int n)
{
    return isfinite(vector_max_norm(a, n));
}

void vector_copy(double *to, const double *from, int n)
{
    if (n > 0)
        memmove(to, from, sizeof(double) * n);
}

void vector_axpy(double *result, const double *x, double t, const double *d, int n)
{
    for (int i = 0; i < n; i++)
        result[i] = x[i] + t * d[i];
}

Eigen eigen_symmetric(Arena *arena, const double *matrix, int n)
{
    linalg_init();
    double size = vector_max_norm(matrix, n * n);
    if (!isfinite(size))
        return (Eigen){0};
    Eigen eigen = {.values = vector_new(arena, n), .vectors = matrix_new(arena, n, n)};
    if (n == 0)
        return eigen;
    /* GSL's iteration may never end on underflow, so the matrix is scaled by a power of two and its
     * negligible entries are set to 0. */
    int exponent = size > 0 ? ilogb(size) : 0;
    double *copy = matrix_new(arena, n, n);
    for (int i = 0; i < n * n; i++)
        copy[i] = fabs(matrix[i]) > NEGLIGIBLE_ENTRY * size ? scalbn(matrix[i], -exponent) : 0;
    gsl_matrix_view input = gsl_matrix_view_array(copy, n, n),
                    vectors = gsl_matrix_view_array(eigen.vectors, n, n);
    gsl_vector_view values = gsl_vector_view_array(eigen.values, n);
    gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(n);
    gsl_eigen_symmv(&input.matrix, &values.vector, &vectors.matrix, workspace);
    gsl_eigen_symmv_free(workspace);
    gsl_eigen_symmv_sort(&values.vector, &vectors.matrix, GSL_EIGEN_SORT_VAL_ASC);
    gsl_matrix_transpose(&vectors.matrix);
    for (int i = 0; i < n; i++)
        eigen.values[i] = scalbn(eigen.values[i], exponent);
    return eigen;
}

double *cholesky_inverse_factor(Arena *arena, const double *matrix, int n)
{
    linalg_init();
    double *factor = arena_doubles(arena, matrix, n * n);
    gsl_matrix_view view = gsl_matrix_view_array(factor, n, n);
    if (!vector_is_finite(matrix, n * n) || gsl_linalg_cholesky_decomp1(&view.matrix) != GSL_SUCCESS)
        return NULL;
    for (int i = 0; i < n; i++) {
        double pivot = factor[i * n + i];
        if (!(pivot * pivot > CHOLESKY_PIVOT_TOLERANCE * matrix[i * n + i]))
            return NULL;
        for (int j = i + 1; j < n; j++)
            factor[i * n + j] = 0;
    }
    return gsl_linalg_tri_invert(CblasLower, CblasNonUnit, &view.matrix) == GSL_SUCCESS ? factor : NULL;
}

/* The basis is the last columns of Q in a pivoted QR factorisation of Aᵀ, with A's rows scaled to length 1.
 */
double *null_space(Arena *arena, const double *matrix, int m, int n, int *dimension)
{
    linalg_init();
    int columns = MAX(m, 1), rank = 0;
    double *transposed = matrix_new(arena, n, columns), *basis = matrix_new(arena, n, n);
    for (int i = 0; i < m; i++) {
        double length = vector_norm(matrix_row(matrix, i, n), n);
        for (int j = 0; j < n && length > 0; j++)
            transposed[j * columns + i] = matrix[i * n + j] / length;
    }
    gsl_matrix_view qr = gsl_matrix_view_array(transposed, n, columns);
    gsl_vector_view tau = gsl_vector_view_array(vector_new(arena, n), MIN(n, columns));
    gsl_vector_view norms = gsl_vector_view_array(vector_new(arena, columns), columns);
    gsl_permutation order = {.size = columns, .data = arena_array(arena, size_t, columns)};
    int sign = 0;
    gsl_linalg_QRPT_decomp(&qr.matrix, &tau.vector, &order, &sign, &norms.vector);
    while (rank < MIN(n, columns) && fabs(transposed[rank * columns + rank]) > DEPENDENT_ROW)
        rank++;
    for (int k = rank; k < n; k++) {
        gsl_vector_view column = gsl_vector_view_array(matrix_row(basis, k - rank, n), n);
        gsl_vector_set(&column.vector, k, 1);
        gsl_linalg_QR_Qvec(&qr.matrix, &tau.vector, &column.vector);
    }
    *dimension = n - rank;
    return basis;
}

double *matrix_reduce(Arena *arena, const double *h, const double *z, int k, int n)
{
    double *reduced = matrix_new(arena, k, k), *column = vector_new(arena, n);
    for (int b = 0; b < k; b++) {
        for (int i = 0; i < n; i++)
            column[i] = vector_dot(matrix_row(h, i, n), matrix_row(z, b, n), n);
        for (int a = 0; a < k; a++)
            reduced[a * k + b] = vector_dot(matrix_row(z, a, n), column, n);
    }
    return reduced;
}
