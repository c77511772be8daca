/* The multipliers minimise |∇f + Σuᵢ∇gᵢ| over the active constraints: first with uᵢ ≥ 0, and then with any
 * signs. Regularity is tested by the Mangasarian–Fromovitz constraint qualification. */
#include "solver/verify/probe.h"

#include "solver/nlp/qp.h"
#include "solver/tolerances.h"
#include "solver/verify/convexity.h"
#include "solver/verify/optimality.h"

#include <math.h>

/* Returns whether the qualification fails or nearly fails: no direction of moderate length leads strictly
 * inwards, a curved constraint's gradient vanishes, or the equalities' gradients are dependent. */
static bool is_irregular(Arena *arena, const Program *program, const Linearization *at, const bool *active)
{
    int n = program->n, m = program->m, equalities = 0, dimension = 0;
    double *normals = matrix_new(arena, m, n), *equality_normals = matrix_new(arena, m, n),
           *inwards = vector_new(arena, m), *d = vector_new(arena, n);
    bool *equality = arena_array(arena, bool, m), curved = false;
    for (int i = 0; i < m; i++) {
        if (!active[i])
            continue;
        const Function *g = &program->constraints[i].g;
        double length = vector_norm(matrix_row(at->jacobian, i, n), n), *hessian = matrix_new(arena, n, n);
        tape_add_hessian(g->tape, at->x, n, 1, hessian);
        curved = curved || !function_is_linear(g);
        if (!function_is_linear(g) && length <= VANISHING_GRADIENT * vector_max_norm(hessian, n * n))
            return true;
        double *normal = matrix_row(normals, i, n);
        /* The units are 1 + |xⱼ|, since a large variable would otherwise make the normals look parallel. */
        for (int j = 0; j < n; j++)
            normal[j] = matrix_row(at->jacobian, i, n)[j] * (1 + fabs(at->x[j]));
        length = vector_norm(normal, n);
        for (int j = 0; length > 0 && j < n; j++)
            normal[j] /= length;
        equality[i] = program->constraints[i].equality;
        inwards[i] = !equality[i] && length > 0;
        /* The normals are rounded, so that nearly parallel ones become parallel. */
        for (int j = 0; equality[i] && j < n; j++)
            matrix_row(equality_normals, equalities, n)[j] =
                round(MAX_INWARD_LENGTH * matrix_row(normals, i, n)[j]);
        equalities += equality[i];
    }
    null_space(arena, equality_normals, equalities, n, &dimension);
    return curved && (dimension > n - equalities ||
                      !qp_solve(&(Qp){.n = n,
                                      .m = m,
                                      .inverse_factor = NULL,
                                      .c = vector_new(arena, n),
                                      .a = normals,
                                      .b = inwards,
                                      .equality = equality},
                                d, vector_new(arena, m)) ||
                      vector_norm(d, n) > MAX_INWARD_LENGTH);
}

/* The multipliers get the right signs if that satisfies KKT3, and otherwise any signs. */
static void estimate_multipliers(Arena *arena, const Program *program, double tolerance, Probe *probe)
{
    int n = program->n, m = program->m;
    double *normals = matrix_new(arena, m, n), *descent = vector_new(arena, n), *u = vector_new(arena, m),
           *residual = vector_new(arena, n);
    bool *equality = arena_array(arena, bool, m);
    const double *hessian = program_hessian(arena, program, probe->at.x, u);
    double scale = vector_max_norm(probe->at.gradient, n) +
                   vector_max_norm(hessian, n * n) * (1 + vector_max_norm(probe->at.x, n));
    for (int any_sign = 0; any_sign <= 1 && !probe->balances; any_sign++) {
        for (int i = 0; i < m; i++) {
            equality[i] = probe->active[i] && (any_sign || program->constraints[i].equality);
            if (probe->active[i])
                vector_copy(matrix_row(normals, i, n), matrix_row(probe->at.jacobian, i, n), n);
        }
        bool solved = qp_solve(&(Qp){.n = n,
                                     .m = m,
                                     .inverse_factor = NULL,
                                     .c = probe->at.gradient,
                                     .a = normals,
                                     .b = vector_new(arena, m),
                                     .equality = equality},
                               descent, u);
        probe->balances = solved && vector_max_norm(descent, n) <= tolerance * scale;
    }
    vector_copy(residual, probe->at.gradient, n);
    for (int i = m - 1; i >= 0; i--) {
        u[i] = fabs(u[i]) * vector_max_norm(matrix_row(normals, i, n), n) <= tolerance * scale ? 0 : u[i];
        vector_axpy(residual, residual, u[i], matrix_row(normals, i, n), n);
        if (u[i] < 0 && !program->constraints[i].equality)
            probe->negative = i;
    }
    probe->multipliers = u;
    probe->residual = residual;
}

Probe probe_at(Arena *arena, const Program *program, const double *x, double tolerance)
{
    Probe probe = {.at = program_linearize(arena, program, x), .violated = -1, .negative = -1};
    if (!probe.at.finite)
        return probe;
    bool *active = arena_array(arena, bool, program->m);
    for (int i = program->m - 1; i >= 0; i--) {
        double margin =
            tolerance * fmax(constraint_scale(&probe.at, i, program->n),
                             function_is_linear(&program->constraints[i].g) ? 0 : MIN_CURVED_SCALE);
        active[i] = fabs(probe.at.g[i]) <= margin;
        if (constraint_violation(&program->constraints[i], probe.at.g[i]) > margin)
            probe.violated = i;
    }
    probe.active = active;
    estimate_multipliers(arena, program, tolerance, &probe);
    probe.irregular = is_irregular(arena, program, &probe.at, active);
    probe.outcome = optimality_check(arena, program, x, tolerance);
    probe.outcome.reason = global_reason(program, &probe.outcome);
    return probe;
}

/* Near a cusp the multipliers grow without limit, or leave a residual. */
bool lacks_multipliers(const Program *program, const double *x)
{
    g_autoptr(Arena) arena = arena_new();
    int n = program->n;
    Probe probe = probe_at(arena, program, x, CUSP_TOLERANCE);
    if (!probe.irregular || probe.violated >= 0)
        return false;
    double largest_term = 0;
    for (int i = 0; i < program->m; i++)
        largest_term =
            fmax(largest_term, fabs(probe.multipliers[i]) *
                                   fmax(1, vector_max_norm(matrix_row(probe.at.jacobian, i, n), n)));
    return !probe.balances || largest_term > UNBOUNDED_MULTIPLIER * vector_max_norm(probe.at.gradient, n);
}
