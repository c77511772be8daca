/* The dual simplex method for min cᵀx, Ax = b, x ≥ 0. It keeps r ≥ 0, and works towards b̄ ≥ 0.
 *
 * 1. The basis is optimal if b̄ ≥ 0; otherwise the most negative b̄ₚ leaves.
 * 2. The dual ratio test: the least rⱼ/|āₚⱼ| with āₚⱼ < 0 enters. With none, row p has no solution x ≥ 0.
 * 3. The exchange.
 *
 * Bland's rule, by which the negative variable with the lowest index leaves, takes over if a basis recurs. */
#include "solver/lp/pivoting.h"
#include "solver/lp/simplex_state.h"

bool pivot_dual_ratio(const Pivot *pivot, int column, Rational *ratio)
{
    if (mpq_sgn(&pivot->row[column]) != 0) {
        mpq_div(ratio, &pivot->reduced_costs[column], &pivot->row[column]);
        mpq_abs(ratio, ratio);
    }
    return mpq_sgn(&pivot->row[column]) < 0;
}

static void price(SimplexState *state)
{
    simplex_price(state);
    state->current.infeasible = any_is_negative(state->values, state->m);
}

static int choose_leaving_row(const SimplexState *state)
{
    int best = -1;
    for (int i = 0; i < state->m; i++) {
        if (mpq_sgn(&state->values[i]) >= 0)
            continue;
        if (best < 0 || (state->current.bland ? state->basis[i] < state->basis[best]
                                              : mpq_cmp(&state->values[i], &state->values[best]) < 0))
            best = i;
    }
    return best;
}

/* Lets the row leave, and puts its entries in `entries`. Returns the column with the least ratio, or -1. */
static int test_ratios(SimplexState *state, int row, Rational *entries)
{
    Rational *least = state->ratio, *ratio = state->ratio + 1;
    const Pivot working = {.reduced_costs = state->reduced_costs, .row = entries};
    inverse_solve_row(&state->inverse, row, state->form->columns, entries);
    int best = -1;
    for (int j = 0; j < state->form->columns; j++)
        if (pivot_dual_ratio(&working, j, ratio) && (best < 0 || mpq_cmp(ratio, least) < 0)) {
            best = j;
            mpq_set(least, ratio);
        }
    state->current.leaving_row = row;
    state->current.row = entries;
    state->current.least_ratio = best >= 0 ? least : NULL;
    return best;
}

static void enter(SimplexState *state, int entering)
{
    state->current.entering = entering;
    inverse_solve_column(&state->inverse, entering, state->column);
    simplex_record(state);
    simplex_exchange(state, state->current.leaving_row, entering);
}

/* Makes the user's exchanges, good or bad, until the choices run out or a reduced cost is negative. */
static Reason follow_choices(SimplexState *state, Rational *entries)
{
    Pivot *current = &state->current;
    const PivotOptions *options = &state->options;
    for (;;) {
        price(state);
        current->dual_infeasible = any_is_negative(state->reduced_costs, current->columns);
        if (current->dual_infeasible)
            return REASON_LEFT_REGION;
        if (!current->infeasible)
            return REASON_REDUCED_COSTS;
        if (state->choices_made == options->choice_count)
            return REASON_AWAITING_CHOICE;
        if (simplex_must_stop(state))
            return REASON_LIMIT;
        int row = simplex_row_of(state, options->choices[state->choices_made]);
        if (row < 0)
            return REASON_UNUSABLE_CHOICE;
        current->chosen = true;
        state->choices_made++;
        if (test_ratios(state, row, entries) < 0 && mpq_sgn(&state->values[row]) < 0)
            return REASON_CONFLICT;
        if (state->choices_made == options->choice_count)
            return REASON_AWAITING_CHOICE;
        int entering = options->choices[state->choices_made];
        if (entering >= current->columns || simplex_row_of(state, entering) >= 0 ||
            mpq_sgn(&entries[entering]) == 0)
            return REASON_UNUSABLE_CHOICE;
        state->choices_made++;
        enter(state, entering);
    }
}

static Reason follow_rule(SimplexState *state, Rational *entries)
{
    Pivot *current = &state->current;
    for (;; state->pivots_made++) {
        current->cycling = !current->bland && simplex_basis_recurs(state);
        current->bland = current->bland || current->cycling;
        price(state);
        if (!current->infeasible)
            return REASON_REDUCED_COSTS;
        if (state->pivots_made == state->options.limit || simplex_must_stop(state))
            return REASON_LIMIT;
        int entering = test_ratios(state, choose_leaving_row(state), entries);
        if (entering < 0)
            return REASON_CONFLICT;
        if (mpq_sgn(state->ratio) != 0)
            g_hash_table_remove_all(state->visited);
        enter(state, entering);
    }
}

LinearSolution dual_pivot_to_end(Arena *arena, const StandardForm *form, PivotOptions options)
{
    if (form->contradiction)
        return contradiction_of(arena, form);
    g_autoptr(Arena) scratch = arena_new();
    SimplexState state = simplex_new(arena, scratch, form, options);
    if (work_is_cancelled() || !simplex_load(&state, options.basis))
        return (LinearSolution){.outcome.reason = REASON_LIMIT};
    Rational *entries = rationals_new(scratch, form->columns);
    simplex_begin_phase(&state, 2);
    state.current.is_dual = true;
    Reason reason =
        options.rule == PIVOT_MANUAL ? follow_choices(&state, entries) : follow_rule(&state, entries);
    LinearSolution solution = simplex_finish(&state, reason);
    /* With y as minus that row of A_β⁻¹, −Aᵀy ≥ 0 and bᵀy > 0, which is Farkas's proof. */
    if (reason == REASON_CONFLICT)
        solution.outcome.multipliers =
            simplex_multipliers(&state, -1, state.inverse.rows[state.current.leaving_row], entries);
    return solution;
}
