/* The worked steps of the interior-point method. */
#include "report/families/interior/shared.h"
#include "solver/families/interior/stepping.h"

#include <math.h>

enum { MAX_WRITTEN_VARIABLES = 4 }; /* With more, Newton's equations are given only as formulas. */

static const char *number(const ExplanationContext *context, double value)
{
    return show_number(context->notation, value);
}

/* Returns the inequalities' entries of a vector that has one for each constraint. */
static const char *of_inequalities(const ExplanationContext *context, const double *values)
{
    double *kept = vector_new(context->arena, context->problem->m);
    int count = 0;
    for (int i = 0; i < context->problem->m; i++)
        if (!constraint_is_equality(&context->problem->constraints[i]))
            kept[count++] = values[i];
    return show_point(context->notation, kept, count);
}

/* What is rounding error beside the point is shown as 0. */
static double *change_of(const ExplanationContext *context, const double *change, const double *point,
                         int count)
{
    double *clean = vector_new(context->arena, count);
    for (int k = 0; k < count; k++)
        clean[k] = without_noise(change[k], point[k]);
    return clean;
}

static bool has_slacks(const ExplanationContext *context)
{
    return interior_slack_count(context->problem) > 0;
}

static void add_slacks_and_multipliers(const ExplanationContext *context, const PrimalDual *point)
{
    if (has_slacks(context))
        section_add_math(context->section, "s = %s", of_inequalities(context, point->s));
    section_add_math(context->section, "u = %s",
                     show_point(context->notation, point->u, context->problem->m));
}

static void introduce(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    const PrimalDual *point = &interior_step_of(context->iterate)->point;
    Section *section = context->section;
    if (problem->goal == GOAL_MAXIMIZE)
        section_add(section, _("The method minimises $f = −%s$."), show_objective_name(context->notation));
    if (!has_slacks(context)) {
        section_add(section, "%s",
                    _("Equalities have no slacks, so this is Newton’s method on the KKT conditions."));
        return;
    }
    section_add(
        section, "%s",
        _("Each inequality $g_i ≤ 0$ gets a slack $s_i > 0$ and a multiplier $u_i > 0$. The central path solves"));
    section_add_math(section, "∇f + Σu_i∇g_i = 0\\quad g_i + s_i = 0\\quad s_iu_i = μ");
    int *outside = arena_array(context->arena, int, problem->m), count = 0;
    for (int i = 0; i < problem->m; i++)
        if (point->s[i] > 0 && point->s[i] != -function_value(&problem->constraints[i].g, point->x))
            outside[count++] = i;
    if (count > 0)
        section_add(
            section,
            _("The start is not strictly inside %s, so there $s_i = \\text{max}(1, g_i)$ in place of $−g_i$."),
            show_constraint_numbers(context->notation, outside, count));
}

static void explain_target(const ExplanationContext *context)
{
    const InteriorStep *step = interior_step_of(context->iterate);
    const Problem *problem = context->problem;
    Section *section = context->section;
    section->title = has_slacks(context) ? _("Slacks, multipliers and μ") : _("Point and multipliers");
    if (context->k == 0)
        introduce(context);
    section_add_math(section, "x^{(%d)} = %s\\quad f = %s", context->k + 1,
                     show_point(context->notation, step->point.x, problem->n),
                     number(context, function_value(&problem->f, step->point.x)));
    if (context->k == 0)
        add_slacks_and_multipliers(context, &step->point);
    if (has_slacks(context))
        section_add_math(section, "s_iu_i = %s", of_inequalities(context, step->products));
    if (is_last_iteration(context) && outcome_is_kkt_point(&context->trace->outcome)) {
        section_add(section, "%s", _("The KKT conditions hold within the tolerance."));
        return;
    }
    if (!has_slacks(context) || isnan(step->mu))
        return;
    if (problem->settings.mu_count > 0)
        section_add(section, _("The list gives $μ = %s$."), number(context, step->mu));
    else
        section_add(section, _("Their mean is $%s$, and a tenth of it is $μ = %s$."),
                    number(context, step->mean), number(context, step->mu));
    if (step->aim)
        section_add(section, _("The step aims at $x(μ) = %s$ on the central path."),
                    show_point(context->notation, step->aim, problem->n));
}

static void append_term(const ExplanationContext *context, GString *sum, double coefficient,
                        const char *letter, int index, int count)
{
    sum_append(sum, show_stacked(context->notation, coefficient),
               count == 1 ? arena_printf(context->arena, "Δ%s", letter)
                          : arena_printf(context->arena, "Δ%s_{%d}", letter, index + 1));
}

static void append_variables(const ExplanationContext *context, GString *sum, const double *coefficients)
{
    int n = context->problem->n;
    for (int j = 0; j < n; j++)
        append_term(context, sum, without_noise(coefficients[j], vector_max_norm(coefficients, n)), "x", j,
                    n);
}

static void add_equation(const ExplanationContext *context, const GString *left, double right, double size)
{
    section_add_math(context->section, "%s = %s", sum_finish(left),
                     show_stacked(context->notation, without_noise(right, size)));
}

static void add_stationarity_rows(const ExplanationContext *context, const InteriorStep *step)
{
    int n = context->problem->n, m = context->problem->m;
    double size = vector_max_norm(step->point.u, m) * vector_max_norm(step->jacobian, m * n);
    for (int j = 0; j < n; j++) {
        GString *sum = arena_string(context->arena);
        double *row = arena_doubles(context->arena, matrix_row(step->hessian, j, n), n);
        row[j] += step->shift;
        append_variables(context, sum, row);
        for (int i = 0; i < m; i++)
            append_term(context, sum, step->jacobian[i * n + j], "u", i, m);
        add_equation(context, sum, -step->stationarity[j], size);
    }
}

static void add_constraint_rows(const ExplanationContext *context, const InteriorStep *step)
{
    int n = context->problem->n, m = context->problem->m;
    for (int i = 0; i < m; i++) {
        GString *sum = arena_string(context->arena);
        const double *normal = matrix_row(step->jacobian, i, n);
        append_variables(context, sum, normal);
        append_term(context, sum, step->point.s[i] > 0, "s", i, m);
        add_equation(
            context, sum, -step->infeasibility[i],
            constraint_scale(&(Linearization){.x = step->point.x, .jacobian = (double *)normal}, 0, n));
    }
    for (int i = 0; i < m; i++)
        if (step->point.s[i] > 0) {
            GString *sum = arena_string(context->arena);
            append_term(context, sum, step->point.u[i], "s", i, m);
            append_term(context, sum, step->point.s[i], "u", i, m);
            add_equation(context, sum, step->mu - step->products[i], step->mu);
        }
}

static void add_formulas(const ExplanationContext *context)
{
    Section *section = context->section;
    section_add(section, "%s", _("The equations are linearised, with $L = ∇^2f + Σu_i∇^2g_i$:"));
    section_add_math(section, "LΔx + ΣΔu_i∇g_i = −(∇f + Σu_i∇g_i)");
    section_add_math(section, "%s",
                     has_slacks(context) ? "∇g_i^TΔx + Δs_i = −(g_i + s_i)" : "∇g_i^TΔx = −g_i");
    if (has_slacks(context))
        section_add_math(section, "u_iΔs_i + s_iΔu_i = μ − s_iu_i");
}

static void explain_newton_step(const ExplanationContext *context)
{
    const InteriorStep *step = interior_step_of(context->iterate);
    const Problem *problem = context->problem;
    Section *section = context->section;
    bool is_written = step->hessian && problem->n <= MAX_WRITTEN_VARIABLES;
    section->title = _("Newton step");
    if (context->k == 0)
        add_formulas(context);
    if (step->shift > 0)
        section_add(section, _("The model has no minimum, so $%s$ is added to the diagonal of $L$."),
                    number(context, step->shift));
    if (is_written && context->k == 0)
        section_add(section, "%s", _("With the numbers:"));
    if (is_written) {
        add_stationarity_rows(context, step);
        add_constraint_rows(context, step);
    }
    const PrimalDual *d = &step->direction;
    section_add_math(
        section, "%sΔx = %s", is_written ? "⇒ " : "",
        show_point(context->notation, change_of(context, d->x, step->point.x, problem->n), problem->n));
    if (has_slacks(context))
        section_add_math(section, "Δs = %s",
                         of_inequalities(context, change_of(context, d->s, step->point.s, problem->m)));
    section_add_math(
        section, "Δu = %s",
        show_point(context->notation, change_of(context, d->u, step->point.u, problem->m), problem->m));
}

const char *show_blocking(const ExplanationContext *context)
{
    const InteriorStep *step = interior_step_of(context->iterate);
    const char *letter = step->is_blocked_by_multiplier ? "u" : "s";
    return context->problem->m == 1 ? letter
                                    : arena_printf(context->arena, "%s_{%d}", letter, step->blocking + 1);
}

static void explain_step_length(const ExplanationContext *context)
{
    const InteriorStep *step = interior_step_of(context->iterate);
    Section *section = context->section;
    section->title = _("Step length");
    if (step->blocking >= 0) {
        const char *name = show_blocking(context);
        section_add(section, _("$%s$ is the first to reach 0, at $t_{\\text{max}} = %s/|Δ%s| = %s$."), name,
                    name, name, number(context, step->t_max));
        section_add_math(section, "t = \\text{min}(1%s%s·t_{\\text{max}}) = %s", list_separator(),
                         show_decimal(context->notation, BOUNDARY_FRACTION), number(context, step->first_t));
    } else {
        section_add(section, "%s", _("No slack or multiplier of an inequality shrinks, so $t = 1$."));
    }
    if (isnan(step->t))
        section_add(section, "%s", _("No step along this direction makes progress."));
    else if (step->halvings > 0)
        section_add(
            section,
            _("That step lowers neither the residual of the equations nor the barrier function, so it is halved until one falls: $t = %s$."),
            number(context, step->t));
}

static void explain_move(const ExplanationContext *context)
{
    const PrimalDual *next = &interior_step_of(trace_iterate(context->trace, context->k + 1))->point;
    context->section->title = _("New point");
    section_add_math(context->section, "x^{(%d)} = x^{(%d)} + tΔx = %s", context->k + 2, context->k + 1,
                     show_point(context->notation, next->x, context->problem->n));
    if (has_slacks(context))
        section_add_math(context->section, "s ← s + tΔs = %s", of_inequalities(context, next->s));
    section_add_math(context->section, "u ← u + tΔu = %s",
                     show_point(context->notation, next->u, context->problem->m));
}

const StepWording interior_wordings[] = {
    {.kind = STEP_TARGET, .explain = explain_target},
    {.kind = STEP_NEWTON, .explain = explain_newton_step},
    {.kind = STEP_BOUNDARY, .explain = explain_step_length},
    {.kind = STEP_ADVANCE, .explain = explain_move},
    {0},
};
