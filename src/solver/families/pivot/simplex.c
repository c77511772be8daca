/* The two-phase simplex method. lp/pivoting.c does the arithmetic; this file finds the first basis, and
 * turns each pivot into an iterate with its steps. */
#include "base/i18n.h"
#include "problem/edit.h"
#include "solver/families/pivot/run.h"
#include "solver/lp/vertex.h"

/* A ray is not shown from a vertex with a larger coordinate than this, if the run has passed a nearer one. */
static const double MAX_MODEST_COORDINATE = 1e4;

static const char *simplex_check_applicable(const Problem *problem)
{
    return problem_is_linear(problem)
               ? NULL
               : _("the simplex method needs a linear objective and linear constraints");
}

static bool check_basis(const StandardForm *form, const Problem *problem, Diagnostic *error)
{
    const Settings *settings = &problem->settings;
    BasisCheck check = {0};
    if (!check_given_basis(form, settings, &check, error))
        return false;
    if (check.is_feasible)
        return true;
    Span span = settings->spans[SETTING_BASIS];
    if (!check.is_dual_feasible)
        return diagnose(error, span, _("this basis is not feasible: a basic variable is negative"));
    diagnose(
        error, span,
        _("this basis is not feasible: a basic variable is negative; but no reduced cost is, so the dual simplex method can start from it: try “method: %s”"),
        dual_simplex_method.id);
    g_autofree char *text = edit_setting(problem->text, SETTING_METHOD, dual_simplex_method.id);
    return diagnostic_set_fix(error, (Span){.start = 0, .end = (int)strlen(problem->text)}, text,
                              _("Use the Dual Simplex Method"));
}

static bool start_is_overridden(const Settings *settings)
{
    return settings->basis || settings->choice_count > 0;
}

/* Returns the basis of the setting `start`, and sets the form that it belongs to; or returns NULL. */
static const int *basis_of_start(Arena *arena, const Problem *problem, const LinearProgram *linear,
                                 const StandardForm **form)
{
    if (!problem->settings.start || start_is_overridden(&problem->settings))
        return NULL;
    *form = standard_form_of(arena, linear, true);
    return (*form)->contradiction ? NULL : basis_at_vertex(arena, *form, problem->settings.start);
}

static void add_pivot(Trace *trace, const Pivot *pivot)
{
    pivot_add_iterate(trace, pivot);
    trace_add_step(trace, STEP_BASIS);
    if (!pivot->infeasible)
        trace_add_step(trace, STEP_ENTERING);
    if (pivot->entering >= 0 && !pivot->driving_out)
        trace_add_step(trace, STEP_RATIO_TEST);
    if (pivot->leaving_row >= 0)
        trace_add_step(trace, STEP_EXCHANGE);
}

/* The region is convex, so its ray can start from any of its points. */
static void start_ray_nearby(const Trace *trace, LinearSolution *solution)
{
    int n = trace->problem->n;
    for (int k = trace_iterate_count(trace) - 2; k >= 0; k--) {
        const Iterate *iterate = trace_iterate(trace, k);
        double size = vector_max_norm(solution->outcome.x, n);
        if (size > MAX_MODEST_COORDINATE && pivot_of(iterate)->phase == 2 &&
            vector_max_norm(iterate->x, n) < size) {
            solution->outcome.x = iterate->x;
            solution->x = pivot_of(iterate)->x;
            solution->cost = pivot_of(iterate)->cost;
        }
    }
}

static bool simplex_run(Trace *trace, Diagnostic *error)
{
    const Problem *problem = trace->problem;
    const Settings *settings = &problem->settings;
    Arena *arena = trace->arena;
    PivotRecord *record = trace->record;
    LinearProgram linear = written_program_of(arena, problem);
    PivotOptions options = pivot_options_of(trace);
    options.basis = basis_of_start(arena, problem, &linear, &record->form);
    record->starts_at_vertex = options.basis != NULL;
    if (settings->basis) {
        options.basis = settings->basis;
        record->form = standard_form_of(arena, &linear, true);
        if (!record->form->contradiction && !check_basis(record->form, problem, error))
            return false;
    } else if (!options.basis) {
        record->form = settings->artificial == ARTIFICIAL_NEEDED
                           ? standard_form_with_few_artificials(arena, &linear)
                           : standard_form_of(arena, &linear, false);
    }

    LinearSolution solution = pivot_to_end(arena, record->form, options);
    for (guint k = 0; k < options.pivots->len; k++)
        add_pivot(trace, &g_array_index(options.pivots, Pivot, k));
    if (solution.ray)
        start_ray_nearby(trace, &solution);
    pivot_conclude(trace, solution);
    return true;
}

static const char *why_start_is_idle(const Problem *problem)
{
    if (start_is_overridden(&problem->settings))
        return _("“basis” and “choices” decide where the simplex method starts");
    g_autoptr(Arena) arena = arena_new();
    LinearProgram linear = written_program_of(arena, problem);
    const StandardForm *form = NULL;
    return basis_of_start(arena, problem, &linear, &form)
               ? NULL
               : _("the simplex method starts only from a vertex of the feasible region, and this point is none");
}

static const char *simplex_why_idle(const Problem *problem, SettingKey key)
{
    if (key == SETTING_START)
        return why_start_is_idle(problem);
    if (key == SETTING_ARTIFICIAL && problem->settings.basis)
        return _("there is no phase 1 when “basis” is given");
    return pivot_why_idle(problem, key);
}

const Method simplex_method = {
    .id = "simplex",
    .name = N_("Simplex method"),
    .family = &pivot_family,
    .start = START_NONE,
    .settings =
        (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_BASIS, SETTING_PIVOT, SETTING_CHOICES,
                             SETTING_ARTIFICIAL, SETTING_TABLEAUX, SETTING_BASIC_SOLUTIONS, SETTING_COUNT},
    .steps = (const StepKind[]){STEP_STANDARD_FORM, STEP_BASIC_SOLUTIONS, STEP_BASIS, STEP_ENTERING,
                                STEP_RATIO_TEST, STEP_EXCHANGE, STEP_DUAL_PROGRAM, STEP_RANGES, STEP_VERDICT},
    .check_applicable = simplex_check_applicable,
    .why_idle = simplex_why_idle,
    .run = simplex_run,
};
