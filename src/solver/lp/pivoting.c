/* The revised simplex method for min cᵀx, Ax = b, x ≥ 0. Each iteration has three parts.
 *
 * 1. Pricing: A_βᵀy = c_β and r = c − Aᵀy. The basis is optimal if r ≥ 0; otherwise the least rₖ enters.
 * 2. The ratio test: with ā = A_β⁻¹aₖ, the least b̄ᵢ/āᵢ with āᵢ > 0 leaves. With none, the edge is a ray.
 * 3. The exchange, which updates b̄ and A_β⁻¹.
 *
 * Bland's rule takes over if a basis recurs. Without a feasible start, phase 1 minimises the sum of the
 * artificial variables. */
#include "solver/lp/pivoting.h"

#include "solver/lp/simplex_state.h"

BasisCheck basis_check(const StandardForm *form, const int *basis)
{
    g_autoptr(Arena) scratch = arena_new();
    SimplexState state = simplex_new(scratch, scratch, form, (PivotOptions){0});
    if (!simplex_load(&state, basis))
        return (BasisCheck){.is_basis = false};
    simplex_begin_phase(&state, 2);
    simplex_price(&state);
    return (BasisCheck){.is_basis = true,
                        .is_feasible = !any_is_negative(state.values, state.m),
                        .is_dual_feasible = !any_is_negative(state.reduced_costs, form->columns)};
}

/* Returns the first basis of phase 1: the artificial variables, and a unit column in each row that has none.
 * With `uses_slacks`, a slack variable also takes the place of an artificial one with the same column. */
static const int *artificial_basis(Arena *arena, const StandardForm *form, bool uses_slacks)
{
    int *basis = arena_copy(arena, form->unit_columns, sizeof(int) * form->rows);
    for (int j = form->columns; j < form->columns + form->artificials; j++)
        basis[form->column[j].owner] = j;
    for (int j = 0; uses_slacks && j < form->columns; j++)
        if (form->column[j].kind == COLUMN_SLACK && form->row_sign[form->column[j].owner] > 0)
            basis[form->column[j].owner] = j;
    return basis;
}

static int choose_entering(const SimplexState *state)
{
    const Rational *r = state->reduced_costs;
    int best = -1;
    for (int j = 0; j < state->current.columns; j++)
        if (mpq_sgn(&r[j]) < 0 && (best < 0 || (!state->current.bland && mpq_cmp(&r[j], &r[best]) < 0)))
            best = j;
    return best;
}

bool pivot_ratio(const Pivot *pivot, int row, Rational *ratio)
{
    if (mpq_sgn(&pivot->column[row]) != 0)
        mpq_div(ratio, &pivot->values[row], &pivot->column[row]);
    return mpq_sgn(&pivot->column[row]) > 0;
}

/* Returns the row with the least ratio, or -1 if no row limits the entering variable. It also sets t_max. The
 * ratios are compared unreduced, since reducing them would take most of the time. */
static int choose_leaving_row(SimplexState *state)
{
    Rational *least = state->ratio, *ratio = state->ratio + 1;
    int best = -1;
    for (int i = 0; i < state->m; i++) {
        const Rational *value = &state->values[i], *rate = &state->column[i];
        if (mpq_sgn(rate) <= 0)
            continue;
        mpz_mul(mpq_numref(ratio), mpq_numref(value), mpq_denref(rate));
        mpz_mul(mpq_denref(ratio), mpq_denref(value), mpq_numref(rate));
        int order = best < 0 ? -1 : mpq_cmp(ratio, least);
        if (order < 0 || (order == 0 && state->current.bland && state->basis[i] < state->basis[best])) {
            best = i;
            mpq_swap(least, ratio);
        }
    }
    mpq_canonicalize(least);
    state->current.t_max = best >= 0 ? least : NULL;
    return best;
}

/* Makes the user's exchanges, good or bad, until the choices run out or the point leaves the region. */
static Reason follow_choices(SimplexState *state)
{
    Pivot *current = &state->current;
    const PivotOptions *options = &state->options;
    for (;;) {
        simplex_price(state);
        current->infeasible = any_is_negative(state->values, state->m);
        int left = options->choice_count - state->choices_made;
        if (current->infeasible)
            return REASON_LEFT_REGION;
        if (choose_entering(state) < 0 && (left == 0 || current->phase == 1))
            return REASON_REDUCED_COSTS;
        if (left == 0)
            return REASON_AWAITING_CHOICE;
        if (simplex_must_stop(state))
            return REASON_LIMIT;
        int entering = options->choices[state->choices_made];
        if (entering >= current->columns || simplex_row_of(state, entering) >= 0)
            return REASON_UNUSABLE_CHOICE;
        current->entering = entering;
        current->chosen = true;
        state->choices_made++;
        inverse_solve_column(&state->inverse, entering, state->column);
        if (choose_leaving_row(state) < 0 && mpq_sgn(&state->reduced_costs[entering]) < 0)
            return REASON_RAY;
        if (left == 1)
            return REASON_AWAITING_CHOICE;
        int row = simplex_row_of(state, options->choices[state->choices_made]);
        if (row < 0 || mpq_sgn(&state->column[row]) == 0)
            return REASON_UNUSABLE_CHOICE;
        state->choices_made++;
        current->leaving_row = row;
        simplex_record(state);
        simplex_exchange(state, row, entering);
    }
}

/* Pivots until the phase ends. Its last basis is then priced, but not yet recorded. */
static Reason run_phase(SimplexState *state)
{
    Pivot *current = &state->current;
    if (state->options.rule == PIVOT_MANUAL)
        return follow_choices(state);
    for (;; state->pivots_made++) {
        current->cycling = !current->bland && simplex_basis_recurs(state);
        current->bland = current->bland || current->cycling;
        simplex_price(state);
        int entering = choose_entering(state);
        if (entering < 0)
            return REASON_REDUCED_COSTS;
        if (state->pivots_made == state->options.limit || simplex_must_stop(state))
            return REASON_LIMIT;
        current->entering = entering;
        inverse_solve_column(&state->inverse, entering, state->column);
        current->leaving_row = choose_leaving_row(state);
        if (current->leaving_row < 0)
            return REASON_RAY;
        simplex_record(state);
        if (mpq_sgn(state->ratio) != 0)
            g_hash_table_remove_all(state->visited);
        simplex_exchange(state, current->leaving_row, entering);
    }
}

/* The rows are independent, so some column has a non-zero entry in each artificial variable's row. */
static bool drive_out_artificials(SimplexState *state)
{
    for (int row = 0; row < state->m; row++) {
        for (int j = 0; j < state->form->columns && state->basis[row] >= state->form->columns; j++) {
            if (simplex_must_stop(state))
                return false;
            inverse_solve_column(&state->inverse, j, state->column);
            if (mpq_sgn(&state->column[row]) == 0)
                continue;
            state->current.entering = j;
            state->current.leaving_row = row;
            state->current.driving_out = true;
            mpq_set_si(state->ratio, 0, 1);
            state->current.t_max = state->ratio;
            simplex_record(state);
            simplex_exchange(state, row, j);
            simplex_price(state);
        }
    }
    state->current.driving_out = false;
    return true;
}

/* Returns REASON_REDUCED_COSTS if it ends at a feasible basis without artificial variables. */
static Reason run_phase_one(SimplexState *state)
{
    simplex_begin_phase(state, 1);
    Reason end = run_phase(state);
    if (end == REASON_REDUCED_COSTS && mpq_sgn(simplex_cost(state)) != 0)
        end = REASON_PHASE_ONE;
    if (end == REASON_REDUCED_COSTS && !drive_out_artificials(state))
        return REASON_LIMIT;
    simplex_record(state);
    return end;
}

LinearSolution pivot_to_end(Arena *arena, const StandardForm *form, PivotOptions options)
{
    if (form->contradiction)
        return contradiction_of(arena, form);
    g_autoptr(Arena) scratch = arena_new();
    SimplexState state = simplex_new(arena, scratch, form, options);
    const int *start = options.basis ? options.basis : form->slack_basis;
    /* Steps that are not recorded need not be the textbook's. */
    if (!start)
        start = artificial_basis(scratch, form, !options.pivots);
    if (work_is_cancelled() || !simplex_load(&state, start))
        return (LinearSolution){.outcome.reason = REASON_LIMIT};
    if (!options.basis && !form->slack_basis && form->artificials > 0) {
        Reason end = run_phase_one(&state);
        if (end != REASON_REDUCED_COSTS)
            return (LinearSolution){
                .outcome = {.reason = end,
                            .multipliers = end == REASON_PHASE_ONE
                                               ? simplex_multipliers(&state, 1, state.y, state.reduced_costs)
                                               : NULL},
                .choices_made = state.choices_made};
    }
    simplex_begin_phase(&state, 2);
    LinearSolution solution = simplex_finish(&state, run_phase(&state));
    if (solution.outcome.reason == REASON_RAY) {
        solution.ray = simplex_direction(&state);
        solution.outcome.ray = rationals_to_doubles(arena, solution.ray, form->source.n);
    }
    return solution;
}

LinearSolution linear_solve(Arena *arena, const LinearProgram *program)
{
    g_autoptr(Arena) scratch = arena_new();
    return pivot_to_end(arena, standard_form_of(scratch, program, false),
                        (PivotOptions){.limit = MAX_ITERATIONS});
}
