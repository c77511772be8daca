/* Zoutendijk's and Newton's methods. */
#include "report/steps/steps.h"
#include "solver/core/line_search.h"

#include <math.h>

enum { MOST_LISTED = 6, LARGEST_HESSIAN_SHOWN = 5 };

static const char *column_of(const Working *w, const double *values)
{
    int n = w->trace->problem->n;
    return show_column(w->notation, show_point(w->notation, values, n), n);
}

static double f_here(const Working *w)
{
    return function_value(&w->trace->problem->f, w->iterate->x);
}

static bool has_converged(const Working *w)
{
    return w->k == trace_iterate_count(w->trace) - 1 && outcome_is_kkt_point(&w->trace->outcome);
}

static void explain_gradient(const Working *w)
{
    const Problem *problem = w->trace->problem;
    const LineStep *line = w->iterate->line;
    Passage *passage = w->passage;
    passage->title = line->active ? _("Gradient and active constraints") : _("Gradient");
    if (w->k == 0 && problem->goal == GOAL_MAXIMIZE)
        passage_add(passage, _("The method minimises $f = −%s$."), show_objective_name(w->notation));
    if (w->k == 0 && problem->settings.start && w->trace->start != problem->settings.start)
        passage_add(passage, "%s",
                    _("The given start is not feasible, so the nearest feasible point is used."));
    passage_add_math(passage, "x^{(%d)} = %s\\quad f = %s", w->k + 1,
                     show_point(w->notation, w->iterate->x, problem->n), show_number(w->notation, f_here(w)));
    passage_add_math(passage, "∇f = %s", column_of(w, line->gradient));
    if (line->active && line->active_count > 0)
        passage_add(passage, _("Active: %s"),
                    show_constraint_numbers(w->notation, line->active, line->active_count));
    else if (line->active)
        passage_add(passage, "%s", _("No constraint is active."));
    else if (has_converged(w))
        passage_add(passage, "%s", _("The gradient and the Newton step are zero within the tolerance."));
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

static void explain_longest_step(const Working *w)
{
    const Problem *problem = w->trace->problem;
    const LineStep *line = w->iterate->line;
    Arena *arena = w->passage->arena;
    w->passage->title = _("Longest feasible step");
    if (line->blocking < 0) {
        passage_add(w->passage, "%s", _("No constraint lies ahead, so $t_{\\text{max}} = ∞$."));
        return;
    }
    Linearization at = program_linearize(arena, &w->trace->program, w->iterate->x);
    const char **ratios = arena_array(arena, const char *, problem->m);
    int count = 0;
    for (int i = 0, k = 0; i < problem->m; i++) {
        const double *normal = matrix_row(at.jacobian, i, problem->n);
        double rate = without_noise(vector_dot(normal, line->direction, problem->n),
                                    vector_max_norm(normal, problem->n));
        if (k < line->active_count && line->active[k] == i)
            k++;
        else if (rate > 0)
            ratios[count++] = arena_printf(arena, "\\frac{%s}{%s}", show_number(w->notation, -at.g[i]),
                                           show_number(w->notation, rate));
    }
    passage_add_math(w->passage,
                     count <= 4 ? "t_{\\text{max}} = \\text{min}\\fence{\\{}{%s}{\\}} = %s"
                                : "t_{\\text{max}} = \\text{min}\\{%s\\} = %s",
                     show_list(w->notation, ratios, count), show_stacked(w->notation, line->t_max));
    passage_add(w->passage,
                _("Each ratio is a slack over the rate at which it shrinks; (%d) is reached first."),
                line->blocking + 1);
}

static void explain_line_search(const Working *w)
{
    const Problem *problem = w->trace->problem;
    const LineStep *line = w->iterate->line;
    Passage *passage = w->passage;
    passage->title = _("Line search");
    if (problem->f.quadratic) {
        double *hessian =
            program_hessian(passage->arena, &(Program){problem->n, 0, problem->f}, w->iterate->x, NULL);
        double curvature = *matrix_reduce(passage->arena, hessian, line->direction, 1, problem->n);
        double along[] = {f_here(w), vector_dot(line->gradient, line->direction, problem->n), curvature / 2};
        passage_add_math(passage, "φ(t) = f(x + td) = %s", show_polynomial(w->notation, along, 2, "t"));
        if (curvature > 0)
            passage_add_math(passage, "φ′(t) = 0 ⇒ t = %s", show_stacked(w->notation, -along[1] / curvature));
    } else {
        passage_add(passage, "%s",
                    _("$φ(t) = f(x + td)$ is minimised numerically on $[0, t_{\\text{max}}]$."));
    }
    if (isinf(line->t))
        passage_add(passage, "%s", _("$φ$ falls without end."));
    else if (line->t == line->t_max)
        passage_add(passage, _("The best feasible step is $t = t_{\\text{max}} = %s$."),
                    show_number(w->notation, line->t));
    else
        passage_add(passage, _("The best feasible step is $t = %s$."), show_number(w->notation, line->t));
    if (line->active_count == 0 && line->t < line->t_max && w->k >= 3)
        passage_add(
            passage, "%s",
            _("No constraint is active, and here the method zigzags: a method without constraints would finish sooner."));
}

static void explain_newton_direction(const Working *w)
{
    const LineStep *line = w->iterate->line;
    Passage *passage = w->passage;
    int n = w->trace->problem->n;
    passage->title = _("Newton direction");
    if (line->hessian && n <= LARGEST_HESSIAN_SHOWN) {
        const char **cells = arena_array(passage->arena, const char *, n *n);
        for (int i = 0; i < n * n; i++)
            cells[i] = show_number(w->notation,
                                   without_noise(line->hessian[i], vector_max_norm(line->hessian, n * n)));
        passage_add_math(passage, "F = ∇^2f = %s", show_matrix(w->notation, cells, n, n));
    }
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

static const char *halved(const Working *w, int halvings)
{
    return halvings == 0    ? "1"
           : halvings <= 10 ? arena_printf(w->passage->arena, "1/%d", 1 << halvings)
                            : arena_printf(w->passage->arena, "2^{−%d}", halvings);
}

static void explain_halving(const Working *w)
{
    const LineStep *line = w->iterate->line;
    const Problem *problem = w->trace->problem;
    w->passage->title = _("Step length");
    if (line->halvings < 0)
        passage_add(w->passage, "%s", _("No step lowers $f$, down to $t = 2^{−60}$."));
    for (int h = 0; h <= line->halvings; h++) {
        if (h == 3 && line->halvings > MOST_LISTED) {
            passage_add_math(w->passage, "⋮");
            h = line->halvings - 1;
        }
        double value = line_value(&problem->f, w->iterate->x, line->direction, problem->n, ldexp(1, -h));
        if (!isfinite(value))
            passage_add(w->passage, _("$t = %s$: $f$ is not defined there, so halve"), halved(w, h));
        else if (h == line->halvings && !(value < f_here(w)))
            passage_add(
                w->passage, "%s",
                _("$t = 1$: rounding hides the change in $f$, but the slope shrinks, so it is accepted"));
        else
            passage_add(w->passage,
                        h < line->halvings ? _("$t = %s$: $f = %s ≥ %s$, so halve")
                                           : _("$t = %s$: $f = %s < %s$, accepted"),
                        halved(w, h), show_number(w->notation, value), show_number(w->notation, f_here(w)));
    }
}

static void explain_move(const Working *w)
{
    const double *next = trace_iterate(w->trace, w->k + 1)->x;
    w->passage->title = _("New point");
    passage_add_math(w->passage, "x^{(%d)} = x^{(%d)} + td = %s", w->k + 2, w->k + 1,
                     show_point(w->notation, next, w->trace->problem->n));
}

void explain_descent(const Working *working)
{
    static void (*const explainers[])(const Working *) = {
        [STEP_GRADIENT] = explain_gradient,
        [STEP_FEASIBLE_DIRECTION] = explain_feasible_direction,
        [STEP_NEWTON_DIRECTION] = explain_newton_direction,
        [STEP_LONGEST_STEP] = explain_longest_step,
        [STEP_LINE_SEARCH] = explain_line_search,
        [STEP_HALVING] = explain_halving,
        [STEP_MOVE] = explain_move,
    };
    explainers[working->kind](working);
}
