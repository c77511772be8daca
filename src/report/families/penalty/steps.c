/* The penalty and barrier methods. */
#include "report/explanation.h"
#include "solver/families/line/record.h"
#include "solver/families/penalty/landscape.h"
#include "solver/families/penalty/record.h"
#include "solver/solve.h"

#include <math.h>

enum { MAX_TERMS_SHOWN = 6, MAX_ROWS = 12, MAX_IN_CELL = 2 };

/* `weight` is the μ or μΣ that stands before the term. */
static const char *term_of(const ExplanationContext *w, const char *weight, const char *g, bool equality)
{
    Arena *arena = w->section->arena;
    const Settings *settings = &w->trace->problem->settings;
    if (w->trace->method == &barrier_method && settings->barrier == BARRIER_LOG)
        return arena_printf(arena, "%s\u2009\\text{ln}(%s)", weight, g);
    if (w->trace->method == &barrier_method)
        return g_str_equal(weight, "μ") ? arena_printf(arena, "\\frac{μ}{%s}", g)
                                        : arena_printf(arena, "%s\u2009\\frac{1}{%s}", weight, g);
    const char *power =
        settings->p == 1 ? "" : arena_printf(arena, "^{%s}", show_decimal(w->notation, settings->p));
    if (equality)
        return arena_printf(arena, "%s\u2009\\fence{|}{%s}{|}%s", weight, g, power);
    return arena_printf(arena, "%s\u2009\\text{max}(0%s%s)%s", weight, list_separator(), g, power);
}

/* −g for a barrier, written as the slack that it is: right − left. */
static const char *inner_of(const ExplanationContext *w, const Constraint *constraint)
{
    if (w->trace->method == &penalty_method)
        return show_function(w->notation, &constraint->g);
    Arena *arena = w->section->arena;
    bool reversed = constraint->relation == RELATION_AT_LEAST;
    Function slack = function_new(arena, expr_subtract(arena, reversed ? constraint->left : constraint->right,
                                                       reversed ? constraint->right : constraint->left));
    return function_is_linear(&slack) && constraint->in_vector ? show_quadratic(w->notation, slack.quadratic)
                                                               : show_expr(w->notation, slack.expr);
}

static void explain_landscape(const ExplanationContext *w)
{
    const Problem *problem = w->trace->problem;
    bool penalty = w->trace->method == &penalty_method;
    const char *sign = !penalty && problem->settings.barrier == BARRIER_LOG ? "−" : "+";
    const char *mu = show_decimal(w->notation, landscape_step_of(w->iterate)->mu);
    GString *terms = arena_string(w->section->arena);
    w->section->title = penalty ? _("Penalty function") : _("Barrier function");
    for (const Constraint *it = problem->constraints;
         it < problem->constraints + problem->m && problem->m <= MAX_TERMS_SHOWN; it++)
        if (penalty || !constraint_is_equality(it))
            g_string_append_printf(terms, " %s %s", sign,
                                   term_of(w, "μ", inner_of(w, it), constraint_is_equality(it)));
    if (terms->len == 0)
        g_string_append_printf(terms, " %s %s", sign, term_of(w, "μ Σ", penalty ? "g_i" : "−g_i", false));
    bool has_equality = false;
    for (int i = 0; i < problem->m; i++)
        has_equality = has_equality || constraint_is_equality(&problem->constraints[i]);
    if (has_equality && penalty && problem->m > MAX_TERMS_SHOWN)
        g_string_append_printf(terms, " + %s", term_of(w, "μ Σ", "h_i", true));
    if (problem->goal == GOAL_MAXIMIZE)
        section_add(w->section, _("The method minimises $f = −%s$."), show_objective_name(w->notation));
    section_add_math(w->section, "%s(x) = f(x)%s", penalty ? "P" : "B", terms->str);
    section_add_math(w->section, "μ = %s", mu);
    if (has_equality && !penalty)
        section_add(w->section, "%s", _("The equalities are kept as constraints."));
    double threshold = w->k == 0 ? landscape_exact_threshold(w->trace) : NAN;
    if (isfinite(threshold))
        section_add(
            w->section,
            _("With $p = 1$ the penalty is exact: $x^*$ is a minimum of $P$ for every $μ > \\text{max}|u_i^*| = %s$."),
            show_number(w->notation, threshold));
}

static const char *landscape_letter(const ExplanationContext *w)
{
    return w->trace->method == &penalty_method ? "P" : "B";
}

static void explain_inner(const ExplanationContext *w)
{
    const Trace *inner = landscape_step_of(w->iterate)->inner;
    const Iterate *from = trace_iterate(inner, w->part - 1), *to = trace_iterate(inner, w->part);
    int n = inner->problem->n;
    w->section->title =
        arena_printf(w->section->arena, _("Inner step %d: %s"), w->part, method_name(inner->method));
    section_add_math(w->section, "∇%s = %s", landscape_letter(w), column_of(w, line_step_of(from)->gradient));
    section_add_math(w->section, "d = %s\\quad t = %s", column_of(w, line_step_of(from)->direction),
                     show_number(w->notation, line_step_of(from)->t));
    section_add_math(w->section, "x + td = %s\\quad %s = %s", show_point(w->notation, to->x, n),
                     landscape_letter(w), show_number(w->notation, to->objective));
}

static void add_inner_count(const ExplanationContext *w)
{
    const Trace *inner = landscape_step_of(w->iterate)->inner;
    int count = trace_iterate_count(inner) - 1;
    section_add(w->section,
                outcome_is_kkt_point(&inner->outcome)
                    ? translate_plural("%s got here in %d step.", "%s got here in %d steps.", count)
                    : translate_plural("%s had not converged after %d step.",
                                       "%s had not converged after %d steps.", count),
                method_name(inner->method), count);
}

typedef struct {
    Linearization at;
    double violation, *estimates, condition;
} Standing;

static Standing standing_at(const ExplanationContext *w, const Iterate *iterate)
{
    const Problem *problem = w->trace->problem;
    double mu = landscape_step_of(iterate)->mu;
    Standing it = {program_linearize(w->section->arena, &w->trace->program, iterate->x), 0,
                   vector_new(w->section->arena, problem->m), landscape_condition(w->trace, mu, iterate->x)};
    for (int i = 0; i < problem->m; i++) {
        it.at.g[i] = without_noise(it.at.g[i], constraint_scale(&it.at, i, problem->n));
        it.violation =
            fmax(it.violation, constraint_violation(&w->trace->program.constraints[i], it.at.g[i]));
        it.estimates[i] = landscape_multiplier(w->trace, mu, &problem->constraints[i], it.at.g[i]);
    }
    return it;
}

static const char *cell_of(const Notation *notation, const double *values, int count)
{
    const char **parts = arena_array(notation->arena, const char *, count);
    for (int i = 0; i < count; i++)
        parts[i] = isfinite(values[i]) ? show_number(notation, values[i]) : "–";
    return count == 1 ? parts[0] : arena_printf(notation->arena, "(%s)", show_list(notation, parts, count));
}

/* The run so far. A vector that is too long for a cell is left to the steps. */
static void add_table(const ExplanationContext *w)
{
    const Problem *problem = w->trace->problem;
    Arena *arena = w->section->arena;
    Notation brief = {arena, problem, false, 3};
    const char *heads[] = {"μ",
                           problem->n > MAX_IN_CELL ? NULL : "x(μ)",
                           "f",
                           w->trace->method == &barrier_method ? NULL : "g^+",
                           problem->m > MAX_IN_CELL ? "\\text{max}|u|" : "u",
                           "κ"};
    GPtrArray *cells = arena_pointers(arena);
    int rows = 0, columns = 0;
    for (size_t column = 0; column < G_N_ELEMENTS(heads); column++)
        columns += heads[column] != NULL;
    for (int k = MAX(0, w->k + 1 - MAX_ROWS) - 1; k <= w->k; k++) {
        const Iterate *iterate = trace_iterate(w->trace, k);
        if (rows > 0 && !iterate->x)
            continue;
        const char *const *row = heads, *numbers[G_N_ELEMENTS(heads)];
        if (rows++ > 0) {
            Standing it = standing_at(w, iterate);
            double largest = NAN;
            for (int i = 0; i < problem->m; i++)
                largest = fmax(largest, fabs(it.estimates[i]));
            numbers[0] = show_decimal(&brief, landscape_step_of(iterate)->mu);
            numbers[1] = cell_of(&brief, iterate->x, problem->n);
            numbers[2] = cell_of(&brief, &it.at.f, 1);
            numbers[3] = cell_of(&brief, &it.violation, 1);
            numbers[4] = problem->m > MAX_IN_CELL ? cell_of(&brief, &largest, 1)
                                                  : cell_of(&brief, it.estimates, problem->m);
            numbers[5] = cell_of(&brief, &it.condition, 1);
            row = numbers;
        }
        for (size_t column = 0; column < G_N_ELEMENTS(heads); column++)
            if (heads[column])
                g_ptr_array_add(cells, (char *)row[column]);
    }
    section_add_math(w->section, "%s",
                     show_table(&brief, "table", (const char *const *)cells->pdata, rows, columns));
    section_add(
        w->section, "%s",
        w->trace->method == &barrier_method
            ? _("$κ$ is the condition number of the Hessian: the larger, the harder the minimisation.")
            : _("$g^+$ is the largest violation, and $κ$ the condition number of the Hessian: the larger, the harder the minimisation."));
}

static void explain_minimum(const ExplanationContext *w)
{
    const Problem *problem = w->trace->problem;
    const LandscapeStep *step = landscape_step_of(w->iterate);
    Section *section = w->section;
    section->title = _("Its minimum");
    if (!w->iterate->x) {
        section_add(section, "%s",
                    _("No minimum was found for this $μ$: the function keeps falling as $x$ runs away."));
        return;
    }
    Standing standing = standing_at(w, w->iterate);
    const double *estimates = standing.estimates;
    section_add_math(section, "x(%s) = %s", show_decimal(w->notation, step->mu),
                     show_point(w->notation, w->iterate->x, problem->n));
    section_add_math(section, "f = %s\\quad %s = %s", show_number(w->notation, standing.at.f),
                     landscape_letter(w), show_number(w->notation, step->value));
    section_add_math(section, "g = %s", show_point(w->notation, standing.at.g, problem->m));
    if ((w->trace->method == &barrier_method || vector_is_finite(estimates, problem->m)) && step->mu > 0)
        section_add(section, _("Estimate of the multipliers: $u ≈ %s$"),
                    cell_of(w->notation, estimates, problem->m));
    if (!step->settled)
        section_add(section, "%s",
                    _("The minimisation did not converge, so this point is only approximate."));
    if (step->inner)
        add_inner_count(w);
    if (problem->n <= 50 && w->k > 0 && w->k == trace_iterate_count(w->trace) - 1)
        add_table(w);
    else if (isfinite(standing.condition))
        section_add(section, _("Condition number of the Hessian: $κ = %s$"),
                    show_decimal(w->notation, standing.condition));
}

void explain_penalty_barrier(const ExplanationContext *context)
{
    (context->kind == STEP_LANDSCAPE ? explain_landscape
     : context->kind == STEP_INNER   ? explain_inner
                                     : explain_minimum)(context);
}
