#include "math/linalg.h"

#include <math.h>

static void test_vectors(void)
{
    double x[] = {3, -4};
    g_assert_cmpfloat(vector_dot(x, (double[]){2, 1}, 2), ==, 2);
    g_assert_cmpfloat(vector_max_norm(x, 2), ==, 4);
    g_assert_cmpfloat_with_epsilon(vector_norm((double[]){3e200, 4e200}, 2), 5e200, 1e186);
    g_assert_cmpfloat(vector_distance(x, (double[]){0, 0}, 2), ==, 5);
    g_assert_true(vector_is_finite(x, 2));
    g_assert_false(vector_is_finite((double[]){NAN, 1}, 2));
    vector_axpy(x, x, 2, (double[]){1, 2}, 2);
    g_assert_true(x[0] == 5 && x[1] == 0);
}

static void test_eigen(void)
{
    g_autoptr(Arena) arena = arena_new();
    static const double scales[] = {1, 1e-300, 1e300};
    for (size_t i = 0; i < G_N_ELEMENTS(scales); i++) {
        double s = scales[i];
        Eigen eigen = eigen_symmetric(arena, (double[]){s, 2 * s, 2 * s, -2 * s}, 2);
        g_assert_cmpfloat_with_epsilon(eigen.values[0] / s, -3, 1e-14);
        g_assert_cmpfloat_with_epsilon(eigen.values[1] / s, 2, 1e-14);
        g_assert_cmpfloat_with_epsilon(eigen.vectors[1] / eigen.vectors[0], -2, 1e-14);
    }
    g_assert_null(eigen_symmetric(arena, (double[]){NAN, 0, 0, 1}, 2).values);
}

static void test_cholesky(void)
{
    g_autoptr(Arena) arena = arena_new();
    const double *inverse = cholesky_inverse_factor(arena, (double[]){4, 2, 2, 2}, 2);
    g_assert_cmpfloat(vector_distance(inverse, (double[]){0.5, 0, -0.5, 1}, 4), <, 1e-15);
    g_assert_null(cholesky_inverse_factor(arena, (double[]){1, 2, 2, 1}, 2));
    g_assert_null(cholesky_inverse_factor(arena, (double[]){0.1, 0.3, 0.3, 0.9}, 2));
    g_assert_null(cholesky_inverse_factor(arena, (double[]){NAN, 0, 0, 1}, 2));
}

static void test_null_space(void)
{
    g_autoptr(Arena) arena = arena_new();
    static const double dependent_rows[] = {1, 2, 3, 2e6, 4e6, 6e6, 0, 0, 0, -1, -2, -3};
    int dimension = 0;
    const double *z = null_space(arena, dependent_rows, 4, 3, &dimension);
    g_assert_cmpint(dimension, ==, 2);
    for (int k = 0; k < 2; k++)
        g_assert_cmpfloat_with_epsilon(vector_dot(matrix_row(z, k, 3), dependent_rows, 3), 0, 1e-14);
    const double *reduced = matrix_reduce(arena, (double[]){2, 0, 0, 0, 2, 0, 0, 0, 2}, z, 2, 3);
    g_assert_cmpfloat(vector_distance(reduced, (double[]){2, 0, 0, 2}, 4), <, 1e-14);
    null_space(arena, dependent_rows, 0, 3, &dimension);
    g_assert_cmpint(dimension, ==, 3);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/linalg/vectors", test_vectors);
    g_test_add_func("/linalg/eigen", test_eigen);
    g_test_add_func("/linalg/cholesky", test_cholesky);
    g_test_add_func("/linalg/null-space", test_null_space);
    return g_test_run();
}
