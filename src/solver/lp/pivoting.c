#include "solver/lp/pivoting.h"

#include "solver/lp/inverse.h"

typedef struct {
    Arena *arena; /* of the results */
    const StandardForm *form;
    PivotOptions options;
    int m;
    int *basis;
    Inverse inverse;
    Rational *values, *costs, *y, *reduced_costs, *column, *ratio;
    GHashTable *met; /* the bases since the objective last fell */
    int pivots_made, choices_made;
    size_t bytes_kept;
    Pivot now; /* refers to the working arrays above */
} SimplexState;

/* Starts from the artificial basis, whose matrix is the identity. */
static SimplexState tableau_new(Arena *scratch, const StandardForm *form)
{
    int m = form->rows, width = form->columns + m;
    SimplexState tableau = {.form = form,
                            .m = m,
                            .basis = arena_array(scratch, int, m),
                            .inverse = inverse_new(scratch, form),
                            .values = rationals_copy(scratch, form->b, m),
                            .costs = rationals_new(scratch, width),
                            .y = rationals_new(scratch, m),
                            .reduced_costs = rationals_new(scratch, width),
                            .column = rationals_new(scratch, m),
                            .ratio = rationals_new(scratch, 2),
                            .met = arena_own(scratch,
                                             g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                                             (GDestroyNotify)g_hash_table_unref)};
    for (int i = 0; i < m; i++)
        tableau.basis[i] = form->columns + i;
    return tableau;
}

static void solve_column(SimplexState *tableau, int k)
{
    inverse_solve_column(&tableau->inverse, k, tableau->column);
}

static void exchange(SimplexState *tableau, int row, int entering)
{
    Rational *t = &tableau->values[row];
    mpq_div(t, t, &tableau->column[row]);
    for (int i = 0; i < tableau->m; i++)
        if (i != row)
            rational_accumulate(&tableau->values[i], -1, &tableau->column[i], t,
                                tableau->form->source.rounded);
    inverse_exchange(&tableau->inverse, row, tableau->column);
    tableau->basis[row] = entering;
}

static BasisCheck load_basis(SimplexState *tableau, const int *basis)
{
    if (!inverse_load(&tableau->inverse, basis))
        return BASIS_SINGULAR;
    memcpy(tableau->basis, basis, sizeof(int) * tableau->m);
    inverse_solve_values(&tableau->inverse, tableau->values);
    for (int i = 0; i < tableau->m; i++)
        if (mpq_sgn(&tableau->values[i]) < 0)
            return BASIS_INFEASIBLE;
    return BASIS_FEASIBLE;
}

BasisCheck basis_check(const StandardForm *form, const int *basis)
{
    g_autoptr(Arena) scratch = arena_new();
    SimplexState tableau = tableau_new(scratch, form);
    return load_basis(&tableau, basis);
}

/* A slack variable whose column is that of the artificial one takes its place. */
static void use_slacks(SimplexState *tableau)
{
    const StandardForm *form = tableau->form;
    for (int j = 0; j < form->columns; j++)
        if (form->column[j].kind == COLUMN_SLACK && form->row_sign[form->column[j].owner] > 0)
            tableau->basis[form->column[j].owner] = j;
}

/* A_βᵀy = c_β and r = c − Aᵀy */
static void price(SimplexState *tableau)
{
    for (int j = 0; j < tableau->m; j++)
        mpq_set_si(&tableau->y[j], 0, 1);
    for (int i = 0; i < tableau->m; i++)
        inverse_add_row(&tableau->inverse, i, &tableau->costs[tableau->basis[i]], tableau->y);
    for (int j = 0; j < tableau->now.columns; j++)
        mpq_set(&tableau->reduced_costs[j], &tableau->costs[j]);
    standard_form_subtract_rows(tableau->form, tableau->y, tableau->now.columns, tableau->reduced_costs);
    tableau->now.entering = tableau->now.leaving_row = -1;
    tableau->now.t_max = NULL;
    tableau->now.chosen = false;
    tableau->now.choices_before = tableau->choices_made;
}

static int choose_entering(const SimplexState *tableau)
{
    const Rational *r = tableau->reduced_costs;
    int best = -1;
    for (int j = 0; j < tableau->now.columns; j++)
        if (mpq_sgn(&r[j]) < 0 && (best < 0 || (!tableau->now.bland && mpq_cmp(&r[j], &r[best]) < 0)))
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
static int choose_leaving_row(SimplexState *tableau)
{
    Rational *least = tableau->ratio, *ratio = tableau->ratio + 1;
    const Pivot working = {.values = tableau->values, .column = tableau->column};
    int best = -1;
    for (int i = 0; i < tableau->m; i++) {
        if (!pivot_ratio(&working, i, ratio))
            continue;
        int order = best < 0 ? -1 : mpq_cmp(ratio, least);
        if (order < 0 || (order == 0 && tableau->now.bland && tableau->basis[i] < tableau->basis[best])) {
            best = i;
            mpq_set(least, ratio);
        }
    }
    tableau->now.t_max = best >= 0 ? least : NULL;
    return best;
}

static bool basis_was_met(SimplexState *tableau)
{
    char *members = g_strnfill(tableau->form->columns + tableau->m, '0');
    for (int i = 0; i < tableau->m; i++)
        members[tableau->basis[i]] = '1';
    return !g_hash_table_add(tableau->met, members);
}

/* The user's variables when the basic ones are sign·basic, and the variable `unit`, if any, is 1. */
static const Rational *variables_of(const SimplexState *tableau, int sign, const Rational *basic, int unit)
{
    g_autoptr(Arena) scratch = arena_new();
    Rational *all = rationals_new(scratch, tableau->form->columns + tableau->m);
    for (int i = 0; i < tableau->m; i++)
        (sign < 0 ? mpq_neg : mpq_set)(&all[tableau->basis[i]], &basic[i]);
    if (unit >= 0)
        mpq_set_si(&all[unit], 1, 1);
    return standard_form_variables(tableau->arena, tableau->form, all);
}

static const Rational *cost_of(const SimplexState *tableau)
{
    const LinearProgram *source = &tableau->form->source;
    Rational *cost = rationals_new(tableau->arena, 1);
    if (tableau->now.phase == 2)
        mpq_set(cost, &source->cost[source->n]);
    for (int i = 0; i < tableau->m; i++)
        rational_add_product(cost, 1, &tableau->costs[tableau->basis[i]], &tableau->values[i]);
    return cost;
}

static const Rational *keep(SimplexState *tableau, const Rational *values, int count)
{
    tableau->bytes_kept += rationals_size(values, count);
    return rationals_copy(tableau->arena, values, count);
}

static void record(SimplexState *tableau)
{
    if (!tableau->options.pivots)
        return;
    Arena *arena = tableau->arena;
    Pivot pivot = tableau->now;
    pivot.basis = arena_copy(arena, tableau->basis, sizeof(int) * tableau->m);
    pivot.values = keep(tableau, tableau->values, tableau->m);
    pivot.x = variables_of(tableau, 1, tableau->values, -1);
    tableau->bytes_kept += 2 * rationals_size(pivot.x, tableau->form->source.n); /* and its direction */
    pivot.cost = cost_of(tableau);
    pivot.y = keep(tableau, tableau->y, tableau->m);
    pivot.reduced_costs = keep(tableau, tableau->reduced_costs, pivot.columns);
    if (pivot.entering >= 0) {
        pivot.column = keep(tableau, tableau->column, tableau->m);
        pivot.direction = variables_of(tableau, -1, tableau->column, pivot.entering);
    }
    pivot.t_max = pivot.t_max ? rationals_copy(arena, pivot.t_max, 1) : NULL;
    if (pivot.leaving_row >= 0) {
        Rational *t = rationals_new(arena, 1);
        pivot_ratio(&pivot, pivot.leaving_row, t);
        pivot.t = t;
    }
    g_array_append_val(tableau->options.pivots, pivot);
}

static void begin_phase(SimplexState *tableau, int phase)
{
    const StandardForm *form = tableau->form;
    tableau->now = (Pivot){.phase = phase,
                           .columns = form->columns + (phase == 1 ? tableau->m : 0),
                           .bland = tableau->options.rule == PIVOT_BLAND};
    for (int j = 0; j < tableau->now.columns; j++)
        if (phase == 1)
            mpq_set_si(&tableau->costs[j], j >= form->columns, 1);
        else
            mpq_set(&tableau->costs[j], &form->c[j]);
    g_hash_table_remove_all(tableau->met);
}

/* The method is finite, but a Klee–Minty cube has more bases than memory holds. */
static bool must_stop(const SimplexState *tableau)
{
    return tableau->bytes_kept > MAX_BYTES_KEPT || work_is_cancelled();
}

/* -1 if it is not basic. */
static int row_of(const SimplexState *tableau, int column)
{
    int row = tableau->m - 1;
    while (row >= 0 && tableau->basis[row] != column)
        row--;
    return row;
}

/* Makes the user's exchanges, good or bad, until the choices run out or the point leaves the region. */
static Reason follow_choices(SimplexState *tableau)
{
    Pivot *now = &tableau->now;
    const PivotOptions *options = &tableau->options;
    for (;; tableau->choices_made += 2) {
        price(tableau);
        for (int i = 0; i < tableau->m; i++)
            now->infeasible = now->infeasible || mpq_sgn(&tableau->values[i]) < 0;
        int left = options->choice_count - tableau->choices_made;
        if (now->infeasible)
            return REASON_LEFT_REGION;
        if (choose_entering(tableau) < 0 && (left == 0 || now->phase == 1))
            return REASON_REDUCED_COSTS;
        if (left == 0)
            return REASON_AWAITING_CHOICE;
        if (must_stop(tableau))
            return REASON_LIMIT;
        int entering = options->choices[tableau->choices_made];
        if (entering >= now->columns || row_of(tableau, entering) >= 0)
            return REASON_UNUSABLE_CHOICE;
        now->entering = entering;
        now->chosen = true;
        solve_column(tableau, entering);
        if (choose_leaving_row(tableau) < 0 && mpq_sgn(&tableau->reduced_costs[entering]) < 0)
            return REASON_RAY;
        if (left == 1)
            return REASON_AWAITING_CHOICE;
        int row = row_of(tableau, options->choices[tableau->choices_made + 1]);
        if (row < 0 || mpq_sgn(&tableau->column[row]) == 0)
            return REASON_UNUSABLE_CHOICE;
        now->leaving_row = row;
        record(tableau);
        exchange(tableau, row, entering);
    }
}

/* The last basis of the phase is priced but not yet recorded. */
static Reason run_phase(SimplexState *tableau)
{
    Pivot *now = &tableau->now;
    if (tableau->options.rule == PIVOT_MANUAL)
        return follow_choices(tableau);
    for (;; tableau->pivots_made++) {
        now->cycling = !now->bland && basis_was_met(tableau);
        now->bland = now->bland || now->cycling;
        price(tableau);
        int entering = choose_entering(tableau);
        if (entering < 0)
            return REASON_REDUCED_COSTS;
        if (tableau->pivots_made == tableau->options.limit || must_stop(tableau))
            return REASON_LIMIT;
        now->entering = entering;
        solve_column(tableau, entering);
        now->leaving_row = choose_leaving_row(tableau);
        if (now->leaving_row < 0)
            return REASON_RAY;
        record(tableau);
        if (mpq_sgn(tableau->ratio) != 0)
            g_hash_table_remove_all(tableau->met);
        exchange(tableau, now->leaving_row, entering);
    }
}

/* The rows are independent, so some column has a non-zero entry in each artificial variable's row. */
static bool drive_out_artificials(SimplexState *tableau)
{
    for (int row = 0; row < tableau->m; row++) {
        for (int j = 0; j < tableau->form->columns && tableau->basis[row] >= tableau->form->columns; j++) {
            if (must_stop(tableau))
                return false;
            solve_column(tableau, j);
            if (mpq_sgn(&tableau->column[row]) == 0)
                continue;
            tableau->now.entering = j;
            tableau->now.leaving_row = row;
            tableau->now.driving_out = true;
            mpq_set_si(tableau->ratio, 0, 1);
            tableau->now.t_max = tableau->ratio;
            record(tableau);
            exchange(tableau, row, j);
            price(tableau);
        }
    }
    tableau->now.driving_out = false;
    return true;
}

/* For L = f + Σuᵢgᵢ: a row gives −(its sign)·yᵢ, and the condition −k·xⱼ ≤ 0 gives rⱼ/k. */
static const double *multipliers_of(const SimplexState *tableau)
{
    const StandardForm *form = tableau->form;
    double *u = vector_new(tableau->arena, form->source.m);
    for (int i = 0; i < tableau->m; i++)
        u[form->row_constraint[i]] = 0.0 - form->row_sign[i] * rational_to_double(&tableau->y[i]);
    for (int j = 0; j < form->source.n; j++) {
        int i = form->column[j].constraint;
        if (i >= 0)
            u[i] = rational_to_double(&tableau->reduced_costs[j]) /
                   -rational_to_double(&form->source.rows[i].coefficients[j]);
    }
    return u;
}

LinearSolution pivot_to_end(Arena *arena, const StandardForm *form, PivotOptions options)
{
    if (form->contradiction)
        return (LinearSolution){{REASON_CONFLICT, .multipliers = rationals_to_doubles(
                                                      arena, form->contradiction, form->source.m)}};
    g_autoptr(Arena) scratch = arena_new();
    SimplexState tableau = tableau_new(scratch, form);
    tableau.arena = arena;
    tableau.options = options;
    const int *start = options.basis ? options.basis : form->slack_basis;
    if (work_is_cancelled() || (start && load_basis(&tableau, start) == BASIS_SINGULAR))
        return (LinearSolution){{REASON_LIMIT}};
    if (!start) {
        if (!options.pivots) /* nobody sees the steps, so they need not be the textbook's */
            use_slacks(&tableau);
        begin_phase(&tableau, 1);
        Reason end = run_phase(&tableau);
        bool finished = end == REASON_REDUCED_COSTS;
        bool feasible = finished && mpq_sgn(cost_of(&tableau)) == 0;
        if (feasible && !drive_out_artificials(&tableau))
            return (LinearSolution){{REASON_LIMIT}};
        record(&tableau);
        if (!finished)
            return (LinearSolution){{end}};
        if (!feasible)
            return (LinearSolution){{REASON_PHASE_ONE, .multipliers = multipliers_of(&tableau)}};
    }
    begin_phase(&tableau, 2);
    LinearSolution solution = {{run_phase(&tableau)}};
    record(&tableau);
    if (tableau.now.infeasible)
        return solution;
    solution.x = variables_of(&tableau, 1, tableau.values, -1);
    solution.cost = cost_of(&tableau);
    solution.outcome.x = rationals_to_doubles(arena, solution.x, form->source.n);
    if (solution.outcome.reason == REASON_REDUCED_COSTS)
        solution.outcome.multipliers = multipliers_of(&tableau);
    if (solution.outcome.reason == REASON_RAY) {
        solution.ray = variables_of(&tableau, -1, tableau.column, tableau.now.entering);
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
