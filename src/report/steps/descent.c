/* The methods that step along a line: all but their directions. */
#include "report/steps/steps.h"
#include "solver/core/line_search.h"

#include <math.h>

enum { MOST_LISTED = 6, LARGEST_HESSIAN_SHOWN = 5 };

const char *column_of(const Working *w, const double *values)
{
    int n = w->trace->problem->n;
    return show_column(w->notation, show_point(w->notation, values, n), n);
}

const char *matrix_of(const Working *w, const double *values, int rows, int columns)
{
    if (!values || rows > MOST_LISTED || columns > LARGEST_HESSIAN_SHOWN)
        return NULL;
    const char **cells = arena_array(w->notation->arena, const char *, rows *columns);
    for (int i = 0; i < rows * columns; i++)
        cells[i] =
            show_number(w->notation, without_noise(values[i], vector_max_norm(values, rows * columns)));
    return show_matrix(w->notation, cells, rows, columns);
}

static double f_here(const Working *w)
{
    return function_value(&w->trace->problem->f, w->iterate->x);
}

bool has_converged(const Working *w)
{
    return w->k == trace_iterate_count(w->trace) - 1 && outcome_is_kkt_point(&w->trace->outcome);
}

static void explain_gradient(const Working *w)
{
    const Problem *problem = w->trace->problem;
    const LineStep *line = w->iterate->line;
    Passage *passage = w->passage;
    bool lists_active = line->active && w->trace->method != METHOD_SQP,
         has_residuals = w->trace->method == METHOD_NEWTON_RAPHSON || w->trace->method == METHOD_GAUSS_NEWTON;
    passage->title = lists_active    ? _("Gradient and active constraints")
                     : has_residuals ? _("Residuals")
                                     : _("Gradient");
    if (w->k == 0 && problem->goal == GOAL_MAXIMIZE)
        passage_add(passage, _("The method minimises $f = −%s$."), show_objective_name(w->notation));
    if (w->k == 0 && w->trace->given_start && w->trace->start != w->trace->given_start)
        passage_add(passage, "%s",
                    _("The given start is not feasible, so the nearest feasible point is used."));
    passage_add_math(passage, "x^{(%d)} = %s\\quad f = %s", w->k + 1,
                     show_point(w->notation, w->iterate->x, problem->n), show_number(w->notation, f_here(w)));
    if (line->residuals)
        passage_add_math(passage, "h = %s",
                         show_column(w->notation,
                                     show_point(w->notation, line->residuals, problem->residual_count),
                                     problem->residual_count));
    if (w->trace->method != METHOD_NEWTON_RAPHSON)
        passage_add_math(passage, "∇f = %s%s", has_residuals ? "∇h^Th = " : "", column_of(w, line->gradient));
    if (w->trace->method == METHOD_SQP && problem->m > 0)
        passage_add_math(passage, "g = %s",
                         show_point(w->notation,
                                    program_linearize(passage->arena, &w->trace->program, w->iterate->x).g,
                                    problem->m));
    if (lists_active && line->active_count > 0)
        passage_add(passage, _("Active: %s"),
                    show_constraint_numbers(w->notation, line->active, line->active_count));
    else if (lists_active)
        passage_add(passage, "%s", _("No constraint is active."));
    else if (has_converged(w))
        passage_add(passage, "%s",
                    problem->m > 0 ? _("The KKT conditions hold within the tolerance.")
                                   : _("The gradient and the Newton step are zero within the tolerance."));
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
        double rate =
            without_noise(vector_dot(normal, line->direction, problem->n),
                          vector_max_norm(normal, problem->n) * vector_max_norm(line->direction, problem->n));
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
                    isfinite(line->t_max)
                        ? _("$φ(t) = f(x + td)$ is minimised numerically on $[0, t_{\\text{max}}]$.")
                        : _("$φ(t) = f(x + td)$ is minimised numerically."));
    }
    if (isinf(line->t))
        passage_add(passage, "%s", _("$φ$ falls without end."));
    else if (isnan(line->t_max))
        passage_add(passage, _("The best step is $t = %s$."), show_number(w->notation, line->t));
    else if (line->t == line->t_max)
        passage_add(passage, _("The best feasible step is $t = t_{\\text{max}} = %s$."),
                    show_number(w->notation, line->t));
    else
        passage_add(passage, _("The best feasible step is $t = %s$."), show_number(w->notation, line->t));
    if (w->trace->method == METHOD_ACTIVE_SET && line->t == line->t_max && line->blocking >= 0)
        passage_add(passage, _("(%d) blocks the step, and joins the working set."), line->blocking + 1);
    if (w->trace->method == METHOD_ZOUTENDIJK && line->active_count == 0 && line->t < line->t_max &&
        w->k >= 3)
        passage_add(
            passage, "%s",
            _("No constraint is active, and here the method zigzags: a method without constraints would finish sooner."));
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
    if (w->trace->method == METHOD_SQP) {
        passage_add(
            w->passage, "%s",
            _("$t$ is halved until the merit function $f + Σw_i\\text{max}(0, g_i)$ falls enough, with weights $w_i > |u_i|$ and with $|g_i|$ for an equality."));
        passage_add(w->passage, "%s",
                    line->halvings < 0
                        ? _("No step does.")
                        : arena_printf(w->passage->arena, "$t = %s$", halved(w, line->halvings)));
        return;
    }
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
        [STEP_GRADIENT] = explain_gradient,         [STEP_DIRECTION] = explain_direction,
        [STEP_LONGEST_STEP] = explain_longest_step, [STEP_LINE_SEARCH] = explain_line_search,
        [STEP_HALVING] = explain_halving,           [STEP_MOVE] = explain_move,
    };
    explainers[working->kind](working);
}
