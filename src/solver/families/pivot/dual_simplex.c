/* The dual simplex method. lp/dual_pivoting.c does the arithmetic; this file finds the first basis, and
 * turns each pivot into an iterate with its steps. */
#include "base/cancel.h"
#include "base/i18n.h"
#include "solver/families/pivot/run.h"

/* Whether the method applies must be quick to ask. With a larger matrix, only the run tries the first basis.
 */
enum { MAX_ENTRIES_CHECKED = 2500 };

/* Returns the slack and surplus variables, or NULL if a row has none. In an equation, the last variable that
 * occurs in no other row counts as one. */
static const int *slack_basis_of(Arena *arena, const StandardForm *form)
{
    int *basis = arena_array(arena, int, form->rows);
    for (int i = 0; i < form->rows; i++)
        basis[i] = -1;
    for (int j = 0; j < form->columns; j++) {
        int row = standard_form_only_row(form, j);
        if (row >= 0 && form->column[j].kind != COLUMN_NEGATIVE_PART)
            basis[row] = j;
    }
    for (int i = 0; i < form->rows; i++)
        if (basis[i] < 0)
            return NULL;
    return basis;
}

/* Returns why the method cannot start from that basis, translated; or NULL if it can. */
static const char *check_slack_basis(const StandardForm *form, const int *basis)
{
    if (form->contradiction)
        return NULL;
    if (!basis)
        return _(
            "an equation has no slack variable, so the dual simplex method needs a dual feasible “basis” to start from");
    /* A check that was cancelled has shown nothing. */
    if (!basis_check(form, basis).is_dual_feasible && !work_is_cancelled())
        return _(
            "the slack basis has a negative reduced cost, so the dual simplex method needs a dual feasible “basis” to start from");
    return NULL;
}

static const char *dual_simplex_check_applicable(const Problem *problem)
{
    if (!problem_is_linear(problem))
        return _("the dual simplex method needs a linear objective and linear constraints");
    if (problem->settings.basis || problem->m * (problem->n + problem->m) > MAX_ENTRIES_CHECKED)
        return NULL;
    g_autoptr(Arena) arena = arena_new();
    LinearProgram linear = written_program_of(arena, problem);
    const StandardForm *form = standard_form_of(arena, &linear, true);
    return check_slack_basis(form, slack_basis_of(arena, form));
}

static bool check_basis(const StandardForm *form, const Settings *settings, const int *basis,
                        Diagnostic *error)
{
    if (!settings->basis) {
        const char *refusal = check_slack_basis(form, basis);
        return !refusal || diagnose(error, settings->spans[SETTING_METHOD], _("%s; try “%s”"), refusal,
                                    simplex_method.id);
    }
    BasisCheck check = {0};
    if (!check_given_basis(form, settings, &check, error))
        return false;
    if (check.is_dual_feasible)
        return true;
    const char *refusal = _("this basis is not dual feasible: a reduced cost is negative");
    if (check.is_feasible)
        return diagnose(error, settings->spans[SETTING_BASIS], _("%s; try “%s”"), refusal, simplex_method.id);
    return diagnose(error, settings->spans[SETTING_BASIS], "%s", refusal);
}

static void add_pivot(Trace *trace, const Pivot *pivot)
{
    pivot_add_iterate(trace, pivot);
    trace_add_step(trace, STEP_BASIS);
    if (!pivot->dual_infeasible)
        trace_add_step(trace, STEP_LEAVING);
    if (pivot->leaving_row >= 0)
        trace_add_step(trace, STEP_DUAL_RATIO_TEST);
    if (pivot->entering >= 0)
        trace_add_step(trace, STEP_EXCHANGE);
}

static bool dual_simplex_run(Trace *trace, Diagnostic *error)
{
    const Settings *settings = &trace->problem->settings;
    Arena *arena = trace->arena;
    PivotRecord *record = trace->record;
    LinearProgram linear = written_program_of(arena, trace->problem);
    record->form = standard_form_of(arena, &linear, true);
    PivotOptions options = pivot_options_of(trace);
    options.basis = settings->basis ? settings->basis : slack_basis_of(arena, record->form);
    if (!record->form->contradiction && !check_basis(record->form, settings, options.basis, error))
        return false;

    LinearSolution solution = dual_pivot_to_end(arena, record->form, options);
    for (guint k = 0; k < options.pivots->len; k++)
        add_pivot(trace, &g_array_index(options.pivots, Pivot, k));
    pivot_conclude(trace, solution);
    return true;
}

const Method dual_simplex_method = {
    .id = "dual-simplex",
    .name = N_("Dual simplex method"),
    .family = &pivot_family,
    .start = START_NONE,
    .settings = (const SettingKey[]){SETTING_ITERATIONS, SETTING_BASIS, SETTING_PIVOT, SETTING_CHOICES,
                                     SETTING_TABLEAUX, SETTING_BASIC_SOLUTIONS, SETTING_COUNT},
    .steps =
        (const StepKind[]){STEP_STANDARD_FORM, STEP_BASIC_SOLUTIONS, STEP_BASIS, STEP_LEAVING,
                           STEP_DUAL_RATIO_TEST, STEP_EXCHANGE, STEP_DUAL_PROGRAM, STEP_RANGES, STEP_VERDICT},
    .check_applicable = dual_simplex_check_applicable,
    .why_idle = pivot_why_idle,
    .run = dual_simplex_run,
};
