#include "figure/views/step_marks.h"

#include "base/i18n.h"
#include "report/steps/steps.h"

enum { ARROW = 72, MOST_RATIOS = 8, MOST_HALVINGS = 12 };

typedef struct {
    const RunPlot *run;
    Plot *plot;
    const Moment *moment;
    const Iterate *iterate;
    Point here;
    GArray *labels;
} Drawing;

static void add_label(const Drawing *drawing, Point at, Point towards, Role role, const char *markup)
{
    PointLabel label = {
        at, towards, {role, *markup == '$' && strlen(markup) < 14 ? SIZE_LARGE : SIZE_NORMAL}, markup};
    g_array_append_val(drawing->labels, label);
}

const bool *step_active_constraints(Arena *arena, const Stage *stage)
{
    const Trace *trace = stage->trace;
    const Moment *moment = &stage->moment;
    bool *active = arena_array(arena, bool, stage->problem->m),
         arrived = moment->from == moment->to || moment->progress >= 1;
    const Iterate *iterate = trace_iterate(trace, arrived ? moment->to : moment->from);
    if (moment->kind == STEP_VERDICT && reason_status(trace->outcome.reason) == STATUS_INFEASIBLE) {
        for (int i = 0; trace->outcome.multipliers && i < stage->problem->m; i++)
            active[i] = trace->outcome.multipliers[i] != 0;
    } else if (iterate->line) {
        for (int k = 0; k < iterate->line->active_count; k++)
            active[iterate->line->active[k]] =
                !constraint_is_equality(&stage->problem->constraints[iterate->line->active[k]]);
    } else if (iterate->pivot && iterate->pivot->phase == 2) {
        /* The non-basic variables are 0, but the entering one lets go of its constraint. */
        const Pivot *pivot = iterate->pivot;
        bool *basic = arena_array(arena, bool, trace->form->columns + trace->form->rows);
        for (int row = 0; row < trace->form->rows; row++)
            basic[pivot->basis[row]] = true;
        bool leaving = moment->kind == STEP_ENTERING || moment->kind == STEP_RATIO_TEST || !arrived;
        for (int j = 0; j < trace->form->columns; j++)
            if (!basic[j] && trace->form->column[j].constraint >= 0 && !(leaving && j == pivot->entering))
                active[trace->form->column[j].constraint] = true;
    }
    return active;
}

/* The unit direction in the scene of a direction among the variables. */
static Point heading(const Drawing *drawing, const double *d)
{
    return run_heading(drawing->run, drawing->iterate->x ? drawing->iterate->x : d, d);
}

/* For an arrow that shows only a direction, and so can be shortened to fit. */
static Point arrow_tip(const Drawing *drawing, double length, Point way)
{
    Point full = point_step(drawing->here, length, way), tail = drawing->here, tip = full;
    return segment_clip(&tail, &tip, rect_grown(drawing->plot->frame.area, -2)) &&
                   point_distance(tail, tip) > 24
               ? tip
               : full;
}

static void draw_arrow(const Drawing *drawing, Point to, double grown, Role role, const char *markup)
{
    Point tip =
        plot_arrow(drawing->plot, drawing->here, point_between(drawing->here, to, grown), (Pen){role, 2.6});
    if (grown >= 1 && markup)
        add_label(drawing, tip, point_minus(to, drawing->here), role, markup);
}

static void draw_ray(const Drawing *drawing, Point from, Point way)
{
    Point to = point_step(from, 1e5, way), tail = from;
    if (!segment_clip(&tail, &to, rect_grown(drawing->plot->frame.area, -2)))
        return;
    plot_arrow(drawing->plot, tail, to, (Pen){ROLE_ITERATE, 2.8, DASH_LONG});
    add_label(drawing, point_between(tail, to, 0.6), point_across(way), ROLE_ITERATE, _("unbounded"));
}

static void draw_ratios(const Drawing *drawing, const double *direction)
{
    const Pivot *pivot = drawing->iterate->pivot;
    const StandardForm *form = drawing->run->stage->trace->form;
    Arena *arena = drawing->plot->arena;
    const Notation *notation = &drawing->plot->notation;
    Rational *ratio = rationals_new(arena, 1);
    for (int pass = 0, shown = 0; pass < 2; pass++) /* the winner first */
        for (int row = 0; row < form->rows && shown < MOST_RATIOS; row++) {
            bool wins = row == pivot->leaving_row;
            if ((mpq_sgn(&pivot->column[row]) <= 0 && !wins) || wins != (pass == 0))
                continue;
            mpq_div(ratio, &pivot->values[row], &pivot->column[row]);
            Point at =
                run_place_along(drawing->run, drawing->iterate->x, rational_to_double(ratio), direction);
            const char *t = show_rational(notation, ratio, false),
                       *name = show_standard_variable(notation, form, pivot->basis[row]);
            plot_mark(drawing->plot, at, wins ? MARK_HOLLOW : MARK_CROSS, wins ? ROLE_ITERATE : ROLE_INK,
                      wins ? 6 : 4);
            add_label(drawing, at, point_across(heading(drawing, direction)), wins ? ROLE_ITERATE : ROLE_INK,
                      arena_printf(arena, "$%s = %s%s$", wins && !pivot->chosen ? "t_{\\text{max}}" : "t", t,
                                   wins ? arena_printf(arena, " ⇒ %s = 0", name) : ""));
            shown++;
        }
}

static void draw_pivot(const Drawing *drawing)
{
    const Pivot *pivot = drawing->iterate->pivot;
    const Moment *moment = drawing->moment;
    Plot *plot = drawing->plot;
    if (!pivot->direction || moment->kind < STEP_ENTERING || moment->kind == STEP_VERDICT ||
        (moment->kind == STEP_EXCHANGE && moment->progress >= 1))
        return;
    const double *direction = rationals_to_doubles(plot->arena, pivot->direction, drawing->run->slice->n);
    Point way = heading(drawing, direction);
    if (moment->kind >= STEP_RATIO_TEST) {
        plot_segment(plot, drawing->here,
                     point_step(drawing->here, 3000 * moment_progress_of(moment, STEP_RATIO_TEST), way),
                     (Pen){ROLE_ITERATE, 1.6, DASH_LONG});
        draw_ratios(drawing, direction);
    }
    if (moment->kind != STEP_EXCHANGE) {
        const char *name =
            show_standard_variable(&plot->notation, drawing->run->stage->trace->form, pivot->entering);
        Point to = arrow_tip(drawing, ARROW, way);
        draw_arrow(drawing, to, moment_progress_of(moment, STEP_ENTERING), ROLE_ITERATE, NULL);
        add_label(drawing, to, point_across(way), ROLE_ITERATE,
                  arena_printf(plot->arena, _("$%s$ enters"), name));
    }
}

static void draw_gradient(const Drawing *drawing)
{
    const double *gradient = drawing->iterate->line->gradient;
    const Slice *slice = drawing->run->slice;
    /* In a plane that equalities leave, the gradient is that of f as a function of the two variables. */
    Point slope = {vector_dot(gradient, slice->along[0], slice->n),
                   vector_dot(gradient, slice->along[1], slice->n)};
    Point way = point_unit(frame_direction(&drawing->plot->frame, slope));
    if (!drawing->run->height &&
        vector_max_norm(gradient, slice->n) >
            1e-7 * vector_max_norm(trace_iterate(drawing->run->stage->trace, 0)->line->gradient, slice->n))
        draw_arrow(drawing, arrow_tip(drawing, -ARROW, way),
                   moment_progress_of(drawing->moment, STEP_GRADIENT), ROLE_GRADIENT,
                   plot_name_improvement(drawing->plot));
}

static void draw_feasible_direction(const Drawing *drawing)
{
    const LineStep *line = drawing->iterate->line;
    const double *x = drawing->iterate->x;
    Plot *plot = drawing->plot;
    Point way = heading(drawing, line->direction);
    Point farthest = isfinite(line->t_max) ? run_place_along(drawing->run, x, line->t_max, line->direction)
                                           : point_step(drawing->here, 3000, way);
    if (drawing->moment->kind >= STEP_LONGEST_STEP && !isnan(line->t_max) && !drawing->run->height)
        plot_segment(
            plot, drawing->here,
            point_between(drawing->here, farthest, moment_progress_of(drawing->moment, STEP_LONGEST_STEP)),
            (Pen){ROLE_ITERATE, 1.6, DASH_LONG});
    if (moment_progress_of(drawing->moment, STEP_LONGEST_STEP) >= 1 && isfinite(line->t_max)) {
        plot_mark(plot, farthest, MARK_HOLLOW, ROLE_ITERATE, 6);
        add_label(
            drawing, farthest, way, ROLE_ITERATE,
            arena_printf(plot->arena, "$t_{\\text{max}} = %s$", show_number(&plot->notation, line->t_max)));
    }
    if (drawing->moment->kind >= STEP_LINE_SEARCH && line->t < line->t_max) {
        Point best = run_place_along(drawing->run, x, line->t, line->direction);
        plot_mark(plot, best, MARK_SQUARE, ROLE_ITERATE, 4);
        add_label(drawing, best, point_across(way), ROLE_ITERATE,
                  arena_printf(plot->arena, "$t = %s$", show_number(&plot->notation, line->t)));
    }
    double length =
        isfinite(line->t_max) ? CLAMP(0.7 * point_distance(drawing->here, farthest), 36, ARROW) : ARROW;
    draw_arrow(drawing, point_step(drawing->here, length, way),
               moment_progress_of(drawing->moment, STEP_FEASIBLE_DIRECTION), ROLE_ITERATE, "$d$");
}

/* The level curves of ½(p − c)ᵀH(p − c) through the iterate and within it, where c is the model's minimum in
 * the plane. */
static void draw_model_ellipses(const Drawing *drawing)
{
    const LineStep *line = drawing->iterate->line;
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
                            .fade = 1 - moment_progress_of(drawing->moment, STEP_NEWTON_DIRECTION)});
        Point tangent, at = path_at(visible, 0.4 * path_length(visible), &tangent);
        if (ring == 3)
            add_label(drawing, at, point_minus(at, frame_place(&drawing->plot->frame, centre)), ROLE_MODEL,
                      line->shift > 0 ? _("modified model") : _("quadratic model"));
    }
}

static double parabola(const void *data, double x)
{
    const Drawing *drawing = data;
    const LineStep *line = drawing->iterate->line;
    double step = x - drawing->iterate->x[0];
    return drawing->iterate->objective +
           problem_sign(drawing->run->stage->problem) * step *
               (line->gradient[0] + step * (line->hessian[0] + line->shift) / 2);
}

static void draw_newton_step(const Drawing *drawing)
{
    const LineStep *line = drawing->iterate->line;
    const double *x = drawing->iterate->x;
    Plot *plot = drawing->plot;
    if (drawing->run->height) {
        double lowest = x[0] + line->direction[0];
        Point vertex = plot_place(plot, lowest, parabola(drawing, lowest));
        plot_line(plot, plot_sample(plot, parabola, drawing), (Pen){ROLE_MODEL, 2.2, DASH_LONG});
        plot_segment(plot, vertex, run_place(drawing->run, &lowest), (Pen){ROLE_MODEL, 1.6, DASH_DOTS});
        plot_mark(plot, vertex, MARK_HOLLOW, ROLE_MODEL, 4.5);
        add_label(drawing, vertex, (Point){0, problem_sign(drawing->run->stage->problem)}, ROLE_MODEL,
                  line->shift > 0 ? _("modified model") : _("quadratic model"));
    } else {
        if (line->hessian)
            draw_model_ellipses(drawing);
        draw_arrow(drawing, run_place_along(drawing->run, x, 1, line->direction),
                   moment_progress_of(drawing->moment, STEP_NEWTON_DIRECTION), ROLE_ITERATE,
                   line->halvings > 0 && drawing->moment->kind >= STEP_HALVING ? NULL : "$d$");
    }
    double shown = moment_progress_of(drawing->moment, STEP_HALVING) * (line->halvings + 1);
    for (int k = MAX(0, line->halvings - MOST_HALVINGS); k < shown && line->halvings > 0; k++) {
        Point at = run_place_along(drawing->run, x, ldexp(1, -k), line->direction);
        bool accepted = k == line->halvings;
        plot_mark(plot, at, accepted ? MARK_HOLLOW : MARK_CROSS, accepted ? ROLE_ITERATE : ROLE_INK,
                  accepted ? 6 : 4.5);
        if (point_distance(at, drawing->here) > 24)
            add_label(drawing, at, point_across(heading(drawing, line->direction)),
                      accepted ? ROLE_ITERATE : ROLE_INK,
                      arena_printf(plot->arena, "$t = %s$", show_number(&plot->notation, ldexp(1, -k))));
    }
}

static void draw_line_step(const Drawing *drawing)
{
    const Moment *moment = drawing->moment;
    bool is_newton = drawing->run->stage->trace->method == METHOD_NEWTON;
    if (moment->kind == STEP_MOVE && moment->progress >= 1)
        return;
    if (!is_newton || moment->kind == STEP_GRADIENT)
        draw_gradient(drawing);
    if (drawing->iterate->line->direction && moment->kind > STEP_GRADIENT && moment->kind != STEP_VERDICT)
        (is_newton ? draw_newton_step : draw_feasible_direction)(drawing);
}

static void draw_repair(const Drawing *drawing)
{
    const DualStep *dual = drawing->iterate->dual;
    bool over = drawing->moment->kind == STEP_VERDICT;
    const double *feasible = over             ? drawing->run->stage->trace->outcome.x
                             : dual->repaired ? dual->feasible
                                              : NULL;
    if (drawing->moment->kind < STEP_BOUNDS || !feasible || drawing->run->height)
        return;
    Point at = run_place(drawing->run, feasible);
    if (point_distance(at, drawing->here) < 8 ||
        (over && point_distance(at, run_place(drawing->run, drawing->run->stage->study->survey.optimum)) < 8))
        return;
    if (!over)
        plot_segment(drawing->plot, drawing->here, at, (Pen){ROLE_GRADIENT, 2, DASH_DOTS});
    plot_mark(drawing->plot, at, MARK_SQUARE, ROLE_GRADIENT, 4.5);
    add_label(drawing, at, point_minus(at, drawing->here), ROLE_GRADIENT,
              over ? _("best found") : _("repaired"));
}

void step_draw(const RunPlot *run, GArray *labels)
{
    const Trace *trace = run->stage->trace;
    const Moment *moment = &run->stage->moment;
    Drawing drawing = {run,
                       run->plot,
                       moment,
                       trace_iterate(trace, moment->iterate),
                       run_place_iterate(run, moment->iterate),
                       labels};
    if (trace->form)
        basis_marks_draw(run, labels);
    if (trace->qp)
        equality_marks_draw(run, labels);
    else if (trace->form && drawing.iterate->pivot)
        draw_pivot(&drawing);
    else if (drawing.iterate->line)
        draw_line_step(&drawing);
    else if (drawing.iterate->dual)
        draw_repair(&drawing);
    if (moment->kind == STEP_VERDICT && trace->outcome.ray && trace->outcome.x) {
        Point from = run_place(run, trace->outcome.x);
        draw_ray(&drawing, from, heading(&drawing, trace->outcome.ray));
    }
}

bool step_shows_optima(const Stage *stage)
{
    return has_many_optima(stage->trace->sensitivity) && stage->moment.kind >= STEP_ENTERING &&
           stage->moment.iterate == trace_iterate_count(stage->trace) - 1;
}

void step_draw_optima(Plot *plot, Point a, Point b, GArray *labels)
{
    plot_segment(plot, a, b, (Pen){ROLE_ITERATE, 11, .fade = 0.55});
    if (labels)
        g_array_append_vals(labels,
                            &(PointLabel){point_between(a, b, 0.5),
                                          point_across(point_minus(b, a)),
                                          {ROLE_ITERATE, SIZE_NORMAL + 1},
                                          _("all optimal")},
                            1);
}

void step_place_labels(Plot *plot, const GArray *labels)
{
    for (guint i = 0; i < labels->len; i++) {
        const PointLabel *label = &g_array_index(labels, PointLabel, i);
        label_point(plot, label->at, label->towards, label->lettering, "%s", label->markup);
    }
}

void step_remark(const Stage *stage, Plot *plot)
{
    const Iterate *iterate = trace_iterate(stage->trace, stage->moment.iterate);
    Point top = {rect_centre(plot->frame.area).x, plot->frame.area.top + 30};
    if (reason_status(stage->trace->outcome.reason) == STATUS_INFEASIBLE)
        label_note(plot, top, ROLE_INK, _("The feasible region is empty"));
    else if (!iterate->x && iterate->landscape)
        label_note(plot, top, ROLE_INK, _("There is no minimum for this $μ$"));
    else if (!iterate->x && iterate->dual)
        label_note(plot, top, ROLE_INK, _("The subproblem is unbounded for this $u$"));
}
