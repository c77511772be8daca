/* What is particular to each method that steps along a line, chiefly how it finds its direction. The table at
 * the end has one row for each. */
#include "report/families/line/shared.h"
#include "solver/families/line/step_rule.h"

#include <math.h>

/* The term that Gauss–Newton neglects is found as a difference, which has this many times the usual rounding
 * error. */
static const double CANCELLATION = 100;

static void add_matrix(const ExplanationContext *context, const char *name, const double *values, int rows,
                       int columns)
{
    if (matrix_of(context, values, rows, columns))
        section_add_math(context->section, "%s = %s", name, matrix_of(context, values, rows, columns));
}

static const char *direction_of(const ExplanationContext *context)
{
    return column_of(context, line_step_of(context->iterate)->direction);
}

static void explain_feasible_direction(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    const LineStep *line = line_step_of(context->iterate);
    Section *section = context->section;
    Linearization at = program_linearize(section->arena, &context->trace->program, context->iterate->x);
    section->title = _("Direction from the LP");
    section_add_math(section, "\\text{min} z = ∇f^Td = %s", form_in_d(context, line->gradient));
    for (int k = 0; k < MIN(line->active_count, MAX_LISTED); k++) {
        int i = line->active[k];
        Relation relation = problem->constraints[i].relation;
        double *row = matrix_row(at.jacobian, i, problem->n);
        if (relation == RELATION_AT_LEAST)
            vector_axpy(row, row, -2, row, problem->n);
        section_add_math(section, "(%d)\\quad %s %s 0", i + 1, form_in_d(context, row),
                         show_relation(relation));
    }
    if (line->active_count > MAX_LISTED)
        section_add(section, _("and %d more"), line->active_count - MAX_LISTED);
    section_add_math(section, "−1 ≤ %s ≤ 1", problem->n == 1 ? "d" : "d_j");
    double z = vector_dot(line->gradient, line->direction, problem->n);
    if (has_converged(context))
        section_add(section, "%s", _("$z = 0$: no feasible direction descends, so this is a KKT point."));
    else
        section_add_math(section, "d = %s\\quad z = %s%s", column_of(context, line->direction),
                         show_number(context->notation, z), z < 0 ? " < 0" : "");
    if (line->tied)
        section_add(section, "%s", _("Several directions are optimal, and the shortest is taken."));
}

static void explain_newton_direction(const ExplanationContext *context)
{
    const LineStep *line = line_step_of(context->iterate);
    Section *section = context->section;
    int n = context->problem->n;
    section->title = _("Newton direction");
    add_matrix(context, "F = ∇^2f", line->hessian, n, n);
    if (line->shift > 0)
        section_add(
            section,
            _("$F$ is not positive definite, since $λ_{\\text{min}} = %s$. It is shifted by $μ = %s$."),
            show_number(context->notation, line->least_eigenvalue),
            show_number(context->notation, line->shift));
    else if (line->least_eigenvalue < 0)
        section_add(
            section,
            _("$F$ is not positive definite, since $λ_{\\text{min}} = %s$. The plain method heads for the model’s stationary point all the same."),
            show_number(context->notation, line->least_eigenvalue));
    else
        section_add(section, "%s", _("$F$ is positive definite, so the quadratic model has a minimum."));
    section_add_math(section, "%sd = −∇f ⇒ d = %s", line->shift > 0 ? "(F + μI)" : "F",
                     column_of(context, line->direction));
}

static void explain_steepest(const ExplanationContext *context)
{
    section_add_math(context->section, "d = −∇f = %s", direction_of(context));
    if (context->k == 1 && line_rule_of(context->trace)->step == STEP_LINE_SEARCH)
        section_add(context->section, "%s",
                    _("After an exact line search, each direction is orthogonal to the one before."));
}

static void explain_conjugate(const ExplanationContext *context)
{
    const LineStep *line = line_step_of(context->iterate);
    if (context->k > 0)
        section_add_math(context->section, "β = \\frac{∇f^T(∇f − ∇f^{(%d)})}{|∇f^{(%d)}|^2} = %s", context->k,
                         context->k, show_stacked(context->notation, line->beta));
    if (line->restarted)
        section_add(context->section, "%s",
                    line->beta > 0 ? _("The directions are no longer conjugate, so the method restarts.")
                                   : _("$β$ is not positive, so the method restarts."));
    if (context->k == 0 || line->restarted)
        section_add_math(context->section, "d = −∇f = %s", direction_of(context));
    else
        section_add_math(context->section, "d = −∇f + βd^{(%d)} = %s", context->k, direction_of(context));
}

static void explain_bfgs(const ExplanationContext *context)
{
    const LineStep *line = line_step_of(context->iterate),
                   *before = line_step_of(trace_iterate(context->trace, context->k - 1));
    int n = context->problem->n;
    if (before) {
        double *s = vector_new(context->arena, n), *y = vector_new(context->arena, n);
        vector_axpy(s, s, before->t, before->direction, n);
        vector_axpy(y, line->gradient, -1, before->gradient, n);
        section_add(context->section, _("The step was $s = %s$, and the gradient changed by $y = %s$."),
                    column_of(context, s), column_of(context, y));
    }
    if (!before || line->restarted) {
        section_add(context->section, "%s",
                    before ? _("The update would not be positive definite, so $B = I$ again.")
                           : _("$B$ stands in for the Hessian, and starts as $I$."));
    } else {
        section_add_math(context->section, "B ← B + \\frac{yy^T}{y^Ts} − \\frac{Bss^TB}{s^TBs}");
        add_matrix(context, "B", line->hessian, n, n);
    }
    section_add_math(context->section, "Bd = −∇f ⇒ d = %s", direction_of(context));
}

/* The Hessian is ∇²f = ∇hᵀ∇h + Σhᵢ∇²hᵢ, and Gauss–Newton neglects the sum. */
static void add_neglected_term(const ExplanationContext *context)
{
    int n = context->problem->n;
    const double *normal = line_step_of(context->iterate)->hessian;
    if (!matrix_of(context, normal, n, n))
        return;
    double *rest = program_hessian(context->arena, &context->trace->program, context->iterate->x, NULL);
    for (int i = 0; i < n * n; i++)
        rest[i] = without_noise(rest[i] - normal[i], CANCELLATION * normal[i]);
    section_add(context->section, _("Newton’s method would add $Σh_i∇^2h_i = %s$."),
                matrix_of(context, rest, n, n));
}

/* `equation` is the one that gives d when no damping is needed. */
static void add_damped_direction(const ExplanationContext *context, const char *equation)
{
    const LineStep *line = line_step_of(context->iterate);
    if (line->shift > 0 && context->trace->is_safeguarded) {
        section_add_math(context->section, "μ = %s\\quad S_{jj} = 1/|x_j|",
                         show_number(context->notation, line->shift));
        section_add_math(context->section, "(∇h^T∇h + μS^2)d = −∇h^Th ⇒ d = %s", direction_of(context));
    } else if (line->shift > 0) {
        section_add(
            context->section,
            _("$∇h$ has lost rank, or nearly, so the step is damped by $μ = %s$. $S$ holds the lengths of its columns."),
            show_number(context->notation, line->shift));
        section_add_math(context->section, "(∇h^T∇h + μS^2)d = −∇h^Th ⇒ d = %s", direction_of(context));
    } else {
        section_add_math(context->section, "%s ⇒ d = %s", equation, direction_of(context));
    }
}

static void explain_newton_raphson(const ExplanationContext *context)
{
    add_matrix(context, "∇h", line_step_of(context->iterate)->jacobian, context->problem->residual_count,
               context->problem->n);
    add_damped_direction(context, "∇h d = −h");
}

static void explain_gauss_newton(const ExplanationContext *context)
{
    const LineStep *line = line_step_of(context->iterate);
    int n = context->problem->n;
    add_matrix(context, "∇h", line->jacobian, context->problem->residual_count, n);
    add_matrix(context, "∇h^T∇h", line->hessian, n, n);
    add_damped_direction(context, "∇h^T∇h d = −∇h^Th");
    add_neglected_term(context);
}

static void explain_frank_wolfe(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    const LineStep *line = line_step_of(context->iterate);
    context->section->title = _("Direction from the LP");
    section_add(context->section, _("$\\text{min} ∇f^Ty$ over the whole feasible region"));
    if (!line->target) {
        section_add(context->section, _("It is unbounded along $%s$."), column_of(context, line->ray));
    } else if (has_converged(context)) {
        section_add(context->section, "%s", _("$y = x$ solves it, so this is a KKT point."));
    } else {
        double bound = function_value(&problem->f, context->iterate->x) +
                       vector_dot(line->gradient, line->direction, problem->n);
        section_add_math(context->section, "y = %s\\quad d = y − x = %s",
                         show_point(context->notation, line->target, problem->n), direction_of(context));
        if (problem_is_convex(problem))
            section_add(context->section, _("$f$ is convex, so $f^* ≥ f + ∇f^Td = %s$."),
                        show_number(context->notation, bound));
    }
}

const char *active_multipliers(const ExplanationContext *context)
{
    const LineStep *line = line_step_of(context->iterate);
    const char **items = arena_array(context->arena, const char *, line->active_count);
    double size = vector_max_norm(line->multipliers, context->problem->m);
    for (int k = 0; k < line->active_count; k++)
        items[k] = arena_printf(
            context->arena, "u_{%d} = %s", line->active[k] + 1,
            show_number(context->notation, without_noise(line->multipliers[line->active[k]], size)));
    return show_list(context->notation, items, line->active_count);
}

static const char *working_set_formula(const LineStep *line, bool projects, bool is_empty)
{
    if (line->tied || line->is_flat)
        return "d";
    if (projects)
        return is_empty ? "d = −∇f" : "d = −P∇f";
    return is_empty ? "Hd = −∇f ⇒ d" : "Hd + A^Tu = −∇f\\quad Ad = 0 ⇒ d";
}

/* The direction is the projected gradient if `projects` is set, and else the step to the minimum. */
static void explain_working_set(const ExplanationContext *context, bool projects)
{
    const LineStep *line = line_step_of(context->iterate);
    int *working = arena_array(context->arena, int, line->active_count), count = 0;
    for (int k = 0; k < line->active_count; k++) {
        bool stays = true;
        for (int r = 0; r < line->released_count; r++)
            stays = stays && line->released[r] != line->active[k];
        working[count] = line->active[k];
        count += stays;
    }
    context->section->title = projects ? _("Projected gradient") : _("Minimum on the working set");
    if (line->multipliers && line->active_count > 0) {
        section_add(context->section, "%s",
                    projects ? _("The projection of $−∇f$ on the active constraints is 0.")
                             : _("$x$ is already the minimum on the active constraints."));
        section_add_math(context->section, "∇f + Σu_i∇g_i = 0 ⇒ %s", active_multipliers(context));
    }
    if (has_converged(context)) {
        section_add(context->section, "%s",
                    line->active_count > 0
                        ? _("No inequality has a negative multiplier, so this is a KKT point.")
                        : _("$∇f = 0$, so this is a KKT point."));
        return;
    }
    for (int r = 0; r < line->released_count; r++)
        section_add(
            context->section,
            r == 0 ? _("$u_{%d}$ is the most negative, so (%d) is released.")
                   : _("There is still no step. Now $u_{%d}$ is the most negative, so (%d) is released."),
            line->released[r] + 1, line->released[r] + 1);
    if (line->tied)
        section_add(
            context->section, "%s",
            _("The vertex is degenerate, and that step would leave the region. The feasible direction nearest to $−∇f$ is taken."));
    else if (count > 0)
        section_add(context->section, _("Working set: %s"),
                    show_constraint_numbers(context->notation, working, count));
    else
        section_add(context->section, "%s", _("The working set is empty."));
    if (line->is_flat && !line->tied)
        section_add(context->section, "%s",
                    _("On it $f$ has no minimum, but falls along a direction without curvature."));
    if (projects && count > 0 && !line->tied)
        section_add(context->section, "%s",
                    _("With their gradients as the rows of $A$: $P = I − A^T(AA^T)^{−1}A$"));
    section_add_math(context->section, "%s = %s", working_set_formula(line, projects, count == 0),
                     direction_of(context));
}

static void explain_projection(const ExplanationContext *context)
{
    explain_working_set(context, true);
}

static void explain_active_set(const ExplanationContext *context)
{
    explain_working_set(context, false);
}

static void remark_on_blocking(const ExplanationContext *context)
{
    const LineStep *line = line_step_of(context->iterate);
    if (line->t == line->t_max && line->blocking >= 0)
        section_add(context->section, _("(%d) blocks the step, and joins the working set."),
                    line->blocking + 1);
}

/* Zoutendijk's LP scales d to the box −1 ≤ dⱼ ≤ 1. */
static double value_in_box(const double *d, int n, double slope, double t_max)
{
    return slope / vector_max_norm(d, n);
}

/* Frank–Wolfe's LP follows d to the boundary of the region. */
static double value_at_boundary(const double *d, int n, double slope, double t_max)
{
    return slope * t_max;
}

static const LineMethodReport rows[] = {
    {.method = &steepest_descent_method,
     .explain_direction = explain_steepest,
     .direction_rule = N_("Steepest descent takes $d = −∇f$.")},
    {.method = &newton_method,
     .explain_direction = explain_newton_direction,
     .direction_rule = N_("Newton’s direction solves $Fd = −∇f$, with the Hessian $F$.")},
    {.method = &conjugate_gradient_method, .explain_direction = explain_conjugate},
    {.method = &quasi_newton_method, .explain_direction = explain_bfgs, .skips_step_question = true},
    {.method = &newton_raphson_method,
     .explain_direction = explain_newton_raphson,
     .uses_residuals = true,
     .ignores_gradient = true},
    {.method = &gauss_newton_method, .explain_direction = explain_gauss_newton, .uses_residuals = true},
    {.method = &zoutendijk_method,
     .explain_direction = explain_feasible_direction,
     .direction_rule = N_("Another feasible $d$ with $−1 ≤ d_j ≤ 1$ makes $∇f^Td$ smaller."),
     .lp_value = value_in_box,
     .asks_active = true},
    {.method = &frank_wolfe_method,
     .explain_direction = explain_frank_wolfe,
     .direction_rule = N_("Frank–Wolfe aims at the feasible $y$ that minimises $∇f^Ty$."),
     .lp_value = value_at_boundary},
    {.method = &gradient_projection_method,
     .explain_direction = explain_projection,
     .direction_rule = N_("The method projects $−∇f$ on the constraints that it keeps active."),
     .asks_active = true},
    {.method = &active_set_method,
     .explain_direction = explain_active_set,
     .remark_on_step = remark_on_blocking,
     .direction_rule = N_("The method aims at the minimum on the constraints that it keeps active."),
     .asks_active = true},
    {.method = &sqp_method,
     .explain_direction = explain_subproblem,
     .explain_backtracking = explain_merit_function,
     .allows_violations = true,
     .skips_step_question = true},
};

const LineMethodReport *line_method_report(const Method *method)
{
    for (size_t k = 0; k < G_N_ELEMENTS(rows); k++)
        if (rows[k].method == method)
            return &rows[k];
    return NULL;
}
