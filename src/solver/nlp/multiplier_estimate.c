/* The estimate is the multipliers of min ½|d|² + ∇fᵀd with ∇gᵢᵀd ≤ 0, or = 0, for those constraints. */
#include "solver/nlp/multiplier_estimate.h"

#include "solver/nlp/qp.h"
#include "solver/tolerances.h"

double *multiplier_estimate(Arena *arena, const Program *program, const Linearization *at)
{
    int n = program->n, m = program->m;
    double *normals = matrix_new(arena, m, n), *u = vector_new(arena, m);
    bool *equality = arena_array(arena, bool, m);
    for (int i = 0; i < m; i++) {
        equality[i] = program->constraints[i].equality;
        if (equality[i] || at->g[i] >= -ACTIVE_TOLERANCE * constraint_scale(at, i, n))
            vector_copy(matrix_row(normals, i, n), matrix_row(at->jacobian, i, n), n);
    }
    Qp qp = {
        .n = n, .m = m, .c = at->gradient, .a = normals, .b = vector_new(arena, m), .equality = equality};
    return qp_solve(&qp, vector_new(arena, n), u) ? u : vector_new(arena, m);
}
