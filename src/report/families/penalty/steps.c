/* The worked steps of the penalty and barrier methods. */
#include "report/exploration.h"
#include "report/families/penalty/shared.h"
#include "solver/families/penalty/penalized.h"

#include <math.h>

/* These limit the table of the run so far. */
enum { MAX_ROWS = 12, MAX_IN_CELL = 2, MAX_TABULATED_VARIABLES = 50, TABLE_DIGITS = 3 };

static void explain_function(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    const PenaltyMethodReport *row = penalty_method_report(context->trace->method);
    const char *mu = show_number(context->notation, landscape_step_of(context->iterate)->mu);
    context->section->title = _(row->title);
    if (problem->goal == GOAL_MAXIMIZE)
        section_add(context->section, _("The method minimises $f = −%s$."),
                    show_objective_name(context->notation));
    section_add_math(context->section, "%s(x) = f(x)%s", row->letter, row->show_terms(context));
    section_add_math(context->section, "μ = %s", mu);
    if (row->stays_feasible && has_equality(problem))
        section_add(context->section, "%s", _("The equalities are kept as constraints."));
    double threshold = context->k == 0 ? exact_penalty_threshold(context->trace) : NAN;
    if (isfinite(threshold))
        section_add(
            context->section,
            _("With $p = 1$ the penalty is exact: $x^*$ is a minimum of $P$ for every $μ > \\text{max}|u_i^*| = %s$."),
            show_number(context->notation, threshold));
}

/* The inner method's own family words its iteration. */
static void explain_inner(const ExplanationContext *context)
{
    const Trace *inner = landscape_step_of(context->iterate)->inner;
    ExplanationContext within =
        explanation_context(context->notation, inner, (Step){.iterate = context->part - 1});
    within.section = context->section;
    context->section->title =
        arena_printf(context->arena, _("Inner step %d: %s"), context->part, method_name(inner->method));
    family_report(inner->method)
        ->explain_inner_iteration(&within, penalty_method_report(context->trace->method)->letter);
}

static void add_inner_count(const ExplanationContext *context)
{
    const Trace *inner = landscape_step_of(context->iterate)->inner;
    int count = trace_iterate_count(inner) - 1;
    section_add(context->section,
                outcome_is_kkt_point(&inner->outcome)
                    ? translate_plural("%s got here in %d step.", "%s got here in %d steps.", count)
                    : translate_plural("%s had not converged after %d step.",
                                       "%s had not converged after %d steps.", count),
                method_name(inner->method), count);
}

/* These are the largest violation, the estimates of the multipliers and the condition number at x(μ). */
typedef struct {
    Linearization at;
    double violation, *estimates, condition;
} Measures;

static Measures measures_at(const ExplanationContext *context, const Iterate *iterate)
{
    const Problem *problem = context->problem;
    double mu = landscape_step_of(iterate)->mu;
    Measures measures = {.at = program_linearize(context->arena, &context->trace->program, iterate->x),
                         .estimates = vector_new(context->arena, problem->m),
                         .condition = penalized_condition_number(context->trace, mu, iterate->x)};
    for (int i = 0; i < problem->m; i++) {
        measures.at.g[i] = without_noise(measures.at.g[i], constraint_scale(&measures.at, i, problem->n));
        measures.violation =
            fmax(measures.violation,
                 constraint_violation(&context->trace->program.constraints[i], measures.at.g[i]));
        measures.estimates[i] =
            penalized_multiplier_estimate(context->trace, mu, &problem->constraints[i], measures.at.g[i]);
    }
    return measures;
}

static const char *cell_of(const Notation *notation, const double *values, int count)
{
    const char **parts = arena_array(notation->arena, const char *, count);
    for (int i = 0; i < count; i++)
        parts[i] = isfinite(values[i]) ? show_number(notation, values[i]) : "–";
    return count == 1 ? parts[0] : arena_printf(notation->arena, "(%s)", show_list(notation, parts, count));
}

/* Returns whether a row of the table would show the same x(μ) as the one before it. */
static bool repeats_point(const Notation *brief, const Trace *trace, int k)
{
    const double *x = trace_iterate(trace, k)->x, *before = trace_iterate(trace, k - 1)->x;
    int n = trace->problem->n;
    return x && before &&
           (g_str_equal(cell_of(brief, x, n), cell_of(brief, before, n)) ||
            vector_distance(x, before, n) < pow(10, -TABLE_DIGITS - 1) * vector_max_norm(x, n));
}

/* Adds a table of the run so far. Of the method's own μ, it skips those that move x(μ) in no digit shown. A
 * vector that is too long for a cell is left to the steps. */
static void add_table(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    Arena *arena = context->arena;
    bool stays_feasible = penalty_method_report(context->trace->method)->stays_feasible;
    Notation brief = {.arena = arena, .problem = problem, .digits = TABLE_DIGITS};
    const char *heads[] = {"μ",
                           problem->n > MAX_IN_CELL ? NULL : "x(μ)",
                           "f",
                           stays_feasible ? NULL : "g^+",
                           problem->m > MAX_IN_CELL ? "\\text{max}|u|" : "u",
                           "κ"};
    GPtrArray *cells = arena_pointers(arena);
    int rows = 0, columns = 0;
    for (size_t column = 0; column < G_N_ELEMENTS(heads); column++)
        columns += heads[column] != NULL;
    for (int k = MAX(0, context->k + 1 - MAX_ROWS) - 1; k <= context->k; k++) {
        const Iterate *iterate = trace_iterate(context->trace, k);
        bool is_repeated =
            problem->settings.mu_count == 0 && k < context->k && repeats_point(&brief, context->trace, k);
        if (rows > 0 && (!iterate->x || is_repeated))
            continue;
        const char *const *row = heads, *numbers[G_N_ELEMENTS(heads)];
        if (rows++ > 0) {
            Measures measures = measures_at(context, iterate);
            double largest = NAN;
            for (int i = 0; i < problem->m; i++)
                largest = fmax(largest, fabs(measures.estimates[i]));
            numbers[0] = show_decimal(&brief, landscape_step_of(iterate)->mu);
            numbers[1] = cell_of(&brief, iterate->x, problem->n);
            numbers[2] = cell_of(&brief, &measures.at.f, 1);
            numbers[3] = cell_of(&brief, &measures.violation, 1);
            numbers[4] = problem->m > MAX_IN_CELL ? cell_of(&brief, &largest, 1)
                                                  : cell_of(&brief, measures.estimates, problem->m);
            numbers[5] = cell_of(&brief, &measures.condition, 1);
            row = numbers;
        }
        for (size_t column = 0; column < G_N_ELEMENTS(heads); column++)
            if (heads[column])
                g_ptr_array_add(cells, (char *)row[column]);
    }
    section_add_math(context->section, "%s",
                     show_table(&brief, "table", (const char *const *)cells->pdata, rows, columns));
    section_add(
        context->section, "%s",
        stays_feasible
            ? _("$κ$ is the condition number of the Hessian: the larger, the harder the minimisation.")
            : _("$g^+$ is the largest violation, and $κ$ the condition number of the Hessian: the larger, the harder the minimisation."));
}

static void explain_minimum(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    const LandscapeStep *step = landscape_step_of(context->iterate);
    Section *section = context->section;
    const PenaltyMethodReport *row = penalty_method_report(context->trace->method);
    section->title = _("Its minimum");
    if (!context->iterate->x) {
        section_add(section, "%s",
                    _("No minimum was found for this $μ$: the function keeps falling as $x$ runs away."));
        return;
    }
    Measures measures = measures_at(context, context->iterate);
    const double *estimates = measures.estimates;
    section_add_math(section, "x(%s) = %s", show_number(context->notation, step->mu),
                     show_point(context->notation, context->iterate->x, problem->n));
    section_add_math(section, "f = %s\\quad %s = %s", show_number(context->notation, measures.at.f),
                     row->letter, show_number(context->notation, step->value));
    section_add_math(section, "g = %s", show_point(context->notation, measures.at.g, problem->m));
    if ((row->stays_feasible || vector_is_finite(estimates, problem->m)) && step->mu > 0)
        section_add(section, _("Estimate of the multipliers: $u ≈ %s$"),
                    cell_of(context->notation, estimates, problem->m));
    if (!step->settled)
        section_add(section, "%s",
                    _("The minimisation did not converge, so this point is only approximate."));
    if (step->inner)
        add_inner_count(context);
    if (problem->n <= MAX_TABULATED_VARIABLES && context->k > 0 && is_last_iteration(context))
        add_table(context);
    else if (isfinite(measures.condition))
        section_add(section, _("Condition number of the Hessian: $κ = %s$"),
                    show_decimal(context->notation, measures.condition));
}

static const char *advice_of(const ExplanationContext *context)
{
    bool stays_feasible = penalty_method_report(context->trace->method)->stays_feasible;
    if (!context->iterate->x)
        return stays_feasible ? _("No minimum was found for this $μ$. Try a smaller one.")
                              : _("No minimum was found for this $μ$. Try a larger $μ$ or $p$.");
    if (stays_feasible)
        return _("The barrier keeps $x(μ)$ inside the region. Lower $μ$ to let it approach the optimum.");
    if (measures_at(context, context->iterate).violation == 0)
        return _("$x(μ)$ is feasible, so a larger $μ$ does not move it.");
    if (landscape_step_of(context->iterate)->mu == 0)
        return _("With no penalty, $x(μ)$ is the free minimum. Raise $μ$ to pull it towards the region.");
    return _("$x(μ)$ is outside the region. Raise $μ$ to pull it closer.");
}

static void add_minimiser(const ExplanationContext *context, const PenaltyMethodReport *row)
{
    const Problem *problem = context->problem;
    const LandscapeStep *step = landscape_step_of(context->iterate);
    Measures measures = measures_at(context, context->iterate);
    double *x = vector_new(context->arena, problem->n);
    for (int j = 0; j < problem->n; j++)
        x[j] = without_noise(context->iterate->x[j], 1 + vector_max_norm(context->iterate->x, problem->n));
    section_add_math(context->section, "x(μ) = %s", show_point(context->notation, x, problem->n));
    section_add_math(context->section, "f = %s\\quad %s = %s", show_number(context->notation, measures.at.f),
                     row->letter, show_number(context->notation, step->value));
    if (row->stays_feasible)
        section_add_math(context->section, "g = %s",
                         show_point(context->notation, measures.at.g, problem->m));
    else
        section_add(context->section, problem->m == 1 ? _("Violation: $%s$") : _("Largest violation: $%s$"),
                    show_number(context->notation, measures.violation));
    if (vector_is_finite(measures.estimates, problem->m) && step->mu > 0)
        section_add(context->section, _("Estimate of the multipliers: $u ≈ %s$"),
                    cell_of(context->notation, measures.estimates, problem->m));
    if (!step->settled)
        section_add(context->section, "%s",
                    _("The minimisation did not converge, so this point is only approximate."));
}

void penalty_explore(const ExplanationContext *context, Exploration *exploration)
{
    const Problem *problem = context->problem;
    const PenaltyMethodReport *row = penalty_method_report(context->trace->method);
    exploration->heading = arena_printf(
        context->arena, "μ = %s", show_decimal(context->notation, landscape_step_of(context->iterate)->mu));
    if (method_obeys(context->trace->method, SETTING_P))
        exploration->heading =
            arena_printf(context->arena, "%s%sp = %s", exploration->heading, list_separator(),
                         show_decimal(context->notation, problem->settings.p));
    context->section->title = _(row->title);
    if (problem->goal == GOAL_MAXIMIZE)
        section_add(context->section, _("The method minimises $f = −%s$."),
                    show_objective_name(context->notation));
    section_add_math(context->section, "%s(x) = f(x)%s", row->letter, row->show_terms(context));
    if (context->iterate->x)
        add_minimiser(context, row);
    exploration->advice = advice_of(context);
    section_add(context->section, "%s", exploration->advice);
    if (context->iterate->x && context->k > 0 && problem->n <= MAX_TABULATED_VARIABLES)
        add_table(context);
}

const StepWording penalty_wordings[] = {
    {.kind = STEP_PENALIZED_FUNCTION, .explain = explain_function},
    {.kind = STEP_INNER, .explain = explain_inner},
    {.kind = STEP_LANDSCAPE_MINIMUM, .explain = explain_minimum},
    {0},
};
