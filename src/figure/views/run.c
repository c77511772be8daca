#include "figure/views/run.h"

#include "base/i18n.h"
#include "figure/trail.h"

/* A coordinate within a few times this of 0 is the method's error, and is shown as 0. */
static const double RESULT_NOISE = 1e-8;
/* Points that are within this share of the frame from each other look like one. */
static const double SAME_POINT = 0.01;

enum { MAX_MARKS = 400, MAX_LABELLED = 8, LABEL_SPACING = 26 };

static const Lettering CURRENT = {ROLE_ITERATE, SIZE_LARGE},
                       EARLIER = {ROLE_ITERATE, SIZE_NORMAL, .is_minor = true};

Point run_place(const RunPlot *run, const double *x)
{
    Point p = x && run->camera ? camera_project(run->camera, x) : slice_project(run->slice, x);
    return plot_place(run->plot, p.x, x && run->height ? function_value(run->height, x) : p.y);
}

Point run_place_iterate(const RunPlot *run, int iterate)
{
    const Iterate *it = trace_iterate(run->context->trace, iterate);
    const FamilyFigure *family = run->context->family;
    if (run->height && it->x && family->plotted_value)
        return plot_place(run->plot, it->x[0], family->plotted_value(run->context->trace, it));
    return run_place(run, it->x);
}

Point run_place_along(const RunPlot *run, const double *x, double t, const double *d)
{
    double moved[MAX_VARIABLES];
    vector_axpy(moved, x, t, d, run->slice->n);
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

static TimelinePosition motion_of(const RunPlot *run)
{
    TimelinePosition position = run->context->position;
    if (run->context->family->adjust_motion)
        run->context->family->adjust_motion(run->context->trace, &position);
    return position;
}

static Point place_or_start(const RunPlot *run, int iterate)
{
    return iterate < 0 ? run_place(run, run->context->trace->start) : run_place_iterate(run, iterate);
}

Point run_place_now(const RunPlot *run)
{
    const FamilyFigure *family = run->context->family;
    TimelinePosition motion = motion_of(run);
    Point from = place_or_start(run, motion.from), to = place_or_start(run, motion.to), place;
    if (family->place_point && family->place_point(run, &motion, &place))
        return place;
    if (position_has_arrived(&motion) || !point_is_finite(from))
        return to;
    return point_between(from, to, motion.progress);
}

int run_last_reached(const RunPlot *run)
{
    TimelinePosition position = motion_of(run);
    return position_last_reached(&position);
}

static bool has_path(const RunPlot *run)
{
    const FamilyFigure *family = run->context->family;
    return !run->height && family->is_path && family->is_path(run->context->trace);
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
    const ReferenceOptimum *reference = &run->context->reference;
    Path *path = path_new(run->plot->arena);
    for (int k = 0; !run->height && k < reference->path_count; k++)
        path_add(path, run_place(run, matrix_row(reference->path, k, run->slice->n)));
    return path;
}

static Point place_of_optimum(const RunPlot *run)
{
    RunPlot on_objective = *run;
    if (run->height)
        on_objective.height = run->context->family->shows_minimised ? &run->context->problem->f
                                                                    : &run->context->problem->objective;
    return run_place(&on_objective, run->context->reference.optimum);
}

void run_reserve(const RunPlot *run)
{
    int count = trace_iterate_count(run->context->trace);
    plot_reserve_path(run->plot, has_path(run) ? trail_to(run, count - 1) : path_of_minimisers(run),
                      COST_LINE * 2);
    for (int k = -1; k < MIN(count, MAX_MARKS); k++) {
        plot_reserve(run->plot, place_or_start(run, k), k <= 0 ? 12 : 9, COST_LINE * 2);
        if (k > 0 && has_path(run)) /* The step's arrowhead goes here. */
            plot_reserve(run->plot,
                         point_between(run_place_iterate(run, k - 1), run_place_iterate(run, k), 0.5), 6,
                         COST_LINE * 2);
    }
    plot_reserve(run->plot, place_of_optimum(run), 14, COST_LINE * 2);
}

static void draw_iterates(const RunPlot *run, Point now)
{
    Plot *plot = run->plot;
    Point drawn = NOWHERE;
    for (int k = 0, last = run_last_reached(run), marks = 0; k <= last && marks < MAX_MARKS; k++) {
        Point at = run_place_iterate(run, k);
        if (k == run->context->position.lit.iterate)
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
    const Trace *trace = run->context->trace;
    for (int k = 0, last = run_last_reached(run); k <= MIN(last, trace_iterate_count(trace) - 2); k++) {
        double middle[3];
        for (int j = 0; j < 3; j++)
            middle[j] = (trace_iterate(trace, k)->x[j] + trace_iterate(trace, k + 1)->x[j]) / 2;
        Pen pen = {ROLE_ITERATE, 3, camera_hides(run->camera, middle) ? DASH_LONG : DASH_NONE};
        Point to = k < last ? run_place_iterate(run, k + 1) : now;
        plot_route(run->plot, path_segment(run->plot->arena, run_place_iterate(run, k), to), pen);
    }
}

static void draw_earlier_positions(const RunPlot *run)
{
    const GArray *trail = run->context->analysis->trail;
    for (guint i = 0; trail && i < trail->len; i++) {
        const TrailEntry *entry = &g_array_index(trail, TrailEntry, i);
        Path *path = path_new(run->plot->arena);
        for (int k = 0; k < entry->count; k++)
            path_add(path, run->height ? plot_place(run->plot, entry->points[k], entry->value)
                                       : run_place(run, matrix_row(entry->points, k, run->slice->n)));
        plot_line(run->plot, path, (Pen){ROLE_ITERATE, 1.2, .fade = 0.55});
        if (path->len > 0)
            plot_mark(run->plot, path_point(path, (int)path->len - 1), MARK_RING, ROLE_ITERATE, 3);
    }
}

/* In a section, a point may be projected onto the optimum and yet be far from it. */
static bool is_at_optimum(const RunPlot *run, Point place)
{
    const double *x = trace_iterate(run->context->trace, run_last_reached(run))->x;
    if (!(point_distance(place, place_of_optimum(run)) < 2))
        return false;
    return run->camera || run->height || run->slice->whole || !x ||
           vector_distance(x, run->context->reference.optimum, run->slice->n) <
               SAME_POINT * bounds_width(run->plot->frame.bounds);
}

void run_draw_marks(const RunPlot *run)
{
    const Trace *trace = run->context->trace;
    Plot *plot = run->plot;
    Point now = run_place_now(run), optimum = place_of_optimum(run), start = run_place(run, trace->start);
    draw_earlier_positions(run);
    if (has_path(run) && context_shows(run->context, LAYER_PATH)) {
        Path *trail = trail_to(run, run_last_reached(run));
        path_add(trail, now);
        if (run->camera)
            draw_in_space(run, now);
        else
            plot_route(plot, trail, (Pen){ROLE_ITERATE, 2.8});
    }
    plot_line(plot, path_of_minimisers(run), (Pen){ROLE_ITERATE, 2.4, DASH_DOTS});
    if (run->context->family->draw_inner_run)
        run->context->family->draw_inner_run(run);
    if (context_shows(run->context, LAYER_PATH))
        draw_iterates(run, now);
    if (run->context->method->starts_at_first_iterate && run_last_reached(run) >= 0)
        start = run_place_iterate(run, 0);
    if (point_is_finite(start) && method_takes_start(trace->method)) {
        plot_mark(plot, start, MARK_RING, ROLE_ITERATE, 11);
        if (!run->context->family->start_is_iterate || trace_iterate_count(trace) == 0)
            plot_mark(plot, start, MARK_DOT, ROLE_ITERATE, 2);
        plot_handle(plot, HANDLE_START, 0, start);
    }
    bool arrived = is_at_optimum(run, now);
    double radius = point_distance(now, optimum) < 2 ? 16 : 10; /* The star shows around a dot on it. */
    plot_mark(plot, optimum, run->context->reference.global ? MARK_STAR : MARK_HOLLOW_STAR,
              arrived ? ROLE_ITERATE : ROLE_INK, arrived ? 12 : radius);
    if (!arrived)
        plot_mark(plot, now, MARK_DOT, ROLE_ITERATE, 5.5);
}

static void label_iterate(const RunPlot *run, int k, Lettering lettering)
{
    const FamilyFigure *family = run->context->family;
    Point at = run_place_iterate(run, k), towards = point_minus(at, run_place_iterate(run, k + 1));
    if (!point_is_finite(at))
        return;
    if (family->iterate_name) {
        const char *name = family->iterate_name(run, k, &towards);
        label_point(run->plot, at, towards, lettering, "%s", name);
    } else {
        label_point(run->plot, at, towards, lettering, "$x^{(%d)}$", k + 1);
    }
}

/* Returns whether the optimum has been named. */
static bool label_result(const RunPlot *run)
{
    const Trace *trace = run->context->trace;
    const Notation *notation = &run->plot->notation;
    if (run->context->position.kind != STEP_VERDICT || !outcome_is_minimum(&trace->outcome) ||
        trace->problem->n > 4 || (trace->better.x && outcome_is_minimum(&trace->better)))
        return false;
    double x[4];
    for (int j = 0; j < trace->problem->n; j++)
        x[j] = !run->context->family->is_exact &&
                       fabs(trace->outcome.x[j]) <= 4 * fmin(RESULT_NOISE, trace->problem->settings.tolerance)
                   ? 0
                   : trace->outcome.x[j];
    const char *point = trace->exact_x ? show_exact_point(notation, trace->exact_x, trace->problem->n)
                                       : show_point(notation, x, trace->problem->n);
    return label_point(run->plot, place_of_optimum(run), NOWHERE, (Lettering){ROLE_INK, SIZE_LARGE},
                       "$x^{*} = %s$", point);
}

/* A run that has left the frame must not seem to have ended within it. */
static void remark_if_outside(const RunPlot *run, int k)
{
    const FamilyFigure *family = run->context->family;
    Rect area = run->plot->frame.area;
    Point at = run_place_iterate(run, k);
    if (family->iterate_name || !family->is_path || !family->is_path(run->context->trace) ||
        run->context->window || !point_is_finite(at) || rect_contains(rect_grown(area, 0.5), at))
        return;
    label_note(run->plot, (Point){CLAMP(at.x, area.left, area.right), CLAMP(at.y, area.top, area.bottom)},
               ROLE_ITERATE, arena_printf(run->plot->arena, _("$x^{(%d)}$ is outside the figure"), k + 1));
}

/* A start that is no iterate would otherwise be a ring with no name. */
static void label_start(const RunPlot *run)
{
    const RenderContext *context = run->context;
    Point start = run_place(run, context->trace->start);
    if (method_takes_start(context->trace->method) && !context->family->start_is_iterate &&
        !context->method->starts_at_first_iterate && point_is_finite(start))
        label_point(run->plot, start, (Point){0, 1}, EARLIER, "%s", _("start"));
}

void run_draw_labels(const RunPlot *run)
{
    int last = run_last_reached(run), labelled = 0;
    remark_if_outside(run, last);
    Point optimum = place_of_optimum(run), taken[MAX_LABELLED + 2];
    bool named = label_result(run),
         covered = point_distance(run_place_iterate(run, last), optimum) < LABEL_SPACING / 2.0;
    if ((!named || !covered) && !run->context->family->iterates_are_kkt_points)
        label_iterate(run, last, CURRENT);
    if (!named && !is_at_optimum(run, run_place_iterate(run, last)))
        label_point(run->plot, optimum, NOWHERE, (Lettering){ROLE_INK, SIZE_LARGE}, "$x^{*}$");
    taken[labelled++] = optimum;
    taken[labelled++] = run_place_iterate(run, last);
    for (int k = 0; !run->context->family->labels_current_only && context_shows(run->context, LAYER_PATH) &&
                    k < MIN(last, MAX_LABELLED);
         k++) {
        bool crowded = false;
        for (int i = 0; i < labelled; i++)
            crowded = crowded || point_distance(taken[i], run_place_iterate(run, k)) < LABEL_SPACING;
        if (!crowded) {
            label_iterate(run, k, EARLIER);
            taken[labelled++] = run_place_iterate(run, k);
        }
    }
    label_start(run);
}
