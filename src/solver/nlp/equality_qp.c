/* The null-space method writes x = x̄ + Zv, with Ax̄ = b and AZ = 0, and solves ZᵀHZv = −Zᵀ(Hx̄ + c). Lagrange's
 * method solves the KKT system Hx + Aᵀu = −c, Ax = b, in which x can be eliminated if H is diagonal. */
#include "solver/nlp/equality_qp.h"

#include "base/cancel.h"

/* Beyond this size most equations are dependent, and the systems would fill the memory with zeros. */
static bool is_too_large_to_form(const EqualityQp *qp)
{
    return qp->a.rows + qp->a.columns > 2 * MAX_VARIABLES || work_is_cancelled();
}

static Matrix hessian_of(Arena *arena, const Quadratic *q, int n, bool rounded)
{
    Matrix h = exact_zero(arena, n, n, rounded);
    for (const Term *term = q->terms; term < q->terms + q->count; term++)
        if (term->i != NO_VARIABLE) {
            mpq_add(exact_at(h, term->i, term->j), exact_at(h, term->i, term->j), term->coefficient);
            mpq_add(exact_at(h, term->j, term->i), exact_at(h, term->j, term->i), term->coefficient);
        }
    return h;
}

EqualityQp *equality_qp_of(Arena *arena, const Program *program, bool exact, const double *start)
{
    int n = program->n, m = program->m;
    EqualityQp *qp = arena_item(arena, EqualityQp);
    Rational *linear = quadratic_linear_part(arena, program->f.quadratic, n);
    *qp = (EqualityQp){.h = hessian_of(arena, program->f.quadratic, n, !exact),
                       .c = {.rows = n, .columns = 1, .cells = linear, .rounded = !exact},
                       .a = exact_zero(arena, m, n, !exact),
                       .b = exact_zero(arena, m, 1, !exact),
                       .constant = &linear[n]};
    for (int i = 0; i < m; i++) {
        g_autoptr(Arena) scratch = arena_new();
        const Rational *row = quadratic_linear_part(scratch, program->constraints[i].g.quadratic, n);
        for (int j = 0; j < n; j++)
            mpq_set(exact_at(qp->a, i, j), &row[j]);
        mpq_neg(exact_at(qp->b, i, 0), &row[n]);
    }
    qp->start = start ? exact_zero(arena, n, 1, !exact) : (Matrix){0};
    for (int j = 0; start && j < n; j++)
        rational_from_double(&qp->start.cells[j], start[j]);
    qp->equations = exact_solve(arena, qp->a, qp->b);
    return qp;
}

static Matrix gradient_at(Arena *arena, const EqualityQp *qp, Matrix x)
{
    return exact_add_product(arena, qp->c, 1, qp->h, x);
}

static void find_feasible_point(Arena *arena, EqualityQp *qp)
{
    qp->feasible = qp->start.cells ? qp->start : qp->equations.x;
    Matrix residual = exact_add_product(arena, qp->b, -1, qp->a, qp->feasible);
    if (!qp->start.cells || exact_is_zero(residual))
        return;
    Matrix y = exact_transposed(arena, qp->a);
    qp->p_y = exact_solve(arena, exact_product(arena, qp->a, y), residual).x;
    qp->feasible = qp->p_y.cells ? exact_add_product(arena, qp->start, 1, y, qp->p_y) : qp->equations.x;
}

void equality_qp_solve_by_null_space(Arena *arena, EqualityQp *qp)
{
    if (!qp->equations.x.cells)
        return;
    find_feasible_point(arena, qp);
    Matrix z = qp->equations.null_basis, z_transposed = exact_transposed(arena, z), direction = {0};
    qp->reduced_hessian = exact_product(arena, z_transposed, exact_product(arena, qp->h, z));
    qp->reduced_gradient = exact_product(arena, z_transposed, gradient_at(arena, qp, qp->feasible));
    qp->definiteness = exact_definiteness(arena, qp->reduced_hessian, &direction);
    if (qp->definiteness ==
        NOT_SEMIDEFINITE) { /* The ray takes the sign with which f falls from the start. */
        bool rises =
            mpq_sgn(exact_product(arena, exact_transposed(arena, direction), qp->reduced_gradient).cells) > 0;
        qp->ray = exact_product(arena, z, rises ? exact_negated(arena, direction) : direction);
        return;
    }
    /* A contradiction w has ZᵀHZw = 0 and wᵀ(−Zᵀ∇f) = 1, so f falls linearly along Zw. */
    LinearSystem reduced =
        exact_solve(arena, qp->reduced_hessian, exact_negated(arena, qp->reduced_gradient));
    if (work_is_cancelled())
        return;
    if (!reduced.x.cells) {
        qp->ray = exact_product(arena, z, reduced.contradiction);
        return;
    }
    qp->v = reduced.x;
    qp->x = exact_add_product(arena, qp->feasible, 1, z, qp->v);
    qp->gradient = gradient_at(arena, qp, qp->x);
    qp->u = exact_solve(arena, exact_transposed(arena, qp->a), exact_negated(arena, qp->gradient)).x;
}

void equality_qp_solve_by_kkt(Arena *arena, EqualityQp *qp)
{
    g_autoptr(Arena) scratch = arena_new();
    if (is_too_large_to_form(qp)) {
        qp->kkt_x = qp->x;
        qp->kkt_u = qp->u;
        return;
    }
    int n = qp->a.columns, m = qp->a.rows;
    Matrix from = qp->start.cells ? qp->start : exact_zero(scratch, n, 1, false);
    qp->kkt = exact_above(arena, exact_beside(scratch, qp->h, exact_transposed(scratch, qp->a)),
                          exact_beside(scratch, qp->a, exact_zero(scratch, m, m, false)));
    qp->kkt_right = exact_above(arena, exact_negated(scratch, gradient_at(scratch, qp, from)),
                                exact_add_product(scratch, qp->b, -1, qp->a, from));
    Matrix solution = exact_solve(scratch, qp->kkt, qp->kkt_right).x;
    if (!solution.cells)
        return;
    qp->kkt_x = exact_add_product(arena, from, 1, exact_part(scratch, solution, 0, 0, n, 1),
                                  exact_identity(scratch, 1, false));
    qp->kkt_u = exact_part(arena, solution, n, 0, m, 1);
}

void equality_qp_solve_by_elimination(Arena *arena, EqualityQp *qp)
{
    g_autoptr(Arena) scratch = arena_new();
    if (is_too_large_to_form(qp))
        return;
    int n = qp->a.columns;
    Matrix inverse = exact_zero(scratch, n, n, qp->h.rounded),
           a_transposed = exact_transposed(scratch, qp->a);
    for (int i = 0; i < n * n; i++) {
        if (mpq_sgn(&qp->h.cells[i]) != (i / n == i % n))
            return;
        if (i / n == i % n)
            mpq_inv(&inverse.cells[i], &qp->h.cells[i]);
    }
    Matrix scaled = exact_product(scratch, qp->a, inverse);
    qp->condensed = exact_product(arena, scaled, a_transposed);
    qp->condensed_right = exact_negated(arena, exact_add_product(scratch, qp->b, 1, scaled, qp->c));
    Matrix u = exact_solve(scratch, qp->condensed, qp->condensed_right).x;
    if (!u.cells)
        return;
    qp->eliminated_u = exact_part(arena, u, 0, 0, u.rows, 1);
    qp->eliminated_x = exact_negated(
        arena, exact_product(scratch, inverse, exact_add_product(scratch, qp->c, 1, a_transposed, u)));
}

/* ½xᵀ(Hx + 2c) + c₀ */
const Rational *equality_qp_value(Arena *arena, const EqualityQp *qp, Matrix x)
{
    Matrix twice =
        exact_add_product(arena, gradient_at(arena, qp, x), 1, qp->c, exact_identity(arena, 1, false));
    Rational *value = exact_product(arena, exact_transposed(arena, x), twice).cells;
    mpq_div_2exp(value, value, 1);
    mpq_add(value, value, qp->constant);
    return value;
}
