/* How each method that steps along a line finds its direction. */
#include "report/explanation.h"
#include "solver/families/line/record.h"

#include <math.h>

enum { MAX_LISTED = 6 };

static void add_matrix(const ExplanationContext *w, const char *name, const double *values, int rows,
                       int columns)
{
    if (matrix_of(w, values, rows, columns))
        section_add_math(w->section, "%s = %s", name, matrix_of(w, values, rows, columns));
}

static const char *direction_of(const ExplanationContext *w)
{
    return column_of(w, line_step_of(w->iterate)->direction);
}

static const char *form_in_d(const ExplanationContext *w, const double *coefficients)
{
    GString *sum = arena_string(w->notation->arena);
    int n = w->trace->problem->n;
    double size = vector_max_norm(coefficients, n);
    for (int j = 0; j < MIN(n, 2 * MAX_LISTED); j++)
        sum_append(sum, show_stacked(w->notation, without_noise(coefficients[j], size)),
                   n == 1 ? "d" : arena_printf(w->notation->arena, "d_{%d}", j + 1));
    return sum_finish(g_string_append(sum, n > 2 * MAX_LISTED ? " + …" : ""));
}

static void explain_feasible_direction(const ExplanationContext *w)
{
    const Problem *problem = w->trace->problem;
    const LineStep *line = line_step_of(w->iterate);
    Section *section = w->section;
    Linearization at = program_linearize(section->arena, &w->trace->program, w->iterate->x);
    section->title = _("Direction from the LP");
    section_add_math(section, "\\text{min} z = ∇f^Td = %s", form_in_d(w, line->gradient));
    for (int k = 0; k < MIN(line->active_count, MAX_LISTED); k++) {
        int i = line->active[k];
        Relation relation = problem->constraints[i].relation;
        double *row = matrix_row(at.jacobian, i, problem->n);
        if (relation == RELATION_AT_LEAST)
            vector_axpy(row, row, -2, row, problem->n);
        section_add_math(section, "(%d)\\quad %s %s 0", i + 1, form_in_d(w, row),
                         relation == RELATION_EQUAL      ? "="
                         : relation == RELATION_AT_LEAST ? "≥"
                                                         : "≤");
    }
    if (line->active_count > MAX_LISTED)
        section_add(section, _("and %d more"), line->active_count - MAX_LISTED);
    section_add_math(section, "−1 ≤ %s ≤ 1", problem->n == 1 ? "d" : "d_j");
    double z = vector_dot(line->gradient, line->direction, problem->n);
    if (has_converged(w))
        section_add(section, "%s", _("$z = 0$: no feasible direction descends, so this is a KKT point."));
    else
        section_add_math(section, "d = %s\\quad z = %s%s", column_of(w, line->direction),
                         show_number(w->notation, z), z < 0 ? " < 0" : "");
    if (line->tied)
        section_add(section, "%s", _("Several directions are optimal, and the shortest is taken."));
}

static void explain_newton_direction(const ExplanationContext *w)
{
    const LineStep *line = line_step_of(w->iterate);
    Section *section = w->section;
    int n = w->trace->problem->n;
    section->title = _("Newton direction");
    add_matrix(w, "F = ∇^2f", line->hessian, n, n);
    if (line->shift > 0)
        section_add(
            section,
            _("$F$ is not positive definite, since $λ_{\\text{min}} = %s$. It is shifted by $μ = %s$."),
            show_number(w->notation, line->least_eigenvalue), show_number(w->notation, line->shift));
    else
        section_add(section, "%s", _("$F$ is positive definite, so the quadratic model has a minimum."));
    section_add_math(section, "%sd = −∇f ⇒ d = %s", line->shift > 0 ? "(F + μI)" : "F",
                     column_of(w, line->direction));
}

static void explain_steepest(const ExplanationContext *w)
{
    section_add_math(w->section, "d = −∇f = %s", direction_of(w));
    if (w->k == 1)
        section_add(w->section, "%s",
                    _("After an exact line search, each direction is orthogonal to the one before."));
}

static void explain_conjugate(const ExplanationContext *w)
{
    const LineStep *line = line_step_of(w->iterate);
    if (w->k > 0)
        section_add_math(w->section, "β = \\frac{∇f^T(∇f − ∇f^{(%d)})}{|∇f^{(%d)}|^2} = %s", w->k, w->k,
                         show_stacked(w->notation, line->beta));
    if (line->restarted)
        section_add(w->section, "%s",
                    line->beta > 0 ? _("The directions are no longer conjugate, so the method restarts.")
                                   : _("$β$ is not positive, so the method restarts."));
    if (w->k == 0 || line->restarted)
        section_add_math(w->section, "d = −∇f = %s", direction_of(w));
    else
        section_add_math(w->section, "d = −∇f + βd^{(%d)} = %s", w->k, direction_of(w));
}

static void explain_bfgs(const ExplanationContext *w)
{
    const LineStep *line = line_step_of(w->iterate),
                   *before = line_step_of(trace_iterate(w->trace, w->k - 1));
    int n = w->trace->problem->n;
    if (before) {
        double *s = vector_new(w->notation->arena, n), *y = vector_new(w->notation->arena, n);
        vector_axpy(s, s, before->t, before->direction, n);
        vector_axpy(y, line->gradient, -1, before->gradient, n);
        section_add(w->section, _("The step was $s = %s$, and the gradient changed by $y = %s$."),
                    column_of(w, s), column_of(w, y));
    }
    if (!before || line->restarted) {
        section_add(w->section, "%s",
                    before ? _("The update would not be positive definite, so $B = I$ again.")
                           : _("$B$ stands in for the Hessian, and starts as $I$."));
    } else {
        section_add_math(w->section, "B ← B + \\frac{yy^T}{y^Ts} − \\frac{Bss^TB}{s^TBs}");
        add_matrix(w, "B", line->hessian, n, n);
    }
    section_add_math(w->section, "Bd = −∇f ⇒ d = %s", direction_of(w));
}

/* ∇²f = ∇hᵀ∇h + Σhᵢ∇²hᵢ */
static void add_neglected_term(const ExplanationContext *w)
{
    int n = w->trace->problem->n;
    const double *normal = line_step_of(w->iterate)->hessian;
    if (!matrix_of(w, normal, n, n))
        return;
    double *rest = program_hessian(w->notation->arena, &w->trace->program, w->iterate->x, NULL);
    for (int i = 0; i < n * n; i++)
        rest[i] = without_noise(rest[i] - normal[i], 100 * normal[i]);
    section_add(w->section, _("Newton’s method would add $Σh_i∇^2h_i = %s$."), matrix_of(w, rest, n, n));
}

static void explain_linearised(const ExplanationContext *w)
{
    const Problem *problem = w->trace->problem;
    const LineStep *line = line_step_of(w->iterate);
    bool is_square = w->trace->method == &newton_raphson_method;
    add_matrix(w, "∇h", line->jacobian, problem->residual_count, problem->n);
    if (!is_square)
        add_matrix(w, "∇h^T∇h", line->hessian, problem->n, problem->n);
    if (line->shift > 0 && w->trace->is_safeguarded) {
        section_add_math(w->section, "μ = %s\\quad S_{jj} = 1/|x_j|", show_number(w->notation, line->shift));
        section_add_math(w->section, "(∇h^T∇h + μS^2)d = −∇h^Th ⇒ d = %s", direction_of(w));
    } else if (line->shift > 0) {
        section_add(
            w->section,
            _("$∇h$ has lost rank, or nearly, so the step is damped by $μ = %s$. $S$ holds the lengths of its columns."),
            show_number(w->notation, line->shift));
        section_add_math(w->section, "(∇h^T∇h + μS^2)d = −∇h^Th ⇒ d = %s", direction_of(w));
    } else {
        section_add_math(w->section, "%s ⇒ d = %s", is_square ? "∇h d = −h" : "∇h^T∇h d = −∇h^Th",
                         direction_of(w));
    }
    if (!is_square)
        add_neglected_term(w);
}

static void explain_frank_wolfe(const ExplanationContext *w)
{
    const Problem *problem = w->trace->problem;
    const LineStep *line = line_step_of(w->iterate);
    w->section->title = _("Direction from the LP");
    section_add(w->section, _("$\\text{min} ∇f^Ty$ over the whole feasible region"));
    if (!line->target) {
        section_add(w->section, _("It is unbounded along $%s$."), column_of(w, line->ray));
    } else if (has_converged(w)) {
        section_add(w->section, "%s", _("$y = x$ solves it, so this is a KKT point."));
    } else {
        double bound = function_value(&problem->f, w->iterate->x) +
                       vector_dot(line->gradient, line->direction, problem->n);
        section_add_math(w->section, "y = %s\\quad d = y − x = %s",
                         show_point(w->notation, line->target, problem->n), direction_of(w));
        if (problem_is_convex(problem))
            section_add(w->section, _("$f$ is convex, so $f^* ≥ f + ∇f^Td = %s$."),
                        show_number(w->notation, bound));
    }
}

/* u₁ = …, u₃ = … for the active constraints. */
static const char *active_multipliers(const ExplanationContext *w)
{
    const LineStep *line = line_step_of(w->iterate);
    const char **items = arena_array(w->notation->arena, const char *, line->active_count);
    double size = vector_max_norm(line->multipliers, w->trace->problem->m);
    for (int k = 0; k < line->active_count; k++)
        items[k] =
            arena_printf(w->notation->arena, "u_{%d} = %s", line->active[k] + 1,
                         show_number(w->notation, without_noise(line->multipliers[line->active[k]], size)));
    return show_list(w->notation, items, line->active_count);
}

static void explain_working_set(const ExplanationContext *w)
{
    const LineStep *line = line_step_of(w->iterate);
    bool projects = w->trace->method == &gradient_projection_method;
    int *context = arena_array(w->notation->arena, int, line->active_count), count = 0;
    for (int k = 0; k < line->active_count; k++) {
        bool stays = true;
        for (int r = 0; r < line->released_count; r++)
            stays = stays && line->released[r] != line->active[k];
        context[count] = line->active[k];
        count += stays;
    }
    w->section->title = projects ? _("Projected gradient") : _("Minimum on the working set");
    if (line->multipliers && line->active_count > 0) {
        section_add(w->section, "%s",
                    projects ? _("The projection of $−∇f$ on the active constraints is 0.")
                             : _("$x$ is already the minimum on the active constraints."));
        section_add_math(w->section, "∇f + Σu_i∇g_i = 0 ⇒ %s", active_multipliers(w));
    }
    if (has_converged(w)) {
        section_add(w->section, "%s",
                    line->active_count > 0
                        ? _("No inequality has a negative multiplier, so this is a KKT point.")
                        : _("$∇f = 0$, so this is a KKT point."));
        return;
    }
    for (int r = 0; r < line->released_count; r++)
        section_add(
            w->section,
            r == 0 ? _("$u_{%d}$ is the most negative, so (%d) is released.")
                   : _("There is still no step. Now $u_{%d}$ is the most negative, so (%d) is released."),
            line->released[r] + 1, line->released[r] + 1);
    if (line->tied)
        section_add(
            w->section, "%s",
            _("The vertex is degenerate, and that step would leave the region. The feasible direction nearest to $−∇f$ is taken."));
    else if (count > 0)
        section_add(w->section, _("Working set: %s"), show_constraint_numbers(w->notation, context, count));
    else
        section_add(w->section, "%s", _("The working set is empty."));
    if (line->is_flat && !line->tied)
        section_add(w->section, "%s",
                    _("On it $f$ has no minimum, but falls along a direction without curvature."));
    const char *formula = line->tied || line->is_flat ? "d"
                          : projects                  ? (count ? "d = −P∇f" : "d = −∇f")
                          : count                     ? "Hd + A^Tu = −∇f\\quad Ad = 0 ⇒ d"
                                                      : "Hd = −∇f ⇒ d";
    if (projects && count > 0 && !line->tied)
        section_add(w->section, "%s",
                    _("With their gradients as the rows of $A$: $P = I − A^T(AA^T)^{−1}A$"));
    section_add_math(w->section, "%s = %s", formula, direction_of(w));
}

static void explain_subproblem(const ExplanationContext *w)
{
    const Problem *problem = w->trace->problem;
    const LineStep *line = line_step_of(w->iterate);
    if (line->is_escape) {
        section_add(
            w->section,
            _("This KKT point is no minimum. The method leaves it along the least curvature, by $d = %s$."),
            direction_of(w));
        return;
    }
    w->section->title = _("The quadratic subproblem");
    section_add(
        w->section, "%s",
        problem->m > 0
            ? _("$\\text{min} ∇f^Td + \\frac{1}{2}d^TLd$, with each $g_i$ replaced by $g_i + ∇g_i^Td$")
            : "$\\text{min} ∇f^Td + \\frac{1}{2}d^TLd$");
    add_matrix(w, problem->m > 0 ? "L = ∇^2f + Σu_i∇^2g_i" : "L = ∇^2f", line->hessian, problem->n,
               problem->n);
    if (line->is_modified)
        section_add(w->section, "%s",
                    _("$L$ is not positive definite, so its eigenvalues are made positive."));
    if (line->share < 1)
        section_add(
            w->section,
            _("The linearised constraints conflict, so only the share $%s$ of each violation is removed."),
            show_number(w->notation, line->share));
    if (line->is_corrected)
        section_add(w->section, "%s", _("The step is corrected for the curvature of the constraints."));
    section_add_math(w->section, "d = %s", direction_of(w));
    if (line->active_count > 0)
        section_add_math(w->section, "%s", active_multipliers(w));
}

void explain_direction(const ExplanationContext *w)
{
    static const struct {
        const Method *method;
        void (*explain)(const ExplanationContext *);
    } explainers[] = {
        {&steepest_descent_method, explain_steepest},
        {&newton_method, explain_newton_direction},
        {&conjugate_gradient_method, explain_conjugate},
        {&quasi_newton_method, explain_bfgs},
        {&newton_raphson_method, explain_linearised},
        {&gauss_newton_method, explain_linearised},
        {&zoutendijk_method, explain_feasible_direction},
        {&frank_wolfe_method, explain_frank_wolfe},
        {&gradient_projection_method, explain_working_set},
        {&active_set_method, explain_working_set},
        {&sqp_method, explain_subproblem},
    };
    w->section->title = _("Search direction");
    for (size_t k = 0; k < G_N_ELEMENTS(explainers); k++)
        if (explainers[k].method == w->trace->method)
            explainers[k].explain(w);
}
