/* How each method that steps along a line finds its direction. */
#include "report/steps/steps.h"

#include <math.h>

enum { MOST_LISTED = 6 };

static void add_matrix(const Working *w, const char *name, const double *values, int rows, int columns)
{
    if (matrix_of(w, values, rows, columns))
        passage_add_math(w->passage, "%s = %s", name, matrix_of(w, values, rows, columns));
}

static const char *direction_of(const Working *w)
{
    return column_of(w, w->iterate->line->direction);
}

static const char *form_in_d(const Working *w, const double *coefficients)
{
    GString *sum = arena_string(w->notation->arena);
    int n = w->trace->problem->n;
    double size = vector_max_norm(coefficients, n);
    for (int j = 0; j < MIN(n, 2 * MOST_LISTED); j++)
        sum_append(sum, show_stacked(w->notation, without_noise(coefficients[j], size)),
                   n == 1 ? "d" : arena_printf(w->notation->arena, "d_{%d}", j + 1));
    return sum_finish(g_string_append(sum, n > 2 * MOST_LISTED ? " + …" : ""));
}

static void explain_feasible_direction(const Working *w)
{
    const Problem *problem = w->trace->problem;
    const LineStep *line = w->iterate->line;
    Passage *passage = w->passage;
    Linearization at = program_linearize(passage->arena, &w->trace->program, w->iterate->x);
    passage->title = _("Direction from the LP");
    passage_add_math(passage, "\\text{min} z = ∇f^Td = %s", form_in_d(w, line->gradient));
    for (int k = 0; k < MIN(line->active_count, MOST_LISTED); k++) {
        int i = line->active[k];
        Relation relation = problem->constraints[i].relation;
        double *row = matrix_row(at.jacobian, i, problem->n);
        if (relation == RELATION_AT_LEAST)
            vector_step(row, row, -2, row, problem->n);
        passage_add_math(passage, "(%d)\\quad %s %s 0", i + 1, form_in_d(w, row),
                         relation == RELATION_EQUAL      ? "="
                         : relation == RELATION_AT_LEAST ? "≥"
                                                         : "≤");
    }
    if (line->active_count > MOST_LISTED)
        passage_add(passage, _("and %d more"), line->active_count - MOST_LISTED);
    passage_add_math(passage, "−1 ≤ %s ≤ 1", problem->n == 1 ? "d" : "d_j");
    double z = vector_dot(line->gradient, line->direction, problem->n);
    if (has_converged(w))
        passage_add(passage, "%s", _("$z = 0$: no feasible direction descends, so this is a KKT point."));
    else
        passage_add_math(passage, "d = %s\\quad z = %s%s", column_of(w, line->direction),
                         show_number(w->notation, z), z < 0 ? " < 0" : "");
    if (line->tied)
        passage_add(passage, "%s", _("Several directions are optimal, and the shortest is taken."));
}

static void explain_newton_direction(const Working *w)
{
    const LineStep *line = w->iterate->line;
    Passage *passage = w->passage;
    int n = w->trace->problem->n;
    passage->title = _("Newton direction");
    add_matrix(w, "F = ∇^2f", line->hessian, n, n);
    if (line->shift > 0)
        passage_add(
            passage,
            _("$F$ is not positive definite, since $λ_{\\text{min}} = %s$. It is shifted by $μ = %s$."),
            show_number(w->notation, line->least_eigenvalue), show_number(w->notation, line->shift));
    else
        passage_add(passage, "%s", _("$F$ is positive definite, so the quadratic model has a minimum."));
    passage_add_math(passage, "%sd = −∇f ⇒ d = %s", line->shift > 0 ? "(F + μI)" : "F",
                     column_of(w, line->direction));
}

static void explain_steepest(const Working *w)
{
    passage_add_math(w->passage, "d = −∇f = %s", direction_of(w));
    if (w->k == 1)
        passage_add(w->passage, "%s",
                    _("After an exact line search, each direction is orthogonal to the one before."));
}

static void explain_conjugate(const Working *w)
{
    const LineStep *line = w->iterate->line;
    if (w->k > 0)
        passage_add_math(w->passage, "β = \\frac{∇f^T(∇f − ∇f^{(%d)})}{|∇f^{(%d)}|^2} = %s", w->k, w->k,
                         show_stacked(w->notation, line->beta));
    if (line->restarted)
        passage_add(w->passage, "%s",
                    line->beta > 0 ? _("The directions are no longer conjugate, so the method restarts.")
                                   : _("$β$ is not positive, so the method restarts."));
    if (w->k == 0 || line->restarted)
        passage_add_math(w->passage, "d = −∇f = %s", direction_of(w));
    else
        passage_add_math(w->passage, "d = −∇f + βd^{(%d)} = %s", w->k, direction_of(w));
}

static void explain_bfgs(const Working *w)
{
    const LineStep *line = w->iterate->line, *before = trace_iterate(w->trace, w->k - 1)->line;
    int n = w->trace->problem->n;
    if (before) {
        double *s = vector_new(w->notation->arena, n), *y = vector_new(w->notation->arena, n);
        vector_step(s, s, before->t, before->direction, n);
        vector_step(y, line->gradient, -1, before->gradient, n);
        passage_add(w->passage, _("The step was $s = %s$, and the gradient changed by $y = %s$."),
                    column_of(w, s), column_of(w, y));
    }
    if (!before || line->restarted) {
        passage_add(w->passage, "%s",
                    before ? _("The update would not be positive definite, so $B = I$ again.")
                           : _("$B$ stands in for the Hessian, and starts as $I$."));
    } else {
        passage_add_math(w->passage, "B ← B + \\frac{yy^T}{y^Ts} − \\frac{Bss^TB}{s^TBs}");
        add_matrix(w, "B", line->hessian, n, n);
    }
    passage_add_math(w->passage, "Bd = −∇f ⇒ d = %s", direction_of(w));
}

/* ∇²f = ∇hᵀ∇h + Σhᵢ∇²hᵢ */
static void add_neglected_term(const Working *w)
{
    int n = w->trace->problem->n;
    const double *normal = w->iterate->line->hessian;
    if (!matrix_of(w, normal, n, n))
        return;
    double *rest = program_hessian(w->notation->arena, &w->trace->program, w->iterate->x, NULL);
    for (int i = 0; i < n * n; i++)
        rest[i] = without_noise(rest[i] - normal[i], 100 * normal[i]);
    passage_add(w->passage, _("Newton’s method would add $Σh_i∇^2h_i = %s$."), matrix_of(w, rest, n, n));
}

static void explain_linearised(const Working *w)
{
    const Problem *problem = w->trace->problem;
    const LineStep *line = w->iterate->line;
    bool is_square = w->trace->method == METHOD_NEWTON_RAPHSON;
    add_matrix(w, "∇h", line->jacobian, problem->residual_count, problem->n);
    if (!is_square)
        add_matrix(w, "∇h^T∇h", line->hessian, problem->n, problem->n);
    if (line->shift > 0 && w->trace->is_careful) {
        passage_add_math(w->passage, "μ = %s\\quad S_{jj} = 1/|x_j|", show_number(w->notation, line->shift));
        passage_add_math(w->passage, "(∇h^T∇h + μS^2)d = −∇h^Th ⇒ d = %s", direction_of(w));
    } else if (line->shift > 0) {
        passage_add(
            w->passage,
            _("$∇h$ has lost rank, or nearly, so the step is damped by $μ = %s$. $S$ holds the lengths of its columns."),
            show_number(w->notation, line->shift));
        passage_add_math(w->passage, "(∇h^T∇h + μS^2)d = −∇h^Th ⇒ d = %s", direction_of(w));
    } else {
        passage_add_math(w->passage, "%s ⇒ d = %s", is_square ? "∇h d = −h" : "∇h^T∇h d = −∇h^Th",
                         direction_of(w));
    }
    if (!is_square)
        add_neglected_term(w);
}

static void explain_frank_wolfe(const Working *w)
{
    const Problem *problem = w->trace->problem;
    const LineStep *line = w->iterate->line;
    w->passage->title = _("Direction from the LP");
    passage_add(w->passage, _("$\\text{min} ∇f^Ty$ over the whole feasible region"));
    if (!line->target) {
        passage_add(w->passage, _("It is unbounded along $%s$."), column_of(w, line->ray));
    } else if (has_converged(w)) {
        passage_add(w->passage, "%s", _("$y = x$ solves it, so this is a KKT point."));
    } else {
        double bound = function_value(&problem->f, w->iterate->x) +
                       vector_dot(line->gradient, line->direction, problem->n);
        passage_add_math(w->passage, "y = %s\\quad d = y − x = %s",
                         show_point(w->notation, line->target, problem->n), direction_of(w));
        if (problem_is_convex(problem))
            passage_add(w->passage, _("$f$ is convex, so $f^* ≥ f + ∇f^Td = %s$."),
                        show_number(w->notation, bound));
    }
}

/* u₁ = …, u₃ = … for the active constraints. */
static const char *active_multipliers(const Working *w)
{
    const LineStep *line = w->iterate->line;
    const char **items = arena_array(w->notation->arena, const char *, line->active_count);
    double size = vector_max_norm(line->multipliers, w->trace->problem->m);
    for (int k = 0; k < line->active_count; k++)
        items[k] =
            arena_printf(w->notation->arena, "u_{%d} = %s", line->active[k] + 1,
                         show_number(w->notation, without_noise(line->multipliers[line->active[k]], size)));
    return show_list(w->notation, items, line->active_count);
}

static void explain_working_set(const Working *w)
{
    const LineStep *line = w->iterate->line;
    bool projects = w->trace->method == METHOD_GRADIENT_PROJECTION;
    int *working = arena_array(w->notation->arena, int, line->active_count), count = 0;
    for (int k = 0; k < line->active_count; k++) {
        bool stays = true;
        for (int r = 0; r < line->released_count; r++)
            stays = stays && line->released[r] != line->active[k];
        working[count] = line->active[k];
        count += stays;
    }
    w->passage->title = projects ? _("Projected gradient") : _("Minimum on the working set");
    if (line->multipliers && line->active_count > 0) {
        passage_add(w->passage, "%s",
                    projects ? _("The projection of $−∇f$ on the active constraints is 0.")
                             : _("$x$ is already the minimum on the active constraints."));
        passage_add_math(w->passage, "∇f + Σu_i∇g_i = 0 ⇒ %s", active_multipliers(w));
    }
    if (has_converged(w)) {
        passage_add(w->passage, "%s",
                    line->active_count > 0
                        ? _("No inequality has a negative multiplier, so this is a KKT point.")
                        : _("$∇f = 0$, so this is a KKT point."));
        return;
    }
    for (int r = 0; r < line->released_count; r++)
        passage_add(
            w->passage,
            r == 0 ? _("$u_{%d}$ is the most negative, so (%d) is released.")
                   : _("There is still no step. Now $u_{%d}$ is the most negative, so (%d) is released."),
            line->released[r] + 1, line->released[r] + 1);
    if (line->tied)
        passage_add(
            w->passage, "%s",
            _("The vertex is degenerate, and that step would leave the region. The feasible direction nearest to $−∇f$ is taken."));
    else if (count > 0)
        passage_add(w->passage, _("Working set: %s"), show_constraint_numbers(w->notation, working, count));
    else
        passage_add(w->passage, "%s", _("The working set is empty."));
    if (line->is_flat && !line->tied)
        passage_add(w->passage, "%s",
                    _("On it $f$ has no minimum, but falls along a direction without curvature."));
    const char *formula = line->tied || line->is_flat ? "d"
                          : projects                  ? (count ? "d = −P∇f" : "d = −∇f")
                          : count                     ? "Hd + A^Tu = −∇f\\quad Ad = 0 ⇒ d"
                                                      : "Hd = −∇f ⇒ d";
    if (projects && count > 0 && !line->tied)
        passage_add(w->passage, "%s",
                    _("With their gradients as the rows of $A$: $P = I − A^T(AA^T)^{−1}A$"));
    passage_add_math(w->passage, "%s = %s", formula, direction_of(w));
}

static void explain_subproblem(const Working *w)
{
    const Problem *problem = w->trace->problem;
    const LineStep *line = w->iterate->line;
    if (line->is_escape) {
        passage_add(
            w->passage,
            _("This KKT point is no minimum. The method leaves it along the least curvature, by $d = %s$."),
            direction_of(w));
        return;
    }
    w->passage->title = _("The quadratic subproblem");
    passage_add(
        w->passage, "%s",
        problem->m > 0
            ? _("$\\text{min} ∇f^Td + \\frac{1}{2}d^TLd$, with each $g_i$ replaced by $g_i + ∇g_i^Td$")
            : "$\\text{min} ∇f^Td + \\frac{1}{2}d^TLd$");
    add_matrix(w, problem->m > 0 ? "L = ∇^2f + Σu_i∇^2g_i" : "L = ∇^2f", line->hessian, problem->n,
               problem->n);
    if (line->is_modified)
        passage_add(w->passage, "%s",
                    _("$L$ is not positive definite, so its eigenvalues are made positive."));
    if (line->share < 1)
        passage_add(
            w->passage,
            _("The linearised constraints conflict, so only the share $%s$ of each violation is removed."),
            show_number(w->notation, line->share));
    if (line->is_corrected)
        passage_add(w->passage, "%s", _("The step is corrected for the curvature of the constraints."));
    passage_add_math(w->passage, "d = %s", direction_of(w));
    if (line->active_count > 0)
        passage_add_math(w->passage, "%s", active_multipliers(w));
}

void explain_direction(const Working *w)
{
    static void (*const explainers[METHOD_COUNT])(const Working *) = {
        [METHOD_STEEPEST_DESCENT] = explain_steepest,
        [METHOD_NEWTON] = explain_newton_direction,
        [METHOD_CONJUGATE_GRADIENT] = explain_conjugate,
        [METHOD_QUASI_NEWTON] = explain_bfgs,
        [METHOD_NEWTON_RAPHSON] = explain_linearised,
        [METHOD_GAUSS_NEWTON] = explain_linearised,
        [METHOD_ZOUTENDIJK] = explain_feasible_direction,
        [METHOD_FRANK_WOLFE] = explain_frank_wolfe,
        [METHOD_GRADIENT_PROJECTION] = explain_working_set,
        [METHOD_ACTIVE_SET] = explain_working_set,
        [METHOD_SQP] = explain_subproblem,
    };
    w->passage->title = _("Search direction");
    explainers[w->trace->method](w);
}
