/* Gomory's cutting-plane method. The LP is solved by the simplex method. While its optimum is fractional, a
 * cut from lp/gomory.c is added, and dual pivots lead to the next optimum. Each optimum is an iterate. */
#include "base/i18n.h"
#include "solver/families/pivot/run.h"
#include "solver/lp/vertex.h"

/* Every cut stays as a row, and the digits of a cut can double from one to the next. */
enum { MAX_CUTS = 500, MAX_CUT_DIGITS = 60 };

static const char *cutting_planes_check_applicable(const Problem *problem)
{
    if (!problem_is_linear(problem))
        return _("the cutting-plane method needs a linear objective and linear constraints");
    for (int j = 0; j < problem->n; j++)
        if (!problem->integer[j])
            return _("the cutting-plane method needs all the variables to be integers");
    for (int i = 0; i < problem->m; i++)
        if (!problem->constraints[i].g.quadratic->exact)
            return _("the cutting-plane method needs constraints with rational coefficients");
    return NULL;
}

static bool is_integer_point(const Pivot *pivot)
{
    for (int j = 0; j < pivot->form->source.n; j++)
        if (!rational_is_whole(&pivot->x[j]))
            return false;
    return true;
}

/* Returns an optimal basis with its numbers, or NULL if the work is cancelled. */
static const Pivot *optimum_at(Arena *arena, const StandardForm *form, const int *basis)
{
    PivotOptions options = {.basis = basis, .pivots = arena_list(arena, sizeof(Pivot))};
    dual_pivot_to_end(arena, form, options);
    return options.pivots->len > 0 ? &g_array_index(options.pivots, Pivot, 0) : NULL;
}

/* A cut needs a vertex, so free variables enter the basis of a fractional optimum. */
static const Pivot *vertex_of(Arena *arena, const Pivot *optimum)
{
    while (!is_integer_point(optimum)) {
        const int *basis = basis_with_free_variable(arena, optimum);
        const Pivot *next = basis ? optimum_at(arena, optimum->form, basis) : NULL;
        if (!next)
            break;
        optimum = next;
    }
    return optimum;
}

static bool is_too_long(const GomoryCut *cut, int n)
{
    for (int j = 0; j <= n; j++)
        if (rational_digits(&cut->lowest[j]) > MAX_CUT_DIGITS)
            return true;
    return false;
}

/* Returns the cut that the rule or the user takes; or NULL, with the reason why the run ends. */
static const GomoryCut *choose_cut(Trace *trace, const Pivot *optimum, Reason *end)
{
    PivotRecord *record = trace->record;
    const Settings *settings = &trace->problem->settings;
    *end = REASON_REDUCED_COSTS;
    if (is_integer_point(optimum))
        return NULL;
    *end = REASON_LIMIT;
    if (trace_iterate_count(trace) > MIN(settings->iterations, MAX_CUTS) || trace_must_stop(trace))
        return NULL;
    *end = REASON_STALLED;
    const GomoryCut *cut = gomory_cut_by_rule(trace->arena, optimum);
    if (!cut || is_too_long(cut, trace->problem->n))
        return NULL;
    if (settings->pivot != PIVOT_MANUAL)
        return cut;
    record->next_choice = CHOICE_SOURCE_ROW;
    *end = REASON_AWAITING_CHOICE;
    if (record->choices_made == settings->choice_count)
        return NULL;
    *end = REASON_UNUSABLE_CHOICE;
    int row = basis_row_of(optimum->form, optimum, settings->choices[record->choices_made]);
    cut = row >= 0 ? gomory_cut_from(trace->arena, optimum, row) : NULL;
    record->choices_made += cut != NULL;
    return cut;
}

/* Adds the round's cut with its slack variable basic, and pivots. Returns how that ends. */
static Reason solve_with_cut(Trace *trace, const Pivot *optimum, CutRound *round)
{
    PivotRecord *record = trace->record;
    const StandardForm *form = standard_form_with_cut(trace->arena, optimum->form, round->cut);
    int *basis = arena_array(trace->arena, int, form->rows);
    memcpy(basis, optimum->basis, sizeof(int) * optimum->form->rows);
    basis[form->rows - 1] = form->columns - 1;
    PivotOptions options = pivot_options_of(trace);
    options.basis = basis;
    options.limit = MAX_ITERATIONS;
    if (options.rule == PIVOT_MANUAL) {
        options.choices += record->choices_made;
        options.choice_count -= record->choices_made;
    }
    LinearSolution solution = dual_pivot_to_end(trace->arena, form, options);
    record->choices_made += solution.choices_made;
    round->pivots = &g_array_index(options.pivots, Pivot, 0);
    round->pivot_count = (int)options.pivots->len;
    if (round->pivot_count > 0)
        pivot_note_last(trace, &round->pivots[round->pivot_count - 1]);
    return solution.outcome.reason;
}

static void add_steps(Trace *trace, const CutRound *round)
{
    trace_add_step(trace, STEP_BASIS);
    trace_add_step(trace, STEP_SOURCE_ROW);
    if (round->pivot_count == 0)
        return;
    trace_add_step(trace, STEP_SPLIT);
    trace_add_step(trace, STEP_CUT);
    for (int k = 0; k < round->pivot_count; k++)
        if (round->pivots[k].leaving_row >= 0)
            trace_add_step(trace, STEP_DUAL_PIVOT);
}

/* Cuts until the run ends, and returns why it does. */
static Reason cut_from(Trace *trace, const Pivot *optimum)
{
    PivotRecord *record = trace->record;
    GArray *rounds = arena_list(trace->arena, sizeof(CutRound));
    record->rounds = rounds;
    for (;;) {
        const Pivot *vertex = vertex_of(trace->arena, optimum);
        pivot_add_iterate(trace, vertex);
        Reason end = REASON_LIMIT;
        CutRound round = {.cut = choose_cut(trace, vertex, &end), .entered_free_variable = vertex != optimum};
        if (round.cut)
            end = solve_with_cut(trace, vertex, &round);
        g_array_append_val(rounds, round);
        add_steps(trace, &round);
        if (!round.cut || end != REASON_REDUCED_COSTS)
            return end;
        optimum = record->last;
    }
}

/* The LP has no optimum. The weights of a conflict are those of the scaled rows, and are turned into the
 * user's. */
static void conclude_without_optimum(Trace *trace, LinearSolution solution)
{
    const PivotRecord *record = trace->record;
    if (reason_status(solution.outcome.reason) == STATUS_INFEASIBLE) {
        double *weights = arena_doubles(trace->arena, solution.outcome.multipliers, trace->problem->m);
        for (int i = 0; i < trace->problem->m; i++)
            weights[i] *= rational_to_double(&record->scales[i]);
        solution.outcome = (Outcome){.reason = REASON_CONFLICT, .multipliers = weights};
    }
    pivot_conclude(trace, solution);
}

static bool cutting_planes_run(Trace *trace, Diagnostic *error)
{
    Arena *arena = trace->arena;
    PivotRecord *record = trace->record;
    LinearProgram linear = written_program_of(arena, trace->problem);
    linear.rounded = false; /* Only the objective can be, and a cut must be exact. */
    record->scales = scale_rows_to_integers(arena, &linear);
    record->form = standard_form_of(arena, &linear, true);

    /* The pivots are listed, so that they are those of the simplex method as it is shown. */
    g_autoptr(Arena) scratch = arena_new();
    LinearSolution first = pivot_to_end(
        arena, standard_form_of(scratch, &linear, false),
        (PivotOptions){.rule = trace->problem->settings.pivot == PIVOT_BLAND ? PIVOT_BLAND : PIVOT_DANTZIG,
                       .limit = MAX_ITERATIONS,
                       .pivots = arena_list(scratch, sizeof(Pivot))});
    if (first.outcome.reason != REASON_REDUCED_COSTS) {
        conclude_without_optimum(trace, first);
        return true;
    }
    const Pivot *optimum = optimum_at(arena, record->form, first.basis);
    Reason end = optimum ? cut_from(trace, optimum) : REASON_LIMIT;
    bool has_point = end == REASON_REDUCED_COSTS;
    trace_conclude(
        trace, (Outcome){.reason = end,
                         .x = has_point ? trace_iterate(trace, trace_iterate_count(trace) - 1)->x : NULL});
    if (has_point && problem_is_exact(trace->problem))
        trace_set_exact(trace, record->last->x, record->last->cost);
    return true;
}

const Method cutting_planes_method = {
    .id = "cutting-planes",
    .name = N_("Cutting-plane method"),
    .family = &pivot_family,
    .start = START_NONE,
    .handles_integers = true,
    .settings = (const SettingKey[]){SETTING_ITERATIONS, SETTING_PIVOT, SETTING_CHOICES, SETTING_TABLEAUX,
                                     SETTING_COUNT},
    .steps = (const StepKind[]){STEP_STANDARD_FORM, STEP_BASIS, STEP_SOURCE_ROW, STEP_SPLIT, STEP_CUT,
                                STEP_DUAL_PIVOT, STEP_VERDICT},
    .check_applicable = cutting_planes_check_applicable,
    .why_idle = pivot_why_idle,
    .run = cutting_planes_run,
};
