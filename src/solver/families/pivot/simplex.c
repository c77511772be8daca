/* The two-phase simplex method. lp/pivoting.c does the arithmetic; this file checks the user's basis, and
 * turns each pivot into an iterate with its steps. */
#include "base/i18n.h"
#include "solver/families/pivot/record.h"

static const char *simplex_check_applicable(const Problem *problem)
{
    return problem_is_linear(problem)
               ? NULL
               : _("the simplex method needs a linear objective and linear constraints");
}

static bool check_basis(const StandardForm *form, const Settings *settings, Diagnostic *error)
{
    Span span = settings->spans[SETTING_BASIS];
    if (settings->basis_count != form->rows)
        return diagnose(error, span, _("a basis has one variable for each row of the standard form, here %d"),
                        form->rows);
    for (int i = 0; i < form->rows; i++)
        if (settings->basis[i] >= form->columns)
            return diagnose(error, span, _("the variables of the standard form are numbered from 1 to %d"),
                            form->columns);
    BasisCheck check = basis_check(form, settings->basis);
    if (check == BASIS_SINGULAR)
        return diagnose(error, span, _("these columns are linearly dependent, so they are no basis"));
    return check == BASIS_FEASIBLE ||
           diagnose(error, span, _("this basis is not feasible: a basic variable is negative"));
}

static void add_pivot(Trace *trace, const Pivot *pivot)
{
    trace_add_iterate(trace, rationals_to_doubles(trace->arena, pivot->x, trace->problem->n))->record = pivot;
    if (trace_iterate_count(trace) == 1)
        trace_add_step(trace, STEP_STANDARD_FORM);
    if (trace_iterate_count(trace) == 1 && trace->problem->settings.basic_solutions) {
        PivotRecord *record = trace->record;
        record->basic_solutions = basic_solutions_of(trace->arena, record->form);
        trace_add_step(trace, STEP_BASIC_SOLUTIONS);
    }
    trace_add_step(trace, STEP_BASIS);
    if (!pivot->infeasible)
        trace_add_step(trace, STEP_ENTERING);
    if (pivot->entering >= 0 && !pivot->driving_out)
        trace_add_step(trace, STEP_RATIO_TEST);
    if (pivot->leaving_row >= 0)
        trace_add_step(trace, STEP_EXCHANGE);
}

static bool simplex_run(Trace *trace, Diagnostic *error)
{
    const Problem *problem = trace->problem;
    const Settings *settings = &problem->settings;
    Arena *arena = trace->arena;
    LinearProgram linear = linear_program_of(arena, &trace->program);
    for (int i = 0; i < problem->m; i++)
        linear.rows[i].written_reversed = problem->constraints[i].relation == RELATION_AT_LEAST;
    PivotRecord *record = trace->record;
    record->form = standard_form_of(arena, &linear, settings->basis != NULL);
    if (settings->basis && !record->form->contradiction && !check_basis(record->form, settings, error))
        return false;

    PivotOptions options = {.basis = settings->basis,
                            .rule = settings->pivot,
                            .limit =
                                settings->given[SETTING_ITERATIONS] ? settings->iterations : MAX_ITERATIONS,
                            .pivots = arena_list(arena, sizeof(Pivot)),
                            .choices = settings->choices,
                            .choice_count = settings->choice_count};
    LinearSolution solution = pivot_to_end(arena, record->form, options);
    for (guint k = 0; k < options.pivots->len; k++)
        add_pivot(trace, &g_array_index(options.pivots, Pivot, k));
    if (solution.outcome.reason == REASON_REDUCED_COSTS)
        record->sensitivity = sensitivity_of(arena, problem, record->form,
                                             pivot_of(trace_iterate(trace, trace_iterate_count(trace) - 1)));
    if (record->sensitivity) {
        if (record->form->rows > 0)
            trace_add_step(trace, STEP_DUAL_PROGRAM);
        trace_add_step(trace, STEP_RANGES);
    }
    trace_conclude(trace, solution.outcome);
    if (solution.x && problem_is_exact(problem))
        trace_set_exact(trace, solution.x, solution.cost);
    return true;
}

static const char *simplex_why_idle(const Problem *problem, SettingKey key)
{
    return key == SETTING_CHOICES && problem->settings.pivot != PIVOT_MANUAL ? _("it is for “pivot: manual”")
                                                                             : NULL;
}

const Method simplex_method = {
    .id = "simplex",
    .name = N_("Simplex method"),
    .family = &pivot_family,
    .start = START_NONE,
    .settings = (const SettingKey[]){SETTING_ITERATIONS, SETTING_BASIS, SETTING_PIVOT, SETTING_CHOICES,
                                     SETTING_TABLEAUX, SETTING_BASIC_SOLUTIONS, SETTING_COUNT},
    .steps = pivot_steps,
    .check_applicable = simplex_check_applicable,
    .why_idle = simplex_why_idle,
    .run = simplex_run,
};
