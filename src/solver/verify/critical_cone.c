/* An extreme of dᵀHd over the cone's unit vectors lies inside some face, and is an eigenvector of H reduced
 * to that face. So every subset of the weakly active constraints is held at 0 in turn, and the eigenvectors
 * that lie in the cone are compared. */
#include "solver/verify/critical_cone.h"

#include <math.h>

enum { MAX_WEAKLY_ACTIVE = 8 };

/* A unit vector is in the cone if it leaves it at a smaller angle than this, the error of a null space. */
static const double CONE_ANGLE = 1e-9;

static bool is_in_cone(const Linearization *at, const int *weak, int count, const double *d, int n)
{
    for (int k = 0; k < count; k++) {
        const double *normal = matrix_row(at->jacobian, weak[k], n);
        if (vector_dot(normal, d, n) > CONE_ANGLE * vector_norm(normal, n))
            return false;
    }
    return true;
}

ConeCurvature critical_cone_curvature(Arena *arena, const Program *program, const Linearization *at,
                                      const double *hessian, const bool *active, const bool *strong)
{
    g_autoptr(Arena) scratch = arena_new();
    int n = program->n, strong_count = 0, weak_count = 0, *weak = arena_array(scratch, int, program->m);
    double *normals = matrix_new(scratch, program->m, n);
    for (int i = 0; i < program->m; i++)
        if (strong[i])
            vector_copy(matrix_row(normals, strong_count++, n), matrix_row(at->jacobian, i, n), n);
        else if (active[i])
            weak[weak_count++] = i;
    ConeCurvature cone = {.is_known = weak_count <= MAX_WEAKLY_ACTIVE && vector_is_finite(hessian, n * n),
                          .least = INFINITY,
                          .greatest = -INFINITY};
    for (unsigned face = 0; cone.is_known && face < 1U << weak_count; face++) {
        g_autoptr(Arena) local = arena_new();
        int rows = strong_count, dimension = 0;
        for (int k = 0; k < weak_count; k++)
            if (face >> k & 1)
                vector_copy(matrix_row(normals, rows++, n), matrix_row(at->jacobian, weak[k], n), n);
        const double *basis = null_space(local, normals, rows, n, &dimension);
        Eigen eigen = eigen_symmetric(local, matrix_reduce(local, hessian, basis, dimension, n), dimension);
        for (int k = 0; eigen.values && k < 2 * dimension; k++) {
            double *d = vector_new(local, n), value = eigen.values[k / 2];
            for (int a = 0; a < dimension; a++)
                vector_axpy(d, d, (k % 2 ? -1 : 1) * matrix_row(eigen.vectors, k / 2, dimension)[a],
                            matrix_row(basis, a, n), n);
            if (!is_in_cone(at, weak, weak_count, d, n))
                continue;
            if (value < cone.least)
                cone.direction = arena_doubles(arena, d, n);
            cone.least = fmin(cone.least, value);
            cone.greatest = fmax(cone.greatest, value);
        }
    }
    return cone;
}
