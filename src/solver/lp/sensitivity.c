/* A change δ of bᵢ keeps the basis while b̄ + δ·A_β⁻¹eᵢ ≥ 0, and a change of cⱼ keeps it while the reduced
 * costs stay non-negative. Other optima are sought along the edges whose reduced cost is 0. */
#include "solver/lp/sensitivity.h"

#include "solver/lp/inverse.h"

enum { MAX_VARIABLES_SEARCHED = 12, MAX_CONSTRAINTS_SEARCHED = 60 };

static Rational *signed_copy(Arena *arena, int sign, const Rational *values, int count)
{
    Rational *copy = rationals_copy(arena, values, count);
    for (int i = 0; sign < 0 && i < count; i++)
        mpq_neg(&copy[i], &copy[i]);
    return copy;
}

/* Narrows the range to the changes δ of its value for which slack + sign·δ·rate ≥ 0. */
static void narrow(Arena *arena, Range *range, const Rational *slack, int sign, const Rational *rate)
{
    int way = sign * mpq_sgn(rate);
    if (way == 0)
        return;
    mpq_t end;
    mpq_init(end);
    mpq_div(end, slack, rate);
    rational_set_signed(end, -sign, end);
    mpq_add(end, range->value, end);
    if (way > 0 && (!range->low || mpq_cmp(end, range->low) > 0))
        range->low = rationals_copy(arena, end, 1);
    if (way < 0 && (!range->high || mpq_cmp(end, range->high) < 0))
        range->high = rationals_copy(arena, end, 1);
    mpq_clear(end);
}

/* g = orientation·(aᵀx − b), where 3 ≥ x is read as x ≤ 3. */
static int orientation_of(const Constraint *constraint)
{
    bool is_turned = constraint->left->constant && !constraint->right->constant;
    return (constraint->relation == RELATION_AT_LEAST) != is_turned ? -1 : 1;
}

int row_price_sign(const Problem *problem, const StandardForm *form, int row)
{
    return problem_sign(problem) * orientation_of(&problem->constraints[form->row_constraint[row]]) *
           form->row_sign[row];
}

static PricedRow price_row(Arena *arena, const Problem *problem, const StandardForm *form,
                           const Pivot *optimum, const Inverse *inverse, int row)
{
    int index = form->row_constraint[row], n = problem->n;
    const Constraint *constraint = &problem->constraints[index];
    int orientation = orientation_of(constraint);
    int to_standard = orientation * form->row_sign[row];
    Relation inequality = orientation > 0 ? RELATION_AT_MOST : RELATION_AT_LEAST;
    PricedRow priced = {.constraint = index,
                        .relation = constraint_is_equality(constraint) ? RELATION_EQUAL : inequality,
                        .y_sign = row_price_sign(problem, form, row),
                        .a = signed_copy(arena, orientation, form->source.rows[index].coefficients, n),
                        .b.value = signed_copy(arena, to_standard, &form->b[row], 1),
                        .price =
                            signed_copy(arena, problem_sign(problem) * to_standard, &optimum->y[row], 1)};
    /* One of several dependent equations cannot change alone. */
    if (form->is_dependent[index])
        priced.b.low = priced.b.high = priced.b.value;
    Rational *rate = rationals_new(arena, 1);
    for (int i = 0; i < form->rows; i++) {
        fraction_row_get(inverse->rows[i], row, rate);
        narrow(arena, &priced.b, &optimum->values[i], to_standard, rate);
    }
    return priced;
}

/* A variable's cost is that of its column, and minus that of its negative part. */
static Range cost_range(Arena *arena, const Problem *problem, const StandardForm *form, const Pivot *optimum,
                        const Inverse *inverse, int variable)
{
    g_autoptr(Arena) scratch = arena_new();
    Range range = {.value = signed_copy(arena, problem_sign(problem), &form->c[variable], 1)};
    Rational *shares = rationals_new(scratch, form->columns), *rates = rationals_new(scratch, form->columns);
    FractionRow *y = fraction_row_new(scratch, form->rows);
    for (int own = 0; own < form->columns; own++) {
        if (form->column[own].owner != variable || form->column[own].kind == COLUMN_SLACK)
            continue;
        int row = basis_row_of(form, optimum, own);
        mpq_set_si(&shares[own], own == variable ? 1 : -1, 1);
        if (row >= 0)
            inverse_add_row(inverse, row, &shares[own], y);
    }
    standard_form_reduce_costs(form, shares, y, form->columns, rates);
    for (int j = 0; j < form->columns; j++)
        narrow(arena, &range, &optimum->reduced_costs[j], problem_sign(problem), &rates[j]);
    return range;
}

/* Follows the edges whose reduced cost is 0. Returns whether there are any. */
static bool follow_flat_edges(Arena *arena, const StandardForm *form, const Pivot *optimum,
                              const Inverse *inverse, Sensitivity *sensitivity)
{
    int n = form->source.n;
    bool any = false;
    Rational *column = rationals_new(arena, form->rows);
    for (int j = 0; j < form->columns && !has_many_optima(sensitivity) && !work_is_cancelled(); j++) {
        if (mpq_sgn(&optimum->reduced_costs[j]) != 0 || basis_row_of(form, optimum, j) >= 0)
            continue;
        any = true;
        inverse_solve_column(inverse, j, column);
        Matrix direction = {.rows = n,
                            .columns = 1,
                            .cells = (Rational *)edge_direction_of(arena, form, optimum, column, 1, j)};
        Range t = {.value = rationals_new(arena, 1)};
        for (int i = 0; i < form->rows; i++) {
            Column basic = form->column[optimum->basis[i]];
            if (basic.constraint >= 0) /* The parts of a free variable set no limit. */
                narrow(arena, &t, &optimum->values[i], -1, &column[i]);
        }
        if (exact_is_zero(direction) || (t.high && mpq_sgn(t.high) == 0))
            continue;
        if (t.high)
            sensitivity->other_optimum =
                exact_add_product(arena, (Matrix){.rows = n, .columns = 1, .cells = (Rational *)optimum->x},
                                  1, direction,
                                  (Matrix){.rows = 1, .columns = 1, .cells = (Rational *)t.high})
                    .cells;
        else
            sensitivity->optimal_ray = direction.cells;
    }
    return any;
}

/* At a degenerate vertex the edges may all be blocked, so each variable is minimised and maximised over the
 * optimal set. */
static void search_optimal_set(Arena *arena, const StandardForm *form, const Pivot *optimum,
                               Sensitivity *sensitivity)
{
    LinearProgram program = form->source;
    int n = program.n;
    Rational *level = rationals_copy(arena, program.cost, n + 1);
    mpq_sub(&level[n], &level[n], optimum->cost);
    program.rows =
        memcpy(arena_array(arena, LinearRow, program.m + 1), program.rows, sizeof(LinearRow) * program.m);
    program.rows[program.m++] = (LinearRow){.coefficients = level};
    for (int side = 0; side < 2 * n && !has_many_optima(sensitivity); side++) {
        Rational *cost = rationals_new(arena, n + 1);
        mpq_set_si(&cost[side / 2], side % 2 ? 1 : -1, 1);
        program.cost = cost;
        LinearSolution end = linear_solve(arena, &program);
        sensitivity->optimal_ray = end.ray;
        if (!end.ray && end.x && !mpq_equal(&end.x[side / 2], &optimum->x[side / 2]))
            sensitivity->other_optimum = end.x;
    }
}

const Sensitivity *sensitivity_of(Arena *arena, const Problem *problem, const StandardForm *form,
                                  const Pivot *optimum)
{
    g_autoptr(Arena) scratch = arena_new();
    Inverse inverse = inverse_new(scratch, form);
    if (!inverse_load(&inverse, optimum->basis))
        return NULL;
    PricedRow *rows = arena_array(arena, PricedRow, form->rows);
    Range *costs = arena_array(arena, Range, problem->n);
    Sensitivity *sensitivity = arena_item(arena, Sensitivity);
    *sensitivity = (Sensitivity){.rows = rows, .costs = costs};
    for (int i = 0; i < form->rows && !work_is_cancelled(); i++) {
        rows[i] = price_row(arena, problem, form, optimum, &inverse, i);
        sensitivity->degenerate = sensitivity->degenerate || mpq_sgn(&optimum->values[i]) == 0;
    }
    for (int j = 0; j < problem->n && !work_is_cancelled(); j++)
        costs[j] = cost_range(arena, problem, form, optimum, &inverse, j);
    if (follow_flat_edges(arena, form, optimum, &inverse, sensitivity) && sensitivity->degenerate &&
        problem->n <= MAX_VARIABLES_SEARCHED && problem->m <= MAX_CONSTRAINTS_SEARCHED)
        search_optimal_set(arena, form, optimum, sensitivity);
    return work_is_cancelled() ? NULL : sensitivity;
}
