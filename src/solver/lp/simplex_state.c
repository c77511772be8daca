#include "solver/lp/simplex_state.h"

enum { MIN_DENSE_ROWS = 20 };

bool any_is_negative(const Rational *values, int count)
{
    for (int i = 0; i < count; i++)
        if (mpq_sgn(&values[i]) < 0)
            return true;
    return false;
}

LinearSolution contradiction_of(Arena *arena, const StandardForm *form)
{
    return (LinearSolution){
        .outcome = {.reason = REASON_CONFLICT,
                    .multipliers = rationals_to_doubles(arena, form->contradiction, form->source.m)}};
}

SimplexState simplex_new(Arena *arena, Arena *scratch, const StandardForm *form, PivotOptions options)
{
    int m = form->rows, width = form->columns + m;
    return (SimplexState){.arena = arena,
                          .form = form,
                          .options = options,
                          .m = m,
                          .basis = arena_array(scratch, int, m),
                          .inverse = inverse_new(scratch, form),
                          .y = fraction_row_new(scratch, m),
                          .y_entries = rationals_new(scratch, m),
                          .values = rationals_new(scratch, m),
                          .costs = rationals_new(scratch, width),
                          .reduced_costs = rationals_new(scratch, width),
                          .column = rationals_new(scratch, m),
                          .ratio = rationals_new(scratch, 2),
                          .visited =
                              arena_own(scratch, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                                        (GDestroyNotify)g_hash_table_unref)};
}

bool simplex_load(SimplexState *state, const int *basis)
{
    if (!inverse_load(&state->inverse, basis))
        return false;
    memcpy(state->basis, basis, sizeof(int) * state->m);
    inverse_solve_values(&state->inverse, state->values);
    return true;
}

void simplex_begin_phase(SimplexState *state, int phase)
{
    const StandardForm *form = state->form;
    state->current = (Pivot){.form = form,
                             .phase = phase,
                             .columns = form->columns + (phase == 1 ? form->artificials : 0),
                             .bland = state->options.rule == PIVOT_BLAND};
    for (int j = 0; j < state->current.columns; j++)
        if (phase == 1)
            mpq_set_si(&state->costs[j], j >= form->columns, 1);
        else
            mpq_set(&state->costs[j], &form->c[j]);
    state->has_y = false;
    g_hash_table_remove_all(state->visited);
}

/* A column with one entry, such as a slack variable's, is quickest to price from y in lowest terms. */
static void reduce_cost(SimplexState *state, int j)
{
    const StandardForm *form = state->form;
    SparseColumn column = form->entries[j];
    Rational *r = &state->reduced_costs[j], *entry = state->ratio + 1;
    if (column.values->count != 1) {
        fraction_row_dot(state->y, column.values, column.rows, &state->costs[j], form->source.rounded, r);
        return;
    }
    fraction_row_get(column.values, 0, entry);
    mpq_set(r, &state->costs[j]);
    rational_accumulate(r, -1, entry, &state->y_entries[column.rows[0]], form->source.rounded);
}

/* b̄ −= t·ā, and then t takes the leaving variable's row. Where many entries change, one denominator for all
 * is quicker. */
static void move_values(SimplexState *state, int row)
{
    bool rounded = state->form->source.rounded;
    g_autoptr(Arena) scratch = arena_new();
    Rational *t = rationals_new(scratch, 1);
    mpq_div(t, &state->values[row], &state->column[row]);
    int changed = 0;
    for (int i = 0; i < state->m; i++)
        changed += mpq_sgn(t) != 0 && mpq_sgn(&state->column[i]) != 0;
    if (changed >= MIN_DENSE_ROWS && 2 * changed > state->m) {
        FractionRow *values = fraction_row_of(scratch, state->values, state->m);
        fraction_row_add(values, -1, t, fraction_row_of(scratch, state->column, state->m), rounded);
        fraction_row_get_all(values, state->values);
    } else {
        for (int i = 0; i < state->m; i++)
            rational_accumulate(&state->values[i], -1, &state->column[i], t, rounded);
    }
    mpq_swap(&state->values[row], t);
}

/* A_βᵀy = c_β and r = c − Aᵀy */
void simplex_price(SimplexState *state)
{
    if (!state->has_y) {
        fraction_row_set_zero(state->y);
        for (int i = 0; i < state->m; i++)
            inverse_add_row(&state->inverse, i, &state->costs[state->basis[i]], state->y);
        state->has_y = true;
    }
    fraction_row_get_all(state->y, state->y_entries);
    for (int j = 0; j < state->current.columns; j++)
        reduce_cost(state, j);
    state->current.entering = state->current.leaving_row = -1;
    state->current.t_max = state->current.row = state->current.least_ratio = NULL;
    state->current.chosen = false;
}

/* y changes by rₖ times the new row of A_β⁻¹. With rounded data it is found anew, so that no error is carried
 * on. */
void simplex_exchange(SimplexState *state, int row, int entering)
{
    move_values(state, row);
    inverse_exchange(&state->inverse, row, state->column);
    state->basis[row] = entering;
    state->has_y = !state->form->source.rounded;
    if (state->has_y)
        inverse_add_row(&state->inverse, row, &state->reduced_costs[entering], state->y);
}

bool simplex_basis_recurs(SimplexState *state)
{
    char *members = g_strnfill(state->form->columns + state->m, '0');
    for (int i = 0; i < state->m; i++)
        members[state->basis[i]] = '1';
    return !g_hash_table_add(state->visited, members);
}

int simplex_row_of(const SimplexState *state, int column)
{
    int row = state->m - 1;
    while (row >= 0 && state->basis[row] != column)
        row--;
    return row;
}

/* The methods are finite, but a Klee–Minty cube has more bases than memory holds. */
bool simplex_must_stop(const SimplexState *state)
{
    return state->bytes_kept > MAX_BYTES_KEPT || work_is_cancelled();
}

/* Returns the user's variables when the basic ones are sign·basic, and the variable `unit`, if any, is 1. */
static const Rational *variables_of(const SimplexState *state, int sign, const Rational *basic, int unit)
{
    const StandardForm *form = state->form;
    Rational *x = rationals_new(state->arena, form->source.n);
    for (int i = 0; i < state->m; i++) {
        Column column = form->column[state->basis[i]];
        if (column_sign(column) != 0)
            rational_add_signed(&x[column.owner], sign * column_sign(column), &basic[i]);
    }
    if (unit >= 0 && column_sign(form->column[unit]) != 0)
        rational_add_signed(&x[form->column[unit].owner], column_sign(form->column[unit]),
                            expr_whole(state->arena, 1)->exact);
    return x;
}

const Rational *simplex_direction(const SimplexState *state)
{
    return variables_of(state, -1, state->column, state->current.entering);
}

const Rational *simplex_cost(const SimplexState *state)
{
    const LinearProgram *source = &state->form->source;
    Rational *cost = rationals_new(state->arena, 1);
    if (state->current.phase == 2)
        mpq_set(cost, &source->cost[source->n]);
    for (int i = 0; i < state->m; i++)
        rational_add_product(cost, 1, &state->costs[state->basis[i]], &state->values[i]);
    return cost;
}

/* Returns NULL for NULL. */
static const Rational *copy_counted(SimplexState *state, const Rational *values, int count)
{
    if (!values)
        return NULL;
    state->bytes_kept += rationals_size(values, count);
    return rationals_copy(state->arena, values, count);
}

void simplex_record(SimplexState *state)
{
    if (!state->options.pivots)
        return;
    Arena *arena = state->arena;
    Pivot pivot = state->current;
    pivot.basis = arena_copy(arena, state->basis, sizeof(int) * state->m);
    pivot.values = copy_counted(state, state->values, state->m);
    pivot.x = variables_of(state, 1, state->values, -1);
    pivot.cost = simplex_cost(state);
    pivot.y = copy_counted(state, state->y_entries, state->m);
    /* The direction takes as much as x. */
    state->bytes_kept += 2 * rationals_size(pivot.x, state->form->source.n);
    pivot.reduced_costs = copy_counted(state, state->reduced_costs, pivot.columns);
    if (pivot.entering >= 0) {
        pivot.column = copy_counted(state, state->column, state->m);
        pivot.direction = simplex_direction(state);
    }
    pivot.t_max = copy_counted(state, pivot.t_max, 1);
    pivot.row = copy_counted(state, pivot.row, pivot.columns);
    pivot.least_ratio = copy_counted(state, pivot.least_ratio, 1);
    if (pivot.entering >= 0 && pivot.leaving_row >= 0) {
        Rational *t = rationals_new(arena, 1);
        mpq_div(t, &state->values[pivot.leaving_row], &state->column[pivot.leaving_row]);
        pivot.t = t;
    }
    g_array_append_val(state->options.pivots, pivot);
}

/* For L = f + Σuᵢgᵢ: a row gives −(its sign)·yᵢ, and the constraint −k·xⱼ ≤ 0 gives rⱼ/k. */
const double *simplex_multipliers(const SimplexState *state, int sign, const FractionRow *y,
                                  const Rational *r)
{
    const StandardForm *form = state->form;
    double *u = vector_new(state->arena, form->source.m);
    Rational *entry = rationals_new(state->arena, 1);
    for (int i = 0; i < state->m; i++) {
        fraction_row_get(y, i, entry);
        u[form->row_constraint[i]] = 0.0 - sign * form->row_sign[i] * rational_to_double(entry);
    }
    for (int j = 0; j < form->source.n; j++) {
        int i = form->column[j].constraint;
        if (i >= 0)
            u[i] = rational_to_double(&r[j]) / -rational_to_double(&form->source.rows[i].coefficients[j]);
    }
    return u;
}

LinearSolution simplex_finish(SimplexState *state, Reason reason)
{
    LinearSolution solution = {.outcome.reason = reason, .choices_made = state->choices_made};
    simplex_record(state);
    if (state->current.infeasible)
        return solution;
    solution.x = variables_of(state, 1, state->values, -1);
    solution.cost = simplex_cost(state);
    solution.basis = arena_copy(state->arena, state->basis, sizeof(int) * state->m);
    solution.outcome.x = rationals_to_doubles(state->arena, solution.x, state->form->source.n);
    if (reason == REASON_REDUCED_COSTS)
        solution.outcome.multipliers = simplex_multipliers(state, 1, state->y, state->reduced_costs);
    return solution;
}
