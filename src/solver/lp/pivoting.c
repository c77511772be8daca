/* The revised simplex method for min cᵀx, Ax = b, x ≥ 0. Each iteration has three parts.
 *
 * 1. Pricing: A_βᵀy = c_β and r = c − Aᵀy. The basis is optimal if r ≥ 0; otherwise the least rₖ enters.
 * 2. The ratio test: with ā = A_β⁻¹aₖ, the least b̄ᵢ/āᵢ with āᵢ > 0 leaves. With none, the edge is a ray.
 * 3. The exchange, which updates b̄ and A_β⁻¹.
 *
 * Bland's rule takes over if a basis recurs. Without a feasible start, phase 1 minimises the sum of the
 * artificial variables. */
#include "solver/lp/pivoting.h"

#include "solver/lp/inverse.h"

typedef struct {
    Arena *arena; /* It holds the results. */
    const StandardForm *form;
    PivotOptions options;
    int m;
    int *basis;
    Inverse inverse;
    Rational *values, *costs, *y, *reduced_costs, *column, *ratio;
    GHashTable *visited; /* These are the bases since the objective last fell. */
    int pivots_made, choices_made;
    size_t bytes_kept;
    Pivot current; /* It refers to the working arrays above. */
} SimplexState;

/* Starts from the artificial basis, whose matrix is the identity. */
static SimplexState state_new(Arena *scratch, const StandardForm *form)
{
    int m = form->rows, width = form->columns + m;
    SimplexState state = {.form = form,
                          .m = m,
                          .basis = arena_array(scratch, int, m),
                          .inverse = inverse_new(scratch, form),
                          .values = rationals_copy(scratch, form->b, m),
                          .costs = rationals_new(scratch, width),
                          .y = rationals_new(scratch, m),
                          .reduced_costs = rationals_new(scratch, width),
                          .column = rationals_new(scratch, m),
                          .ratio = rationals_new(scratch, 2),
                          .visited =
                              arena_own(scratch, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                                        (GDestroyNotify)g_hash_table_unref)};
    for (int i = 0; i < m; i++)
        state.basis[i] = form->columns + i;
    return state;
}

static void solve_column(SimplexState *state, int k)
{
    inverse_solve_column(&state->inverse, k, state->column);
}

static void exchange(SimplexState *state, int row, int entering)
{
    Rational *t = &state->values[row];
    mpq_div(t, t, &state->column[row]);
    for (int i = 0; i < state->m; i++)
        if (i != row)
            rational_accumulate(&state->values[i], -1, &state->column[i], t, state->form->source.rounded);
    inverse_exchange(&state->inverse, row, state->column);
    state->basis[row] = entering;
}

static BasisCheck load_basis(SimplexState *state, const int *basis)
{
    if (!inverse_load(&state->inverse, basis))
        return BASIS_SINGULAR;
    memcpy(state->basis, basis, sizeof(int) * state->m);
    inverse_solve_values(&state->inverse, state->values);
    for (int i = 0; i < state->m; i++)
        if (mpq_sgn(&state->values[i]) < 0)
            return BASIS_INFEASIBLE;
    return BASIS_FEASIBLE;
}

BasisCheck basis_check(const StandardForm *form, const int *basis)
{
    g_autoptr(Arena) scratch = arena_new();
    SimplexState state = state_new(scratch, form);
    return load_basis(&state, basis);
}

/* A slack variable whose column is that of the artificial one takes its place. */
static void use_slacks(SimplexState *state)
{
    const StandardForm *form = state->form;
    for (int j = 0; j < form->columns; j++)
        if (form->column[j].kind == COLUMN_SLACK && form->row_sign[form->column[j].owner] > 0)
            state->basis[form->column[j].owner] = j;
}

/* A_βᵀy = c_β and r = c − Aᵀy */
static void price(SimplexState *state)
{
    for (int j = 0; j < state->m; j++)
        mpq_set_si(&state->y[j], 0, 1);
    for (int i = 0; i < state->m; i++)
        inverse_add_row(&state->inverse, i, &state->costs[state->basis[i]], state->y);
    for (int j = 0; j < state->current.columns; j++)
        mpq_set(&state->reduced_costs[j], &state->costs[j]);
    standard_form_subtract_rows(state->form, state->y, state->current.columns, state->reduced_costs);
    state->current.entering = state->current.leaving_row = -1;
    state->current.t_max = NULL;
    state->current.chosen = false;
    state->current.choices_before = state->choices_made;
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

/* Returns the row with the least ratio, or -1 if no row limits the entering variable. It also sets t_max. */
static int choose_leaving_row(SimplexState *state)
{
    Rational *least = state->ratio, *ratio = state->ratio + 1;
    const Pivot working = {.values = state->values, .column = state->column};
    int best = -1;
    for (int i = 0; i < state->m; i++) {
        if (!pivot_ratio(&working, i, ratio))
            continue;
        int order = best < 0 ? -1 : mpq_cmp(ratio, least);
        if (order < 0 || (order == 0 && state->current.bland && state->basis[i] < state->basis[best])) {
            best = i;
            mpq_set(least, ratio);
        }
    }
    state->current.t_max = best >= 0 ? least : NULL;
    return best;
}

static bool basis_recurs(SimplexState *state)
{
    char *members = g_strnfill(state->form->columns + state->m, '0');
    for (int i = 0; i < state->m; i++)
        members[state->basis[i]] = '1';
    return !g_hash_table_add(state->visited, members);
}

/* Returns the user's variables when the basic ones are sign·basic, and the variable `unit`, if any, is 1. */
static const Rational *variables_of(const SimplexState *state, int sign, const Rational *basic, int unit)
{
    g_autoptr(Arena) scratch = arena_new();
    Rational *all = rationals_new(scratch, state->form->columns + state->m);
    for (int i = 0; i < state->m; i++)
        rational_set_signed(&all[state->basis[i]], sign, &basic[i]);
    if (unit >= 0)
        mpq_set_si(&all[unit], 1, 1);
    return standard_form_variables(state->arena, state->form, all);
}

static const Rational *cost_of(const SimplexState *state)
{
    const LinearProgram *source = &state->form->source;
    Rational *cost = rationals_new(state->arena, 1);
    if (state->current.phase == 2)
        mpq_set(cost, &source->cost[source->n]);
    for (int i = 0; i < state->m; i++)
        rational_add_product(cost, 1, &state->costs[state->basis[i]], &state->values[i]);
    return cost;
}

static const Rational *copy_counted(SimplexState *state, const Rational *values, int count)
{
    state->bytes_kept += rationals_size(values, count);
    return rationals_copy(state->arena, values, count);
}

static void record(SimplexState *state)
{
    if (!state->options.pivots)
        return;
    Arena *arena = state->arena;
    Pivot pivot = state->current;
    pivot.basis = arena_copy(arena, state->basis, sizeof(int) * state->m);
    pivot.values = copy_counted(state, state->values, state->m);
    pivot.x = variables_of(state, 1, state->values, -1);
    state->bytes_kept +=
        2 * rationals_size(pivot.x, state->form->source.n); /* The direction takes as much. */
    pivot.cost = cost_of(state);
    pivot.y = copy_counted(state, state->y, state->m);
    pivot.reduced_costs = copy_counted(state, state->reduced_costs, pivot.columns);
    if (pivot.entering >= 0) {
        pivot.column = copy_counted(state, state->column, state->m);
        pivot.direction = variables_of(state, -1, state->column, pivot.entering);
    }
    pivot.t_max = pivot.t_max ? rationals_copy(arena, pivot.t_max, 1) : NULL;
    if (pivot.leaving_row >= 0) {
        Rational *t = rationals_new(arena, 1);
        pivot_ratio(&pivot, pivot.leaving_row, t);
        pivot.t = t;
    }
    g_array_append_val(state->options.pivots, pivot);
}

static void begin_phase(SimplexState *state, int phase)
{
    const StandardForm *form = state->form;
    state->current = (Pivot){.phase = phase,
                             .columns = form->columns + (phase == 1 ? state->m : 0),
                             .bland = state->options.rule == PIVOT_BLAND};
    for (int j = 0; j < state->current.columns; j++)
        if (phase == 1)
            mpq_set_si(&state->costs[j], j >= form->columns, 1);
        else
            mpq_set(&state->costs[j], &form->c[j]);
    g_hash_table_remove_all(state->visited);
}

/* The method is finite, but a Klee–Minty cube has more bases than memory holds. */
static bool must_stop(const SimplexState *state)
{
    return state->bytes_kept > MAX_BYTES_KEPT || work_is_cancelled();
}

/* Returns the row of a basic variable, or -1 for a non-basic one. */
static int row_of(const SimplexState *state, int column)
{
    int row = state->m - 1;
    while (row >= 0 && state->basis[row] != column)
        row--;
    return row;
}

/* Makes the user's exchanges, good or bad, until the choices run out or the point leaves the region. */
static Reason follow_choices(SimplexState *state)
{
    Pivot *current = &state->current;
    const PivotOptions *options = &state->options;
    for (;; state->choices_made += 2) {
        price(state);
        for (int i = 0; i < state->m; i++)
            current->infeasible = current->infeasible || mpq_sgn(&state->values[i]) < 0;
        int left = options->choice_count - state->choices_made;
        if (current->infeasible)
            return REASON_LEFT_REGION;
        if (choose_entering(state) < 0 && (left == 0 || current->phase == 1))
            return REASON_REDUCED_COSTS;
        if (left == 0)
            return REASON_AWAITING_CHOICE;
        if (must_stop(state))
            return REASON_LIMIT;
        int entering = options->choices[state->choices_made];
        if (entering >= current->columns || row_of(state, entering) >= 0)
            return REASON_UNUSABLE_CHOICE;
        current->entering = entering;
        current->chosen = true;
        solve_column(state, entering);
        if (choose_leaving_row(state) < 0 && mpq_sgn(&state->reduced_costs[entering]) < 0)
            return REASON_RAY;
        if (left == 1)
            return REASON_AWAITING_CHOICE;
        int row = row_of(state, options->choices[state->choices_made + 1]);
        if (row < 0 || mpq_sgn(&state->column[row]) == 0)
            return REASON_UNUSABLE_CHOICE;
        current->leaving_row = row;
        record(state);
        exchange(state, row, entering);
    }
}

/* Pivots until the phase ends. Its last basis is then priced, but not yet recorded. */
static Reason run_phase(SimplexState *state)
{
    Pivot *current = &state->current;
    if (state->options.rule == PIVOT_MANUAL)
        return follow_choices(state);
    for (;; state->pivots_made++) {
        current->cycling = !current->bland && basis_recurs(state);
        current->bland = current->bland || current->cycling;
        price(state);
        int entering = choose_entering(state);
        if (entering < 0)
            return REASON_REDUCED_COSTS;
        if (state->pivots_made == state->options.limit || must_stop(state))
            return REASON_LIMIT;
        current->entering = entering;
        solve_column(state, entering);
        current->leaving_row = choose_leaving_row(state);
        if (current->leaving_row < 0)
            return REASON_RAY;
        record(state);
        if (mpq_sgn(state->ratio) != 0)
            g_hash_table_remove_all(state->visited);
        exchange(state, current->leaving_row, entering);
    }
}

/* The rows are independent, so some column has a non-zero entry in each artificial variable's row. */
static bool drive_out_artificials(SimplexState *state)
{
    for (int row = 0; row < state->m; row++) {
        for (int j = 0; j < state->form->columns && state->basis[row] >= state->form->columns; j++) {
            if (must_stop(state))
                return false;
            solve_column(state, j);
            if (mpq_sgn(&state->column[row]) == 0)
                continue;
            state->current.entering = j;
            state->current.leaving_row = row;
            state->current.driving_out = true;
            mpq_set_si(state->ratio, 0, 1);
            state->current.t_max = state->ratio;
            record(state);
            exchange(state, row, j);
            price(state);
        }
    }
    state->current.driving_out = false;
    return true;
}

/* For L = f + Σuᵢgᵢ: a row gives −(its sign)·yᵢ, and the constraint −k·xⱼ ≤ 0 gives rⱼ/k. */
static const double *multipliers_of(const SimplexState *state)
{
    const StandardForm *form = state->form;
    double *u = vector_new(state->arena, form->source.m);
    for (int i = 0; i < state->m; i++)
        u[form->row_constraint[i]] = 0.0 - form->row_sign[i] * rational_to_double(&state->y[i]);
    for (int j = 0; j < form->source.n; j++) {
        int i = form->column[j].constraint;
        if (i >= 0)
            u[i] = rational_to_double(&state->reduced_costs[j]) /
                   -rational_to_double(&form->source.rows[i].coefficients[j]);
    }
    return u;
}

LinearSolution pivot_to_end(Arena *arena, const StandardForm *form, PivotOptions options)
{
    if (form->contradiction)
        return (LinearSolution){
            .outcome = {.reason = REASON_CONFLICT,
                        .multipliers = rationals_to_doubles(arena, form->contradiction, form->source.m)}};
    g_autoptr(Arena) scratch = arena_new();
    SimplexState state = state_new(scratch, form);
    state.arena = arena;
    state.options = options;
    const int *start = options.basis ? options.basis : form->slack_basis;
    if (work_is_cancelled() || (start && load_basis(&state, start) == BASIS_SINGULAR))
        return (LinearSolution){.outcome.reason = REASON_LIMIT};
    if (!start) {
        if (!options.pivots) /* The steps are not shown, so they need not be the textbook's. */
            use_slacks(&state);
        begin_phase(&state, 1);
        Reason end = run_phase(&state);
        bool finished = end == REASON_REDUCED_COSTS;
        bool feasible = finished && mpq_sgn(cost_of(&state)) == 0;
        if (feasible && !drive_out_artificials(&state))
            return (LinearSolution){.outcome.reason = REASON_LIMIT};
        record(&state);
        if (!finished)
            return (LinearSolution){.outcome.reason = end};
        if (!feasible)
            return (LinearSolution){
                .outcome = {.reason = REASON_PHASE_ONE, .multipliers = multipliers_of(&state)}};
    }
    begin_phase(&state, 2);
    LinearSolution solution = {.outcome.reason = run_phase(&state)};
    record(&state);
    if (state.current.infeasible)
        return solution;
    solution.x = variables_of(&state, 1, state.values, -1);
    solution.cost = cost_of(&state);
    solution.outcome.x = rationals_to_doubles(arena, solution.x, form->source.n);
    if (solution.outcome.reason == REASON_REDUCED_COSTS)
        solution.outcome.multipliers = multipliers_of(&state);
    if (solution.outcome.reason == REASON_RAY) {
        solution.ray = variables_of(&state, -1, state.column, state.current.entering);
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
