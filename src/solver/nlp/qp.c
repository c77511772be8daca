/* The dual active-set method starts at the unconstrained minimum d = −H⁻¹c. It takes the most violated
 * constraint, and moves d and the multipliers until that constraint holds. An active inequality whose
 * multiplier reaches 0 on the way is dropped. Givens rotations keep the factorisation up to date. */
#include "solver/nlp/qp.h"

#include "base/cancel.h"
#include "solver/tolerances.h"

#include <math.h>

/* With N the active normals, Jᵀ = QᵀL⁻¹ and JᵀN = [R; 0]. The rows of `jt` beyond q span the free directions.
 */
typedef struct {
    const Qp *qp;
    int n, q;
    double *jt, *r; /* R is stored by columns. */
    int *active;
    double *signs; /* An equality is entered as the inequality that it violates. */
    double *u, *d;
    double *lengths;  /* These are the normals' lengths. */
    double largest_d; /* This is the largest |d| so far, which sets the rounding error. */
    double *w, *dual_step;
} ActiveSet;

static void rotate(double *a, double *b, int count, int stride, double cosine, double sine)
{
    for (int k = 0; k < count * stride; k += stride) {
        double first = a[k];
        a[k] = cosine * first + sine * b[k];
        b[k] = cosine * b[k] - sine * first;
    }
}

static void add_constraint(ActiveSet *set, int index, double sign, double multiplier)
{
    int n = set->n;
    for (int k = n - 1; k > set->q; k--) {
        double length = hypot(set->w[k - 1], set->w[k]);
        if (set->w[k] == 0)
            continue;
        rotate(matrix_row(set->jt, k - 1, n), matrix_row(set->jt, k, n), n, 1, set->w[k - 1] / length,
               set->w[k] / length);
        set->w[k - 1] = length;
    }
    vector_copy(matrix_row(set->r, set->q, n), set->w, set->q + 1);
    set->active[set->q] = index;
    set->signs[set->q] = sign;
    set->u[set->q++] = multiplier;
}

static void drop_constraint(ActiveSet *set, int position)
{
    int n = set->n;
    set->q--;
    for (int k = position; k < set->q; k++) {
        vector_copy(matrix_row(set->r, k, n), matrix_row(set->r, k + 1, n), k + 2);
        set->active[k] = set->active[k + 1];
        set->signs[k] = set->signs[k + 1];
        set->u[k] = set->u[k + 1];
    }
    for (int k = position; k < set->q; k++) {
        double *diagonal = matrix_row(set->r, k, n) + k, length = hypot(diagonal[0], diagonal[1]);
        double cosine = diagonal[0] / length, sine = diagonal[1] / length;
        rotate(diagonal, diagonal + 1, set->q - k, n, cosine, sine);
        rotate(matrix_row(set->jt, k, n), matrix_row(set->jt, k + 1, n), n, 1, cosine, sine);
    }
}

static double residual(const ActiveSet *set, int i)
{
    return vector_dot(matrix_row(set->qp->a, i, set->n), set->d, set->n) + set->qp->b[i];
}

static int most_violated(const ActiveSet *set, const bool *skipped)
{
    int worst = -1;
    double worst_distance = 0;
    for (int i = 0; i < set->qp->m; i++) {
        double excess = set->qp->equality[i] ? fabs(residual(set, i)) : residual(set, i);
        bool is_active = skipped[i];
        for (int k = 0; k < set->q; k++)
            is_active = is_active || set->active[k] == i;
        if (is_active || excess <= SUM_ROUNDING * (set->lengths[i] * set->largest_d + fabs(set->qp->b[i])))
            continue;
        if (excess / set->lengths[i] > worst_distance) {
            worst_distance = excess / set->lengths[i];
            worst = i;
        }
    }
    return worst;
}

/* Returns the position of the first active inequality whose multiplier reaches 0, or -1; and the step to
 * there. */
static int blocking_position(ActiveSet *set, double *step)
{
    int blocking = -1;
    *step = INFINITY;
    for (int k = set->q - 1; k >= 0; k--) {
        double sum = set->w[k];
        for (int j = k + 1; j < set->q; j++)
            sum -= matrix_row(set->r, j, set->n)[k] * set->dual_step[j];
        set->dual_step[k] = sum / matrix_row(set->r, k, set->n)[k];
    }
    double noise = LONG_ROUNDING * vector_max_norm(set->dual_step, set->q);
    for (int k = 0; k < set->q; k++)
        if (!set->qp->equality[set->active[k]] && set->dual_step[k] > noise &&
            set->u[k] / set->dual_step[k] < *step) {
            *step = set->u[k] / set->dual_step[k];
            blocking = k;
        }
    return blocking;
}

static bool satisfy(ActiveSet *set, int index)
{
    int n = set->n;
    double sign = residual(set, index) > 0 ? 1 : -1, multiplier = 0;
    for (;;) {
        for (int k = 0; k < n; k++)
            set->w[k] = sign * vector_dot(matrix_row(set->jt, k, n), matrix_row(set->qp->a, index, n), n);
        double free_length = vector_norm(set->w + set->q, n - set->q), partial = 0;
        bool dependent = free_length <= ACCUMULATED_ROUNDING * vector_norm(set->w, n);
        double full = dependent ? INFINITY : sign * residual(set, index) / free_length / free_length;
        int blocking = blocking_position(set, &partial);
        double t = fmin(full, partial);
        if (!isfinite(t))
            return false;
        for (int k = set->q; k < n && !dependent; k++)
            vector_axpy(set->d, set->d, -t * set->w[k], matrix_row(set->jt, k, n), n);
        vector_axpy(set->u, set->u, -t, set->dual_step, set->q);
        set->largest_d = fmax(set->largest_d, vector_max_norm(set->d, n));
        multiplier += t;
        if (full <= partial) {
            add_constraint(set, index, sign, multiplier);
            return true;
        }
        drop_constraint(set, blocking);
    }
}

bool qp_solve(const Qp *qp, double *d, double *multipliers)
{
    g_autoptr(Arena) arena = arena_new();
    int n = qp->n;
    ActiveSet set = {.qp = qp,
                     .n = n,
                     .jt = matrix_new(arena, n, n),
                     .r = matrix_new(arena, n, n),
                     .active = arena_array(arena, int, n),
                     .signs = vector_new(arena, n),
                     .u = vector_new(arena, n),
                     .d = vector_new(arena, n),
                     .lengths = vector_new(arena, qp->m),
                     .w = vector_new(arena, n),
                     .dual_step = vector_new(arena, n)};
    for (int k = 0; k < n; k++) {
        double *row = matrix_row(set.jt, k, n);
        row[k] = 1;
        if (qp->inverse_factor)
            vector_copy(row, matrix_row(qp->inverse_factor, k, n), n);
        vector_axpy(set.d, set.d, -vector_dot(row, qp->c, n), row, n);
    }
    set.largest_d = vector_max_norm(set.d, n);
    for (int i = 0; i < qp->m; i++)
        set.lengths[i] = vector_norm(matrix_row(qp->a, i, n), n);

    /* A dependent constraint that is violated only by rounding in the data does not make the program
     * infeasible. */
    bool *skipped = arena_array(arena, bool, qp->m);
    for (int round = 0, i; (i = most_violated(&set, skipped)) >= 0; round++) {
        if (round > 20 * (n + qp->m) || work_is_cancelled())
            return false;
        skipped[i] = !satisfy(&set, i);
        if (skipped[i] &&
            fabs(residual(&set, i)) > DEPENDENT_VIOLATION * set.lengths[i] * (1 + set.largest_d))
            return false;
    }
    vector_copy(d, set.d, n);
    for (int i = 0; i < qp->m; i++)
        multipliers[i] = 0;
    for (int k = 0; k < set.q; k++)
        multipliers[set.active[k]] = set.signs[k] * set.u[k];
    return vector_is_finite(d, n);
}
