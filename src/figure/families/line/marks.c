/* The steps of the methods that move along a line. */
#include "base/i18n.h"
#include "figure/families/line/panels.h"
#include "solver/families/line/record.h"

/* A gradient below this share of the first has no direction worth drawing. */
static const double VANISHED = 1e-7;

enum { MAX_HALVINGS = 12, MAX_LINEARISED = 8 };

static void draw_gradient(const Drawing *drawing)
{
    const double *gradient = line_step_of(drawing->iterate)->gradient;
    const Slice *slice = drawing->run->slice;
    /* In a plane that equalities leave, the gradient is that of f as a function of the two variables. */
    Point slope = {vector_dot(gradient, slice->along[0], slice->n),
                   vector_dot(gradient, slice->along[1], slice->n)};
    Point way = point_unit(frame_direction(&drawing->plot->frame, slope));
    if (!drawing->run->height &&
        vector_max_norm(gradient, slice->n) >
            VANISHED * vector_max_norm(line_step_of(trace_iterate(drawing->run->context->trace, 0))->gradient,
                                       slice->n))
        drawing_arrow(drawing, drawing_arrow_tip(drawing, -STEP_ARROW, way),
                      position_progress_of(drawing->position, STEP_GRADIENT), ROLE_GRADIENT,
                      plot_name_improvement(drawing->plot));
}

static void draw_feasible_direction(const Drawing *drawing)
{
    const LineStep *line = line_step_of(drawing->iterate);
    const double *x = drawing->iterate->x;
    Plot *plot = drawing->plot;
    Point way = drawing_heading(drawing, line->direction);
    Point farthest = isfinite(line->t_max) ? run_place_along(drawing->run, x, line->t_max, line->direction)
                                           : point_step(drawing->here, 3000, way);
    StepKind reaching = line->active && !line->target ? STEP_LONGEST_STEP : STEP_DIRECTION;
    if (line->target &&
        !drawing->run->height) { /* This level of the linearised objective touches the region. */
        Point across = point_unit(
            frame_direction(&plot->frame, point_across(slice_project(drawing->run->slice, line->gradient))));
        plot_segment(plot, point_step(farthest, -150, across), point_step(farthest, 150, across),
                     (Pen){ROLE_MODEL, 2, DASH_LONG});
    }
    if (position_has_reached(drawing->position, reaching) && !drawing->run->height)
        plot_segment(
            plot, drawing->here,
            point_between(drawing->here, farthest, position_progress_of(drawing->position, reaching)),
            (Pen){ROLE_ITERATE, 1.6, DASH_LONG});
    if (position_progress_of(drawing->position, reaching) >= 1 && isfinite(line->t_max)) {
        plot_mark(plot, farthest, MARK_HOLLOW, ROLE_ITERATE, 6);
        drawing_add_label(drawing, farthest, way, ROLE_ITERATE,
                          line->target ? "$y$"
                                       : arena_printf(plot->arena, "$t_{\\text{max}} = %s$",
                                                      show_number(&plot->notation, line->t_max)));
    }
    if (position_has_reached(drawing->position, STEP_LINE_SEARCH) && isfinite(line->t) &&
        line->t != line->t_max) {
        Point best = run_place_along(drawing->run, x, line->t, line->direction);
        plot_mark(plot, best, MARK_SQUARE, ROLE_ITERATE, 4);
        drawing_add_label(drawing, best, point_across(way), ROLE_ITERATE,
                          arena_printf(plot->arena, "$t = %s$", show_number(&plot->notation, line->t)));
    }
    double length = isfinite(line->t_max)
                        ? CLAMP(0.7 * point_distance(drawing->here, farthest), 36, STEP_ARROW)
                        : STEP_ARROW;
    drawing_arrow(drawing, point_step(drawing->here, length, way),
                  position_progress_of(drawing->position, STEP_DIRECTION), ROLE_ITERATE, "$d$");
}

/* Draws the level curves of ½(p − c)ᵀH(p − c) through the iterate and within it, where c is the model's
 * minimum in the plane. */
static void draw_model_ellipses(const Drawing *drawing)
{
    const LineStep *line = line_step_of(drawing->iterate);
    const Slice *slice = drawing->run->slice;
    int n = slice->n, i = slice->axes[0], j = slice->axes[1];
    double a = line->hessian[i * n + i] + line->shift, b = line->hessian[i * n + j],
           c = line->hessian[j * n + j] + line->shift, determinant = a * c - b * b;
    Point gradient = slice_project(slice, line->gradient);
    Point step = {-(c * gradient.x - b * gradient.y) / determinant,
                  -(a * gradient.y - b * gradient.x) / determinant};
    Point centre = point_step(slice_project(slice, drawing->iterate->x), 1, step);
    /* With H = LLᵀ, the ellipse is the image of a circle under L⁻ᵀ. */
    double radius = sqrt(-point_dot(gradient, step)), first = sqrt(a), second = sqrt(determinant / a);
    for (int ring = 3; ring > 0; ring--) {
        Path *ellipse = path_new(drawing->plot->arena);
        for (int k = 0; k <= 360; k++) {
            double y = radius * ring / 3 * sin(k * G_PI / 180) / second,
                   x = radius * ring / 3 * cos(k * G_PI / 180) / first - b / a * y;
            path_add(ellipse, plot_place(drawing->plot, centre.x + x, centre.y + y));
        }
        const Path *visible =
            plot_line(drawing->plot, ellipse,
                      (Pen){ROLE_MODEL, ring == 3 ? 2.4 : 1.2,
                            .fade = 1 - position_progress_of(drawing->position, STEP_DIRECTION)});
        Point tangent, at = path_at(visible, 0.4 * path_length(visible), &tangent);
        if (ring == 3)
            drawing_add_label(drawing, at, point_minus(at, frame_place(&drawing->plot->frame, centre)),
                              ROLE_MODEL, line->shift > 0 ? _("modified model") : _("quadratic model"));
    }
}

static double parabola(const void *data, double x)
{
    const Drawing *drawing = data;
    const LineStep *line = line_step_of(drawing->iterate);
    double step = x - drawing->iterate->x[0];
    return drawing->iterate->objective +
           problem_sign(drawing->run->context->problem) * step *
               (line->gradient[0] + step * (line->hessian[0] + line->shift) / 2);
}

/* Draws the line on which g + ∇gᵀd = 0. */
static void draw_linearisation(const Drawing *drawing, const Function *g)
{
    const Slice *slice = drawing->run->slice;
    double gradient[MAX_VARIABLES], value = tape_gradient(g->tape, drawing->iterate->x, slice->n, gradient);
    Point normal = {vector_dot(gradient, slice->along[0], slice->n),
                    vector_dot(gradient, slice->along[1], slice->n)},
          a, b;
    HalfPlane half = frame_half_plane(
        &drawing->plot->frame,
        (HalfPlane){normal, value - point_dot(normal, slice_project(slice, drawing->iterate->x))});
    if (!function_is_linear(g) && half_plane_border(half, drawing->plot->frame.area, &a, &b))
        plot_segment(
            drawing->plot, a, b,
            (Pen){ROLE_MODEL, 2, DASH_LONG, 1 - position_progress_of(drawing->position, STEP_DIRECTION)});
}

static void draw_model(const Drawing *drawing)
{
    const Problem *problem = drawing->run->context->problem;
    const LineStep *line = line_step_of(drawing->iterate);
    LineModel model = line_style(drawing->run->context->trace)->model;
    bool has_residuals = model == MODEL_RESIDUALS;
    if (has_residuals && problem->goal == GOAL_SOLVE && problem->equation_count <= MAX_LINEARISED)
        for (int i = 0; i < problem->equation_count; i++)
            draw_linearisation(drawing, &problem->equations[i].g);
    else if (model == MODEL_CONSTRAINTS)
        for (int k = 0; k < MIN(line->active_count, MAX_LINEARISED); k++)
            draw_linearisation(drawing, &problem->constraints[line->active[k]].g);
    else if (line->hessian && !(has_residuals && line->shift > 0))
        draw_model_ellipses(drawing);
}

static void draw_parabola(const Drawing *drawing)
{
    const LineStep *line = line_step_of(drawing->iterate);
    const Problem *problem = drawing->run->context->problem;
    Plot *plot = drawing->plot;
    if (!line->hessian || problem->m > 0 || line->is_modified || (line->residuals && line->shift > 0))
        return;
    double lowest = drawing->iterate->x[0] + line->direction[0];
    Point vertex = plot_place(plot, lowest, parabola(drawing, lowest));
    plot_line(plot, plot_sample(plot, parabola, drawing), (Pen){ROLE_MODEL, 2.2, DASH_LONG});
    plot_segment(plot, vertex, run_place(drawing->run, &lowest), (Pen){ROLE_MODEL, 1.6, DASH_DOTS});
    plot_mark(plot, vertex, MARK_HOLLOW, ROLE_MODEL, 4.5);
    drawing_add_label(drawing, vertex, (Point){0, problem_sign(problem)}, ROLE_MODEL,
                      line->shift > 0 ? _("modified model") : _("quadratic model"));
}

static void draw_trials(const Drawing *drawing, StepKind step)
{
    const LineStep *line = line_step_of(drawing->iterate);
    Plot *plot = drawing->plot;
    int count = line_trial_count(line);
    double shown = position_progress_of(drawing->position, step) * count;
    for (int k = MAX(0, count - 1 - MAX_HALVINGS); k < shown && (count > 1 || line->trials); k++) {
        double t = line_trial_length(line, k);
        Point at = run_place_along(drawing->run, drawing->iterate->x, t, line->direction);
        bool accepted = k == count - 1 && t == line->t;
        if (drawing->run->height &&
            isnan(at.y)) /* Outside the domain, the cross is level with the iterate. */
            at.y = drawing->here.y;
        plot_mark(plot, at, accepted ? MARK_HOLLOW : MARK_CROSS, accepted ? ROLE_ITERATE : ROLE_INK,
                  accepted ? 6 : 4.5);
        if (point_distance(at, drawing->here) > 24)
            drawing_add_label(drawing, at, point_across(drawing_heading(drawing, line->direction)),
                              accepted ? ROLE_ITERATE : ROLE_INK,
                              arena_printf(plot->arena, "$t = %s$", show_number(&plot->notation, t)));
    }
}

/* The arrow of the momentum starts where that of td ends, so that together they reach the next iterate. */
static void draw_constant_step(const Drawing *drawing)
{
    const LineStep *line = line_step_of(drawing->iterate);
    const RunPlot *run = drawing->run;
    double x[MAX_VARIABLES], grown = position_progress_of(drawing->position, STEP_MOMENTUM);
    vector_axpy(x, drawing->iterate->x, line->t, line->direction, run->slice->n);
    Point end = run_place(run, x);
    drawing_arrow(drawing, end, position_progress_of(drawing->position, STEP_CONSTANT), ROLE_ITERATE, NULL);
    drawing_add_label(drawing, point_between(drawing->here, end, 0.5),
                      point_across(point_minus(end, drawing->here)), ROLE_ITERATE, "$td$");
    if (!line->momentum || grown == 0)
        return;
    Point next = run_place_along(run, x, 1, line->momentum);
    plot_arrow(drawing->plot, end, point_between(end, next, grown), (Pen){ROLE_MODEL, 2.6});
    if (grown >= 1)
        drawing_add_label(drawing, point_between(end, next, 0.5), point_across(point_minus(end, next)),
                          ROLE_MODEL, _("momentum"));
}

/* The direction is drawn at its true length, since the rule measures t by it. */
static void draw_whole_step(const Drawing *drawing)
{
    const LineStep *line = line_step_of(drawing->iterate);
    const Trace *trace = drawing->run->context->trace;
    const LineRule *rule = line_rule_of(trace);
    bool has_length = position_has_reached(drawing->position, rule->step);
    if (drawing->run->height && trace->method->backtracks)
        draw_parabola(drawing);
    if (rule->is_blind && has_length) {
        draw_constant_step(drawing);
        return;
    }
    if (!drawing->run->height)
        drawing_arrow(drawing, run_place_along(drawing->run, drawing->iterate->x, 1, line->direction),
                      position_progress_of(drawing->position, STEP_DIRECTION), ROLE_ITERATE,
                      has_length && (line->halvings > 0 || line->trials) ? NULL : "$d$");
    draw_trials(drawing, rule->step);
}

const Iterate *line_first_halved(const Trace *trace)
{
    for (int k = 0; trace->problem->n == 1 && trace->method->backtracks && k < trace_iterate_count(trace);
         k++) {
        const LineStep *line = line_step_of(trace_iterate(trace, k));
        if (line && line->direction && line->halvings > 0)
            return trace_iterate(trace, k);
    }
    return NULL;
}

/* The finished graph keeps the first step that was too long, since the iterates alone do not show it. */
static void draw_first_halved(const Drawing *drawing)
{
    const Trace *trace = drawing->run->context->trace;
    Drawing earlier = *drawing;
    earlier.iterate = line_first_halved(trace);
    if (!earlier.iterate || !drawing->run->height)
        return;
    earlier.here = run_place(drawing->run, earlier.iterate->x);
    draw_parabola(&earlier);
    draw_trials(&earlier, line_rule_of(trace)->step);
}

void line_draw_step(const Drawing *drawing)
{
    const TimelinePosition *position = drawing->position;
    const Trace *trace = drawing->run->context->trace;
    const LineStyle *style = line_style(trace);
    bool is_newton = trace->method->backtracks;
    if (!line_step_of(drawing->iterate) || (position->kind == STEP_MOVE && position->progress >= 1))
        return;
    if (position->kind == STEP_GRADIENT || (!is_newton && !style->direction_is_gradient) ||
        (position->kind == STEP_VERDICT && style->ends_with_gradient))
        draw_gradient(drawing);
    if (position->kind == STEP_VERDICT)
        draw_first_halved(drawing);
    if (!line_step_of(drawing->iterate)->direction || position->kind == STEP_GRADIENT ||
        position->kind == STEP_VERDICT)
        return;
    if (!drawing->run->height)
        draw_model(drawing);
    if (line_has_whole_steps(trace))
        draw_whole_step(drawing);
    else
        draw_feasible_direction(drawing);
}
