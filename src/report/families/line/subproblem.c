/* The worked steps of sequential quadratic programming. */
#include "report/families/line/shared.h"

enum { MAX_EXPANDED_VARIABLES = 3 }; /* With more, the subproblem's objective is left in matrix form. */

static const char *component(const ExplanationContext *context, int j)
{
    return context->problem->n == 1 ? "d" : arena_printf(context->arena, "d_{%d}", j + 1);
}

static void append_linear(const ExplanationContext *context, GString *sum, const double *coefficients)
{
    int n = context->problem->n;
    double size = vector_max_norm(coefficients, n);
    for (int j = 0; j < MIN(n, 2 * MAX_LISTED); j++)
        sum_append(sum, show_stacked(context->notation, without_noise(coefficients[j], size)),
                   component(context, j));
    if (n > 2 * MAX_LISTED)
        g_string_append(sum, " + …");
}

const char *form_in_d(const ExplanationContext *context, const double *coefficients)
{
    GString *sum = arena_string(context->arena);
    append_linear(context, sum, coefficients);
    return sum_finish(sum);
}

static void add_objective(const ExplanationContext *context)
{
    const LineStep *line = line_step_of(context->iterate);
    int n = context->problem->n;
    if (n > MAX_EXPANDED_VARIABLES || !line->hessian) {
        section_add_math(context->section, "\\text{min} ∇f^Td + \\frac{1}{2}d^TLd");
        return;
    }
    GString *sum = arena_string(context->arena);
    double size = vector_max_norm(line->hessian, n * n);
    append_linear(context, sum, line->gradient);
    for (int i = 0; i < n; i++)
        for (int j = i; j < n; j++)
            sum_append(sum,
                       show_stacked(context->notation,
                                    without_noise(line->hessian[i * n + j], size) / (i == j ? 2 : 1)),
                       arena_printf(context->arena, "%s%s", component(context, i),
                                    i == j ? "^2" : component(context, j)));
    section_add_math(context->section, "\\text{min} ∇f^Td + \\frac{1}{2}d^TLd = %s", sum_finish(sum));
}

/* Of many constraints, only those that bind the step are listed. */
static void add_linearised_constraints(const ExplanationContext *context)
{
    const LineStep *line = line_step_of(context->iterate);
    const Problem *problem = context->problem;
    Linearization at = program_linearize(context->arena, &context->trace->program, context->iterate->x);
    bool lists_all = problem->m <= MAX_LISTED;
    int count = lists_all ? problem->m : MIN(line->active_count, MAX_LISTED);
    for (int k = 0; k < count; k++) {
        int i = lists_all ? k : line->active[k];
        GString *sum = arena_string(context->arena);
        sum_append(
            sum,
            show_stacked(context->notation, without_noise(at.g[i], constraint_scale(&at, i, problem->n))),
            "");
        append_linear(context, sum, matrix_row(at.jacobian, i, problem->n));
        section_add_math(context->section, "g_{%d} + ∇g_{%d}^Td = %s %s 0", i + 1, i + 1, sum_finish(sum),
                         constraint_is_equality(&problem->constraints[i]) ? "=" : "≤");
    }
    if (count < problem->m)
        section_add(context->section, _("and %d more"), problem->m - count);
}

void explain_subproblem(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    const LineStep *line = line_step_of(context->iterate);
    Section *section = context->section;
    if (line->is_escape) {
        section_add(
            section,
            _("This KKT point is no minimum. The method leaves it along the least curvature, by $d = %s$."),
            column_of(context, line->direction));
        return;
    }
    section->title = _("The quadratic subproblem");
    const char *u = show_point(context->notation, line->hessian_multipliers, problem->m);
    if (line->is_estimated)
        section_add(
            section,
            _("The multipliers at hand would hide the constraints’ curvature, so they are estimated by least squares: $u = %s$."),
            u);
    else if (!problem_has_linear_constraints(problem))
        section_add(section, _("The multipliers at hand are $u = %s$."), u);
    const char *hessian = matrix_of(context, line->hessian, problem->n, problem->n);
    section_add_math(section, "L = ∇^2f%s%s%s", problem->m > 0 ? " + Σu_i∇^2g_i" : "", hessian ? " = " : "",
                     hessian ? hessian : "");
    add_objective(context);
    add_linearised_constraints(context);
    if (line->is_modified)
        section_add(section, "%s", _("$L$ is not positive definite, so its eigenvalues are made positive."));
    if (line->share < 1)
        section_add(
            section,
            _("The linearised constraints conflict, so only the share $%s$ of each violation is removed."),
            show_number(context->notation, line->share));
    if (line->is_corrected)
        section_add(section, "%s", _("The step is corrected for the curvature of the constraints."));
    section_add_math(section, "d = %s", column_of(context, line->direction));
    if (line->active_count > 0)
        section_add_math(section, "%s", active_multipliers(context));
}

void explain_merit_function(const ExplanationContext *context)
{
    const LineStep *line = line_step_of(context->iterate);
    section_add(
        context->section, "%s",
        _("$t$ is halved until the merit function $f + Σw_i\\text{max}(0, g_i)$ falls enough, with weights $w_i > |u_i|$ and with $|g_i|$ for an equality."));
    section_add(context->section, "%s",
                line->halvings < 0
                    ? _("No step does.")
                    : arena_printf(context->arena, "$t = %s$", show_halved(context, line->halvings)));
}
