#include "figure/views/run.h"

#include "solver/solve.h"

enum { MOST_MARKS = 400, MOST_LABELLED = 8, LABEL_SPACING = 26 };

static const Lettering CURRENT = {ROLE_ITERATE, SIZE_LARGE}, EARLIER = {ROLE_ITERATE, SIZE_NORMAL};

Point run_place(const RunPlot *run, const double *x)
{
    Point p = x && run->camera ? camera_project(run->camera, x) : slice_project(run->slice, x);
    return plot_place(run->plot, p.x, x && run->height ? function_value(run->height, x) : p.y);
}

Point run_place_iterate(const RunPlot *run, int iterate)
{
    const Iterate *it = trace_iterate(run->stage->trace, iterate);
    if (run->height && it->x && (it->landscape || it->dual))
        return plot_place(run->plot, it->x[0],
                          it->landscape ? it->landscape->value
                                        : problem_sign(run->stage->problem) * it->dual->dual);
    return run_place(run, it->x);
}

Point run_place_along(const RunPlot *run, const double *x, double t, const double *d)
{
    double moved[MOST_VARIABLES];
    vector_step(moved, x, t, d, run->slice->n);
    return run_place(run, moved);
}

Point run_heading(const RunPlot *run, const double *x, const double *d)
{
    if (run->height)
        return point_unit(point_minus(run_place_along(run, x, 1, d), run_place(run, x)));
    const double zero[3] = {0};
    Point way = run->camera ? point_minus(camera_project(run->camera, d), camera_project(run->camera, zero))
                            : slice_project(run->slice, d);
    return point_unit(frame_direction(&run->plot->frame, way));
}

static bool is_dual(const RunPlot *run)
{
    return run->stage->trace->method == METHOD_SUBGRADIENT;
}

/* In the subgradient method u moves first, and x̄ follows when the next subproblem is solved. */
static Moment motion_of(const RunPlot *run)
{
    Moment moment = run->stage->moment;
    if (is_dual(run)) {
        moment.to = moment.kind == STEP_RELAXATION ? -1 : moment.iterate;
        moment.from = moment.to - (moment.kind == STEP_SUBPROBLEM);
    } else if (run->stage->trace->form) {
        moment.from = MAX(0, moment.from);
        moment.to = MAX(0, moment.to);
    }
    return moment;
}

static Point place_or_start(const RunPlot *run, int iterate)
{
    return iterate < 0 ? run_place(run, run->stage->trace->start) : run_place_iterate(run, iterate);
}

/* The inner minimisation at the current μ, as far as it has come. */
static Path *inner_trail(const RunPlot *run)
{
    const Moment *moment = &run->stage->moment;
    const LandscapeStep *step =
        trace_iterate(run->stage->trace, study_landscape_at(run->stage->study, *moment))->landscape;
    Path *trail = path_new(run->plot->arena);
    if (!step || !step->inner || moment->kind < STEP_INNER)
        return trail;
    int last = moment->kind == STEP_INNER ? moment->part : trace_iterate_count(step->inner) - 1;
    for (int k = 0; k <= last; k++) {
        Point at = run_place(run, trace_iterate(step->inner, k)->x);
        if (k == last && k > 0 && moment->kind == STEP_INNER)
            at = point_between(run_place(run, trace_iterate(step->inner, k - 1)->x), at, moment->progress);
        path_add(trail, at);
    }
    return trail;
}

static void draw_inner(const RunPlot *run)
{
    const Path *trail = inner_trail(run);
    plot_line(run->plot, trail, (Pen){ROLE_GRADIENT, 2});
    Point drawn = NOWHERE;
    for (int k = 1; k < (int)trail->len; k++)
        if (!(point_distance(drawn, path_point(trail, k)) < 7)) {
            drawn = path_point(trail, k);
            plot_mark(run->plot, drawn, MARK_DOT, ROLE_GRADIENT, 3);
        }
}

Point run_place_now(const RunPlot *run)
{
    Moment moment = motion_of(run);
    const Iterate *leaving = trace_iterate(run->stage->trace, moment.from);
    Point from = place_or_start(run, moment.from), to = place_or_start(run, moment.to);
    const Path *inner = moment.kind == STEP_INNER ? inner_trail(run) : NULL;
    if (inner && inner->len > 0)
        return path_point(inner, (int)inner->len - 1);
    const LandscapeStep *landscape = trace_iterate(run->stage->trace, moment.to)->landscape;
    if (moment.from == moment.to || moment.progress >= 1 || !point_is_finite(from) ||
        (landscape && landscape->inner))
        return to;
    if (leaving->line && leaving->line->direction)
        return run_place_along(run, leaving->x, moment.progress * leaving->line->t, leaving->line->direction);
    return point_between(from, to, moment.progress);
}

int run_last_reached(const RunPlot *run)
{
    Moment moment = motion_of(run);
    return moment.progress >= 1 ? moment.to : moment.from;
}

/* The iterates of other methods are separate solutions, not a path. */
static bool walks(const RunPlot *run)
{
    const Iterate *first = trace_iterate(run->stage->trace, 0);
    return !run->height &&
           (first->pivot || first->line || (run->stage->trace->qp && !run->stage->trace->qp->ray.cells));
}

static Path *trail_to(const RunPlot *run, int last)
{
    Path *trail = path_new(run->plot->arena);
    for (int k = 0; k <= last; k++)
        path_add(trail, run_place_iterate(run, k));
    return trail;
}

static Path *path_of_minimisers(const RunPlot *run)
{
    const Survey *survey = &run->stage->survey;
    Path *path = path_new(run->plot->arena);
    for (int k = 0; !run->height && k < survey->path_count; k++)
        path_add(path, run_place(run, matrix_row(survey->path, k, run->slice->n)));
    return path;
}

static Point place_of_optimum(const RunPlot *run)
{
    RunPlot on_objective = *run;
    if (run->height)
        on_objective.height = framing_shows_minimised(run->stage->trace) ? &run->stage->problem->f
                                                                         : &run->stage->problem->objective;
    return run_place(&on_objective, run->stage->survey.optimum);
}

void run_reserve(const RunPlot *run)
{
    int count = trace_iterate_count(run->stage->trace);
    plot_reserve_path(run->plot, walks(run) ? trail_to(run, count - 1) : path_of_minimisers(run),
                      COST_LINE * 2);
    for (int k = -1; k < MIN(count, MOST_MARKS); k++)
        plot_reserve(run->plot, place_or_start(run, k), 9, COST_LINE * 2);
    plot_reserve(run->plot, place_of_optimum(run), 14, COST_LINE * 2);
}

static void draw_iterates(const RunPlot *run, Point now)
{
    Plot *plot = run->plot;
    Point drawn = NOWHERE;
    for (int k = 0, last = run_last_reached(run), marks = 0; k <= last && marks < MOST_MARKS; k++) {
        Point at = run_place_iterate(run, k);
        if (k == run->stage->moment.lit.iterate)
            plot_mark(plot, at, MARK_RING, ROLE_INK, 9);
        if (point_distance(at, drawn) < 5 || !rect_contains(rect_grown(plot->frame.area, 1), at))
            continue;
        if (!(point_distance(at, now) < 3))
            plot_mark(plot, at, MARK_DOT, ROLE_ITERATE, 4);
        plot_handle(plot, HANDLE_ITERATE, k, at);
        drawn = at;
        marks++;
    }
}

/* What lies behind the polyhedron is dashed. */
static void draw_in_space(const RunPlot *run, Point now)
{
    const Trace *trace = run->stage->trace;
    for (int k = 0, last = run_last_reached(run); k <= MIN(last, trace_iterate_count(trace) - 2); k++) {
        double middle[3];
        for (int j = 0; j < 3; j++)
            middle[j] = (trace_iterate(trace, k)->x[j] + trace_iterate(trace, k + 1)->x[j]) / 2;
        Pen pen = {ROLE_ITERATE, 3, camera_hides(run->camera, middle) ? DASH_LONG : DASH_NONE};
        plot_segment(run->plot, run_place_iterate(run, k), k < last ? run_place_iterate(run, k + 1) : now,
                     pen);
    }
}

void run_draw_marks(const RunPlot *run)
{
    const Trace *trace = run->stage->trace;
    Plot *plot = run->plot;
    Point now = run_place_now(run), optimum = place_of_optimum(run), start = run_place(run, trace->start);
    if (walks(run) && stage_shows(run->stage, LAYER_PATH)) {
        Path *trail = trail_to(run, run_last_reached(run));
        path_add(trail, now);
        if (run->camera)
            draw_in_space(run, now);
        else
            plot_line(plot, trail, (Pen){ROLE_ITERATE, 2.8});
    }
    plot_line(plot, path_of_minimisers(run), (Pen){ROLE_ITERATE, 2.4, DASH_DOTS});
    draw_inner(run);
    if (stage_shows(run->stage, LAYER_PATH))
        draw_iterates(run, now);
    start =
        trace->method == METHOD_NULL_SPACE && run_last_reached(run) >= 0 ? run_place_iterate(run, 0) : start;
    if (point_is_finite(start) && method_takes_start(trace->method)) {
        plot_mark(plot, start, MARK_RING, ROLE_ITERATE, 11);
        if (!trace_iterate(trace, 0)->line)
            plot_mark(plot, start, MARK_DOT, ROLE_ITERATE, 2);
        plot_handle(plot, HANDLE_START, 0, start);
    }
    bool arrived = point_distance(now, optimum) < 2;
    plot_mark(plot, optimum, run->stage->survey.global ? MARK_STAR : MARK_HOLLOW_STAR,
              arrived ? ROLE_ITERATE : ROLE_INK, arrived ? 12 : 10);
    if (!arrived)
        plot_mark(plot, now, MARK_DOT, ROLE_ITERATE, 5.5);
}

static const char *name_in_qp(const Trace *trace, int k)
{
    bool is_last = k == trace_iterate_count(trace) - 1;
    if (trace->start && k == 0)
        return "$x^{(1)}$";
    return trace->qp->ray.cells ? (is_last ? "$\\bar{x}$" : "$x$") : is_last ? "$x^{*}$" : "$\\bar{x}$";
}

static void label_iterate(const RunPlot *run, int k, Lettering lettering)
{
    const Iterate *iterate = trace_iterate(run->stage->trace, k);
    Point at = run_place_iterate(run, k), away = point_minus(at, run_place_iterate(run, k + 1));
    if (iterate->landscape)
        label_point(run->plot, at, run->height ? (Point){0, -1} : point_across(away), lettering, "$μ = %s$",
                    show_decimal(&run->plot->notation, iterate->landscape->mu));
    else if (run->stage->trace->qp)
        label_point(run->plot, at, away, lettering, "%s", name_in_qp(run->stage->trace, k));
    else if (iterate->dual)
        label_point(run->plot, at, NOWHERE, lettering, "$\\bar{x}(u)$");
    else
        label_point(run->plot, at, away, lettering, "$x^{(%d)}$", k + 1);
}

/* Returns whether the optimum has been named. */
static bool label_result(const RunPlot *run)
{
    const Trace *trace = run->stage->trace;
    const Notation *notation = &run->plot->notation;
    if (run->stage->moment.kind != STEP_VERDICT || !outcome_is_minimum(&trace->outcome) ||
        trace->problem->n > 4)
        return false;
    double x[4];
    for (int j = 0; j < trace->problem->n; j++)
        x[j] = !trace->form && !trace->qp &&
                       fabs(trace->outcome.x[j]) <= 4 * fmin(1e-8, trace->problem->settings.tolerance)
                   ? 0
                   : trace->outcome.x[j];
    const char *point = trace->exact_x ? show_exact_point(notation, trace->exact_x, trace->problem->n)
                                       : show_point(notation, x, trace->problem->n);
    return label_point(run->plot, place_of_optimum(run), NOWHERE, (Lettering){ROLE_INK, SIZE_LARGE},
                       "$x^{*} = %s$", point);
}

void run_draw_labels(const RunPlot *run)
{
    int last = run_last_reached(run), labelled = 0;
    Point optimum = place_of_optimum(run), taken[MOST_LABELLED + 2];
    bool named = label_result(run),
         covered = point_distance(run_place_iterate(run, last), optimum) < LABEL_SPACING / 2.0;
    if ((!named || !covered) && !run->stage->trace->cases)
        label_iterate(run, last, CURRENT);
    if (!named && !covered)
        label_point(run->plot, optimum, NOWHERE, (Lettering){ROLE_INK, SIZE_LARGE}, "$x^{*}$");
    taken[labelled++] = optimum;
    taken[labelled++] = run_place_iterate(run, last);
    for (int k = 0; !is_dual(run) && stage_shows(run->stage, LAYER_PATH) && k < MIN(last, MOST_LABELLED);
         k++) {
        bool crowded = false;
        for (int i = 0; i < labelled; i++)
            crowded = crowded || point_distance(taken[i], run_place_iterate(run, k)) < LABEL_SPACING;
        if (!crowded) {
            label_iterate(run, k, EARLIER);
            taken[labelled++] = run_place_iterate(run, k);
        }
    }
}
