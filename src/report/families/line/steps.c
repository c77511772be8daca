/* The methods that step along a line: all but their directions. */
#include "report/explanation.h"
#include "solver/families/line/record.h"
#include "solver/nlp/line_search.h"

#include <math.h>

enum { MAX_LISTED = 6, LARGEST_HESSIAN_SHOWN = 5 };

const char *column_of(const ExplanationContext *w, const double *values)
{
    int n = w->trace->problem->n;
    return show_column(w->notation, show_point(w->notation, values, n), n);
}

const char *matrix_of(const ExplanationContext *w, const double *values, int rows, int columns)
{
    if (!values || rows > MAX_LISTED || columns > LARGEST_HESSIAN_SHOWN)
        return NULL;
    const char **cells = arena_array(w->notation->arena, const char *, rows *columns);
    for (int i = 0; i < rows * columns; i++)
        cells[i] =
            show_number(w->notation, without_noise(values[i], vector_max_norm(values, rows * columns)));
    return show_matrix(w->notation, cells, rows, columns);
}

static double f_here(const ExplanationContext *w)
{
    return function_value(&w->trace->problem->f, w->iterate->x);
}

bool has_converged(const ExplanationContext *w)
{
    return w->k == trace_iterate_count(w->trace) - 1 && outcome_is_kkt_point(&w->trace->outcome);
}

static void explain_gradient(const ExplanationContext *w)
{
    const Problem *problem = w->trace->problem;
    const LineStep *line = line_step_of(w->iterate);
    Section *section = w->section;
    bool lists_active = line->active && w->trace->method != &sqp_method,
         has_residuals =
             w->trace->method == &newton_raphson_method || w->trace->method == &gauss_newton_method;
    section->title = lists_active    ? _("Gradient and active constraints")
                     : has_residuals ? _("Residuals")
                                     : _("Gradient");
    if (w->k == 0 && problem->goal == GOAL_MAXIMIZE)
        section_add(section, _("The method minimises $f = −%s$."), show_objective_name(w->notation));
    if (w->k == 0 && w->trace->given_start && w->trace->start != w->trace->given_start)
        section_add(section, "%s",
                    _("The given start is not feasible, so the nearest feasible point is used."));
    section_add_math(section, "x^{(%d)} = %s\\quad f = %s", w->k + 1,
                     show_point(w->notation, w->iterate->x, problem->n), show_number(w->notation, f_here(w)));
    if (line->residuals)
        section_add_math(section, "h = %s",
                         show_column(w->notation,
                                     show_point(w->notation, line->residuals, problem->residual_count),
                                     problem->residual_count));
    if (w->trace->method != &newton_raphson_method)
        section_add_math(section, "∇f = %s%s", has_residuals ? "∇h^Th = " : "", column_of(w, line->gradient));
    if (w->trace->method == &sqp_method && problem->m > 0)
        section_add_math(section, "g = %s",
                         show_point(w->notation,
                                    program_linearize(section->arena, &w->trace->program, w->iterate->x).g,
                                    problem->m));
    if (lists_active && line->active_count > 0)
        section_add(section, _("Active: %s"),
                    show_constraint_numbers(w->notation, line->active, line->active_count));
    else if (lists_active)
        section_add(section, "%s", _("No constraint is active."));
    else if (has_converged(w))
        section_add(section, "%s",
                    problem->m > 0 ? _("The KKT conditions hold within the tolerance.")
                                   : _("The gradient and the Newton step are zero within the tolerance."));
}

static void explain_longest_step(const ExplanationContext *w)
{
    const Problem *problem = w->trace->problem;
    const LineStep *line = line_step_of(w->iterate);
    Arena *arena = w->section->arena;
    w->section->title = _("Longest feasible step");
    if (line->blocking < 0) {
        section_add(w->section, "%s", _("No constraint lies ahead, so $t_{\\text{max}} = ∞$."));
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
    section_add_math(w->section,
                     count <= 4 ? "t_{\\text{max}} = \\text{min}\\fence{\\{}{%s}{\\}} = %s"
                                : "t_{\\text{max}} = \\text{min}\\{%s\\} = %s",
                     show_list(w->notation, ratios, count), show_stacked(w->notation, line->t_max));
    section_add(w->section,
                _("Each ratio is a slack over the rate at which it shrinks; (%d) is reached first."),
                line->blocking + 1);
}

static void explain_line_search(const ExplanationContext *w)
{
    const Problem *problem = w->trace->problem;
    const LineStep *line = line_step_of(w->iterate);
    Section *section = w->section;
    section->title = _("Line search");
    if (problem->f.quadratic) {
        double *hessian =
            program_hessian(section->arena, &(Program){problem->n, 0, problem->f}, w->iterate->x, NULL);
        double curvature = *matrix_reduce(section->arena, hessian, line->direction, 1, problem->n);
        double along[] = {f_here(w), vector_dot(line->gradient, line->direction, problem->n), curvature / 2};
        section_add_math(section, "φ(t) = f(x + td) = %s", show_polynomial(w->notation, along, 2, "t"));
        if (curvature > 0)
            section_add_math(section, "φ′(t) = 0 ⇒ t = %s", show_stacked(w->notation, -along[1] / curvature));
    } else {
        section_add(section, "%s",
                    isfinite(line->t_max)
                        ? _("$φ(t) = f(x + td)$ is minimised numerically on $[0, t_{\\text{max}}]$.")
                        : _("$φ(t) = f(x + td)$ is minimised numerically."));
    }
    if (isinf(line->t))
        section_add(section, "%s", _("$φ$ falls without end."));
    else if (isnan(line->t_max))
        section_add(section, _("The best step is $t = %s$."), show_number(w->notation, line->t));
    else if (line->t == line->t_max)
        section_add(section, _("The best feasible step is $t = t_{\\text{max}} = %s$."),
                    show_number(w->notation, line->t));
    else
        section_add(section, _("The best feasible step is $t = %s$."), show_number(w->notation, line->t));
    if (w->trace->method == &active_set_method && line->t == line->t_max && line->blocking >= 0)
        section_add(section, _("(%d) blocks the step, and joins the working set."), line->blocking + 1);
    if (w->trace->method == &zoutendijk_method && line->active_count == 0 && line->t < line->t_max &&
        w->k >= 3)
        section_add(
            section, "%s",
            _("No constraint is active, and here the method zigzags: a method without constraints would finish sooner."));
}

static const char *halved(const ExplanationContext *w, int halvings)
{
    return halvings == 0    ? "1"
           : halvings <= 10 ? arena_printf(w->section->arena, "1/%d", 1 << halvings)
                            : arena_printf(w->section->arena, "2^{−%d}", halvings);
}

static void explain_halving(const ExplanationContext *w)
{
    const LineStep *line = line_step_of(w->iterate);
    const Problem *problem = w->trace->problem;
    w->section->title = _("Step length");
    if (w->trace->method == &sqp_method) {
        section_add(
            w->section, "%s",
            _("$t$ is halved until the merit function $f + Σw_i\\text{max}(0, g_i)$ falls enough, with weights $w_i > |u_i|$ and with $|g_i|$ for an equality."));
        section_add(w->section, "%s",
                    line->halvings < 0
                        ? _("No step does.")
                        : arena_printf(w->section->arena, "$t = %s$", halved(w, line->halvings)));
        return;
    }
    if (line->halvings < 0)
        section_add(w->section, "%s", _("No step lowers $f$, down to $t = 2^{−60}$."));
    for (int h = 0; h <= line->halvings; h++) {
        if (h == 3 && line->halvings > MAX_LISTED) {
            section_add_math(w->section, "⋮");
            h = line->halvings - 1;
        }
        double value = line_value(&problem->f, w->iterate->x, line->direction, problem->n, ldexp(1, -h));
        if (!isfinite(value))
            section_add(w->section, _("$t = %s$: $f$ is not defined there, so halve"), halved(w, h));
        else if (h == line->halvings && !(value < f_here(w)))
            section_add(
                w->section, "%s",
                _("$t = 1$: rounding hides the change in $f$, but the slope shrinks, so it is accepted"));
        else
            section_add(w->section,
                        h < line->halvings ? _("$t = %s$: $f = %s ≥ %s$, so halve")
                                           : _("$t = %s$: $f = %s < %s$, accepted"),
                        halved(w, h), show_number(w->notation, value), show_number(w->notation, f_here(w)));
    }
}

static void explain_move(const ExplanationContext *w)
{
    const double *next = trace_iterate(w->trace, w->k + 1)->x;
    w->section->title = _("New point");
    section_add_math(w->section, "x^{(%d)} = x^{(%d)} + td = %s", w->k + 2, w->k + 1,
                     show_point(w->notation, next, w->trace->problem->n));
}

void explain_descent(const ExplanationContext *context)
{
    static void (*const explainers[])(const ExplanationContext *) = {
        [STEP_GRADIENT] = explain_gradient,         [STEP_DIRECTION] = explain_direction,
        [STEP_LONGEST_STEP] = explain_longest_step, [STEP_LINE_SEARCH] = explain_line_search,
        [STEP_HALVING] = explain_halving,           [STEP_MOVE] = explain_move,
    };
    explainers[context->kind](context);
}
