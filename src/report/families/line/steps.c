/* The worked steps that all the methods along a line share. methods.c has what is particular to each. */
#include "report/families/line/shared.h"
#include "solver/fit/fit_start.h"
#include "solver/nlp/line_search.h"
#include "solver/ratio_test.h"

#include <math.h>

enum {
    LARGEST_HESSIAN_SHOWN = 5,
    MAX_FENCED_RATIOS = 4,         /* A longer list gets plain braces, so that its line can be broken. */
    MAX_HALVINGS_AS_FRACTION = 10, /* A shorter step is written as a power of 2. */
    FIRST_TRIALS_SHOWN = 3,        /* A long backtracking shows these, and its last two. */
};

const char *column_of(const ExplanationContext *context, const double *values)
{
    int n = context->problem->n;
    return show_column(context->notation, show_point(context->notation, values, n), n);
}

const char *matrix_of(const ExplanationContext *context, const double *values, int rows, int columns)
{
    if (!values || rows > MAX_LISTED || columns > LARGEST_HESSIAN_SHOWN)
        return NULL;
    return show_computed_matrix(context->notation, values, rows, columns);
}

static double f_here(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    return vanishes_at(&problem->f, context->iterate->x, problem->n)
               ? 0
               : function_value(&problem->f, context->iterate->x);
}

bool has_converged(const ExplanationContext *context)
{
    return is_last_iteration(context) && outcome_is_kkt_point(&context->trace->outcome);
}

static void explain_gradient(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    const LineStep *line = line_step_of(context->iterate);
    Section *section = context->section;
    const LineMethodReport *row = line_method_report(context->trace->method);
    bool lists_active = line->active && !row->allows_violations;
    if (lists_active)
        section->title = _("Gradient and active constraints");
    else
        section->title = row->uses_residuals ? _("Residuals") : _("Gradient");
    if (context->k == 0 && problem->goal == GOAL_MAXIMIZE)
        section_add(section, _("The method minimises $f = −%s$."), show_objective_name(context->notation));
    if (context->k == 0 && context->trace->given_start &&
        context->trace->start != context->trace->given_start)
        section_add(section, "%s",
                    _("The given start is not feasible, so the nearest feasible point is used."));
    if (context->k == 0 && !context->trace->given_start && context->trace->restarts == 0 &&
        fit_start_applies(problem))
        section_add(
            section, "%s",
            _("No start is given, so many were tried on the scales of the data. This is the best, rounded."));
    section_add_math(section, "x^{(%d)} = %s\\quad f = %s", context->k + 1,
                     show_point(context->notation, context->iterate->x, problem->n),
                     show_number(context->notation, f_here(context)));
    if (line->residuals)
        section_add_math(section, "h = %s",
                         show_column(context->notation,
                                     show_point(context->notation, line->residuals, problem->residual_count),
                                     problem->residual_count));
    if (!row->ignores_gradient)
        section_add_math(section, "∇f = %s%s", row->uses_residuals ? "∇h^Th = " : "",
                         column_of(context, line->gradient));
    if (row->allows_violations && problem->m > 0)
        section_add_math(
            section, "g = %s",
            show_point(context->notation,
                       program_linearize(section->arena, &context->trace->program, context->iterate->x).g,
                       problem->m));
    if (lists_active && line->active_count > 0)
        section_add(section, _("Active: %s"),
                    show_constraint_numbers(context->notation, line->active, line->active_count));
    else if (lists_active)
        section_add(section, "%s", _("No constraint is active."));
    else if (has_converged(context))
        section_add(section, "%s",
                    problem->m > 0 ? _("The KKT conditions hold within the tolerance.")
                                   : _("The gradient and the Newton step are zero within the tolerance."));
}

static void explain_direction(const ExplanationContext *context)
{
    context->section->title = _("Search direction");
    line_method_report(context->trace->method)->explain_direction(context);
}

static void explain_longest_step(const ExplanationContext *context)
{
    const LineStep *line = line_step_of(context->iterate);
    Arena *arena = context->arena;
    context->section->title = _("Longest feasible step");
    if (line->blocking < 0) {
        section_add(context->section, "%s", _("No constraint lies ahead, so $t_{\\text{max}} = ∞$."));
        return;
    }
    RatioTest test = ratio_test(arena, &context->trace->program, context->iterate->x, line->direction,
                                line->active, line->active_count);
    const char **ratios = arena_array(arena, const char *, test.count);
    for (int k = 0; k < test.count; k++)
        ratios[k] =
            arena_printf(arena, "\\frac{%s}{%s}", show_number(context->notation, test.ratios[k].slack),
                         show_number(context->notation, test.ratios[k].rate));
    section_add_math(
        context->section,
        test.count <= MAX_FENCED_RATIOS ? "t_{\\text{max}} = \\text{min}\\fence{\\{}{%s}{\\}} = %s"
                                        : "t_{\\text{max}} = \\text{min}\\{%s\\} = %s",
        show_list(context->notation, ratios, test.count), show_stacked(context->notation, line->t_max));
    section_add(context->section,
                _("Each ratio is a slack over the rate at which it shrinks; (%d) is reached first."),
                line->blocking + 1);
}

static void explain_line_search(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    const LineStep *line = line_step_of(context->iterate);
    Section *section = context->section;
    section->title = _("Line search");
    if (problem->f.quadratic) {
        double *hessian = program_hessian(section->arena, &(Program){.n = problem->n, .f = problem->f},
                                          context->iterate->x, NULL);
        double curvature = *matrix_reduce(section->arena, hessian, line->direction, 1, problem->n);
        double along[] = {f_here(context), vector_dot(line->gradient, line->direction, problem->n),
                          curvature / 2};
        section_add_math(section, "φ(t) = f(x + td) = %s", show_polynomial(context->notation, along, 2, "t"));
        if (curvature > 0)
            section_add_math(section, "φ′(t) = 0 ⇒ t = %s",
                             show_stacked(context->notation, -along[1] / curvature));
    } else {
        section_add(section, "%s",
                    isfinite(line->t_max)
                        ? _("$φ(t) = f(x + td)$ is minimised numerically on $[0, t_{\\text{max}}]$.")
                        : _("$φ(t) = f(x + td)$ is minimised numerically."));
    }
    if (isinf(line->t))
        section_add(section, "%s", _("$φ$ falls without end."));
    else if (isnan(line->t_max))
        section_add(section, _("The best step is $t = %s$."), show_number(context->notation, line->t));
    else if (line->t == line->t_max)
        section_add(section, _("The best feasible step is $t = t_{\\text{max}} = %s$."),
                    show_number(context->notation, line->t));
    else
        section_add(section, _("The best feasible step is $t = %s$."),
                    show_number(context->notation, line->t));
    const LineMethodReport *row = line_method_report(context->trace->method);
    if (row->remark_on_step)
        row->remark_on_step(context);
    if (line_iteration_zigzags(context->trace, context->k))
        section_add(section, "%s", zigzag_remark());
}

const char *zigzag_remark(void)
{
    return _(
        "No constraint is active, and here the method zigzags: a method without constraints would finish sooner.");
}

static const char *show_power_of_half(const ExplanationContext *context, int power)
{
    Rational *value = rationals_new(context->arena, 1);
    mpq_set_ui(value, 1, 1U << power);
    return show_rational(context->notation, value, false);
}

const char *show_halved(const ExplanationContext *context, int halvings)
{
    if (halvings == 0)
        return "1";
    if (halvings <= MAX_HALVINGS_AS_FRACTION)
        return show_power_of_half(context, halvings);
    return arena_printf(context->arena, "2^{−%d}", halvings);
}

static void explain_backtracking(const ExplanationContext *context)
{
    const LineStep *line = line_step_of(context->iterate);
    const Problem *problem = context->problem;
    context->section->title = _("Step length");
    const LineMethodReport *row = line_method_report(context->trace->method);
    if (row->explain_backtracking) {
        row->explain_backtracking(context);
        return;
    }
    if (line->halvings < 0)
        section_add(context->section, "%s", _("No step lowers $f$, down to $t = 2^{−60}$."));
    for (int h = 0; h <= line->halvings; h++) {
        if (h == FIRST_TRIALS_SHOWN && line->halvings > MAX_LISTED) {
            section_add_math(context->section, "⋮");
            h = line->halvings - 1;
        }
        double value =
            line_value(&problem->f, context->iterate->x, line->direction, problem->n, ldexp(1, -h));
        if (!isfinite(value))
            section_add(context->section, _("$t = %s$: $f$ is not defined there, so halve"),
                        show_halved(context, h));
        else if (h == line->halvings && !(value < function_value(&problem->f, context->iterate->x)))
            section_add(
                context->section, "%s",
                _("$t = 1$: rounding hides the change in $f$, but the slope shrinks, so it is accepted"));
        else
            section_add(context->section,
                        h < line->halvings ? _("$t = %s$: $f = %s ≥ %s$, so halve")
                                           : _("$t = %s$: $f = %s < %s$, accepted"),
                        show_halved(context, h), show_number(context->notation, value),
                        show_number(context->notation, f_here(context)));
    }
}

static void explain_move(const ExplanationContext *context)
{
    const double *next = trace_iterate(context->trace, context->k + 1)->x;
    const char *momentum =
        line_step_of(context->iterate)->momentum
            ? arena_printf(context->arena, " + β(x^{(%d)} − x^{(%d)})", context->k + 1, context->k)
            : "";
    context->section->title = _("New point");
    section_add_math(context->section, "x^{(%d)} = x^{(%d)} + td%s = %s", context->k + 2, context->k + 1,
                     momentum, show_point(context->notation, next, context->problem->n));
}

const StepWording line_wordings[] = {
    {.kind = STEP_GRADIENT, .explain = explain_gradient},
    {.kind = STEP_DIRECTION, .explain = explain_direction},
    {.kind = STEP_LONGEST_STEP, .explain = explain_longest_step},
    {.kind = STEP_LINE_SEARCH, .explain = explain_line_search},
    {.kind = STEP_BACKTRACKING, .explain = explain_backtracking},
    {.kind = STEP_TRIALS, .explain = explain_trials},
    {.kind = STEP_CONSTANT, .explain = explain_constant_step},
    {.kind = STEP_MOMENTUM, .explain = explain_momentum},
    {.kind = STEP_MOVE, .explain = explain_move},
    {0},
};
