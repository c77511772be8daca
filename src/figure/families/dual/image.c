/* Duality as a supporting line: the set of all (g(x), f(x)), and the line whose intercept is φ(u). A maximum
 * is drawn in the user's sense, so its line has the slope u and lies above the set. */
#include "analysis/families/dual/image_set.h"
#include "base/i18n.h"
#include "figure/families/dual/panels.h"
#include "figure/interact/snapping.h"
#include "figure/views/step_marks.h"
#include "problem/edit.h"
#include "report/formula.h"
#include "solver/families/dual/record.h"

/* A smaller relative duality gap is the error of the subproblems. */
static const double LEAST_GAP = 1e-6;
/* A point is feasible if g exceeds 0 by less than this share of the frame. */
static const double ON_AXIS = 1e-10;
/* A point is seen to be off a line at this share of the frame. */
static const double VISIBLE_SHARE = 0.005;

enum { FEW_POINTS = 60, MANY_POINTS = 600, PIVOT_ROOM = 30, RING_INSET = 34 };

static Point place_of(const Plot *plot, double g, double f)
{
    return plot_place(plot, g, problem_sign(plot->notation.problem) * f);
}

static const Constraint *relaxed_of(const Problem *problem)
{
    return &problem->constraints[problem->settings.relaxed[0]];
}

/* Draws f + ug = φ across the frame. */
static const Path *draw_line(Plot *plot, double u, double value, Pen pen)
{
    Bounds bounds = plot->frame.bounds;
    return plot_segment(plot, place_of(plot, bounds.x_min, value - u * bounds.x_min),
                        place_of(plot, bounds.x_max, value - u * bounds.x_max), pen);
}

static const char *caption_of(const Notation *notation, const ImageSet *image)
{
    const Function *g = &relaxed_of(notation->problem)->g;
    const char *name = show_objective_name(notation),
               *pair = arena_printf(notation->arena, "(g%s%s)", list_separator(), name),
               *set = arena_printf(notation->arena, _("All $%s$ with $x$ in $X$"), pair);
    if (image->extent == IMAGE_OUTLINE)
        set = arena_printf(notation->arena, _("The outline of all $%s$ with $x$ in $X$"), pair);
    if (image->extent == IMAGE_SOME)
        set = arena_printf(notation->arena, _("Some $%s$ with $x$ in $X$"), pair);
    enum { LONGEST_FORMULA = 24 };
    return g->expr->size > LONGEST_FORMULA
               ? set
               : arena_printf(notation->arena, "%s; $g = %s$", set, show_function(notation, g));
}

static void draw_piece(Plot *plot, const ImageColumn *columns, int count)
{
    Path *outline = path_new(plot->arena);
    for (int k = 0; k < 2 * count; k++) {
        const ImageColumn *column = &columns[k < count ? k : 2 * count - 1 - k];
        path_add(outline, place_of(plot, column->g, column->f[k >= count]));
    }
    Rect near = rect_grown(plot->frame.area, 8);
    const Path *area =
        polygon_cut(plot->arena, polygon_cut(plot->arena, outline, (HalfPlane){{0, -1}, near.top}),
                    (HalfPlane){{0, 1}, -near.bottom});
    plot_area(plot, area, ROLE_FAINT, 0.08);
    if (!constraint_is_equality(relaxed_of(plot->notation.problem)))
        plot_area(plot, polygon_cut(plot->arena, area, (HalfPlane){{1, 0}, -plot_place(plot, 0, 0).x}),
                  ROLE_REGION, 0.19);
    path_add(outline, path_point(outline, 0));
    plot_line(plot, outline, (Pen){ROLE_REGION, 2.4});
}

static void draw_band(Plot *plot, const GArray *band)
{
    const ImageColumn *columns = (const ImageColumn *)band->data;
    for (int first = 0, end = 0; first < (int)band->len; first = end + 1) {
        for (end = first; end < (int)band->len && isfinite(columns[end].f[0]);)
            end++;
        if (end > first)
            draw_piece(plot, columns + first, end - first);
    }
}

/* Feasible points are solid, as in the plane. Points that would cover each other are drawn once. */
static void draw_points(Plot *plot, const GArray *points)
{
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    bool is_equality = constraint_is_equality(relaxed_of(plot->notation.problem));
    double radius = points->len > FEW_POINTS ? 2.6 : 3.8;
    radius = points->len > MANY_POINTS ? 1.5 : radius;
    for (guint k = 0; k < points->len; k++) {
        const ImagePoint *point = &g_array_index(points, ImagePoint, k);
        Point at = place_of(plot, point->g, point->f);
        bool is_feasible =
            (is_equality ? fabs(point->g) : point->g) <= ON_AXIS * bounds_width(plot->frame.bounds);
        guint cell = (guint)(at.x / 3) << 16 | (guint)(at.y / 3) << 1 | is_feasible;
        if (!g_hash_table_add(taken, GUINT_TO_POINTER(cell + 1)))
            continue;
        if (points->len > MANY_POINTS)
            plot_mark(plot, at, MARK_DOT, is_feasible ? ROLE_REGION : ROLE_FAINT, radius);
        else
            plot_mark(plot, at, is_feasible ? MARK_DOT : MARK_HOLLOW, ROLE_REGION, radius);
    }
}

static void draw_set(Plot *plot, const RenderContext *context)
{
    const ImageSet *image = context->analysis->image;
    if (image->bands->len == 0 && !constraint_is_equality(relaxed_of(context->problem)) &&
        context_shows(context, LAYER_REGION))
        plot_band(plot, plot->frame.bounds.x_min, 0, ROLE_REGION, 0.14);
    for (guint k = 0; k < image->bands->len; k++)
        draw_band(plot, image->bands->pdata[k]);
    plot_reserve_path(plot, plot_vertical(plot, 0, (Pen){ROLE_INK, 1.2}), COST_LINE);
    if (!image->is_curve) {
        draw_points(plot, image->points);
        return;
    }
    Path *curve = path_new(plot->arena);
    for (guint k = 0; k < image->points->len; k++) {
        const ImagePoint *point = &g_array_index(image->points, ImagePoint, k);
        path_add(curve, point->is_in_set ? place_of(plot, point->g, point->f) : NOWHERE);
    }
    plot_line(plot, curve, (Pen){ROLE_REGION, 3});
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    const ImageSet *image = context->analysis->image;
    Notation notation = notation_for(scene->arena, context->problem);
    Axes axes = {.bounds = image->bounds,
                 .scales = SCALES_FREE,
                 .x_name = "g",
                 .y_name = show_objective_name(&notation),
                 .caption = context_caption(context, scene->arena, caption_of(&notation, image), -1)};
    if (problem_sign(context->problem) < 0) {
        axes.bounds.y_min = -image->bounds.y_max;
        axes.bounds.y_max = -image->bounds.y_min;
    }
    panel->plot = axes_draw(scene, room, axes, context->problem);
    draw_set(&panel->plot, context);
}

static void add_label(GArray *labels, Point at, Point towards, Role role, const char *markup)
{
    PointLabel label = {.at = at, .towards = towards, .lettering = {role, SIZE_NORMAL + 1}, .markup = markup};
    g_array_append_val(labels, label);
}

/* Draws the optimum, and on the axis the gap from it to the best supporting line. */
static void draw_optimum(Plot *plot, const RenderContext *context, GArray *labels)
{
    const ImageSet *image = context->analysis->image;
    const double *x = context->reference.optimum;
    if (!x)
        return;
    double value = function_value(&context->problem->f, x), gap = value - image->best_value;
    int sign = problem_sign(context->problem);
    Point star = place_of(plot, function_value(&relaxed_of(context->problem)->g, x), value),
          top = place_of(plot, 0, value), bottom = place_of(plot, 0, image->best_value);
    if (context->reference.global && gap > LEAST_GAP * (1 + fabs(value))) {
        plot_segment(plot, star, top, (Pen){ROLE_INK, 1.4, DASH_DOTS});
        plot_segment(plot, top, bottom, (Pen){ROLE_MODEL, 6});
        Notation notation = plot->notation;
        notation.fractions = notation.fractions && image->is_best_proven;
        add_label(labels, point_between(top, bottom, 0.5), (Point){1, -0.3 * sign}, ROLE_MODEL,
                  arena_printf(plot->arena, _("gap $%s$"),
                               arena_printf(plot->arena, "%s%s", image->is_best_proven ? "" : "≈ ",
                                            show_number(&notation, gap))));
    }
    plot_mark(plot, star, context->reference.global ? MARK_STAR : MARK_HOLLOW_STAR, ROLE_INK, 10);
    add_label(labels, star, (Point){-1, -sign}, ROLE_INK,
              arena_printf(plot->arena, "$v^{*} = %s$", show_number(&plot->notation, sign * value + 0.0)));
}

/* Between two iterates, the line rolls over the points that the dual function has found. */
static DualSample support_between(const DualCurve *curve, double u)
{
    DualSample best = {.u = u, .value = INFINITY};
    for (guint k = 0; k < curve->samples->len; k++) {
        const DualSample *sample = &g_array_index(curve->samples, DualSample, k);
        double value = sample->value + sample->slope * (u - sample->u);
        if (value < best.value)
            best = (DualSample){.u = u, .value = value, .slope = sample->slope};
    }
    return best;
}

static DualSample support_now(const RenderContext *context)
{
    const TimelinePosition *position = &context->position;
    int current = dual_stressed_iterate(context->trace, *position,
                                        MAX(0, position->progress >= 1 ? position->to : position->from));
    const DualStep *dual = dual_step_of(trace_iterate(context->trace, current)),
                   *next = dual_step_of(trace_iterate(context->trace, current + 1));
    if (!dual)
        return (DualSample){.u = NAN, .value = NAN};
    if (position->kind == STEP_MULTIPLIERS && position->progress < 1 && next &&
        isfinite(dual->dual + next->dual))
        return support_between(&context->analysis->dual,
                               dual->u[0] + position->progress * (next->u[0] - dual->u[0]));
    return (DualSample){
        .u = dual->u[0], .value = dual->dual, .slope = dual->subgradient ? dual->subgradient[0] : NAN};
}

/* The line turns about `pivot`, and has a ring near its farther end. Returns the ring's place. */
static Point add_handles(Plot *plot, const Path *line, Point pivot)
{
    if (line->len < 2)
        return NOWHERE;
    Point first = path_point(line, 0), last = path_point(line, 1),
          far = point_distance(first, pivot) > point_distance(last, pivot) ? first : last,
          ring = point_step(far, RING_INSET, point_unit(point_minus(pivot, far)));
    plot_mark(plot, ring, MARK_RING, ROLE_ITERATE, 10);
    Handle handle = {
        .kind = HANDLE_MULTIPLIER, .path = path_segment(plot->arena, ring, ring), .pivot = pivot};
    scene_add_handle(plot->scene, handle);
    handle.path = path_with_gap(plot->arena, line, pivot, PIVOT_ROOM);
    handle.index = 1;
    scene_add_handle(plot->scene, handle);
    return ring;
}

/* A subproblem that is solved only locally may leave points of the set beyond the line. Returns whether it
 * does, and then moves the line out to the set, unless that goes on beyond the frame. */
static bool correct_local_solution(const ImageSet *image, DualSample *support)
{
    ImagePoint lowest = image_set_lowest(image, support->u);
    double value = lowest.f + support->u * lowest.g;
    if (!(value < support->value - VISIBLE_SHARE * bounds_height(image->bounds)))
        return false;
    if (bounds_contain(image->bounds, (Point){lowest.g, lowest.f}))
        *support = (DualSample){.u = support->u, .value = value, .slope = lowest.g};
    return true;
}

/* Returns a remark on the line, or NULL. The slope gets its place and its mathematical markup. */
static const char *draw_support(Plot *plot, const RenderContext *context, GArray *labels, PointLabel *slope)
{
    DualSample support = support_now(context);
    int sign = problem_sign(context->problem);
    if (isnan(support.u) || isnan(support.value))
        return NULL;
    Point solution = place_of(plot, support.slope, support.value - support.u * support.slope);
    bool is_finite = isfinite(support.value),
         is_local = correct_local_solution(context->analysis->image, &support);
    Notation notation = plot->notation;
    notation.digits -= is_local;
    Point middle = bounds_centre(context->analysis->image->bounds);
    double value = is_finite ? support.value : middle.y + support.u * middle.x;
    const Path *line =
        draw_line(plot, support.u, value, (Pen){ROLE_ITERATE, 2.8, is_finite ? DASH_NONE : DASH_LONG});
    Point touch = is_finite ? place_of(plot, support.slope, value - support.u * support.slope) : NOWHERE,
          intercept = place_of(plot, 0, value), tangent,
          pivot =
              rect_contains(plot->frame.area, touch) ? touch : path_at(line, path_length(line) / 2, &tangent),
          ring = add_handles(plot, line, pivot), outwards = {-0.6, sign};
    if (is_finite) {
        plot_mark(plot, solution, is_local ? MARK_HOLLOW : MARK_DOT, ROLE_ITERATE, 5.5);
        plot_mark(plot, intercept, MARK_SQUARE, ROLE_ITERATE, 4.5);
        add_label(labels, intercept, outwards, ROLE_ITERATE,
                  arena_printf(plot->arena, "$φ(u) %s %s$", is_local ? "≈" : "=",
                               show_number(&notation, sign * value + 0.0)));
    }
    *slope = (PointLabel){.at = ring,
                          .towards = outwards,
                          .lettering = {ROLE_ITERATE, SIZE_NORMAL + 1},
                          .markup = arena_printf(plot->arena, "%su = %s", sign > 0 ? "−" : "",
                                                 show_number(&plot->notation, -sign * support.u + 0.0))};
    if (point_distance(solution, intercept) > PIVOT_ROOM)
        add_label(labels, solution, outwards, ROLE_ITERATE, "$\\bar{x}(u)$");
    if (!is_finite)
        return sign > 0 ? _("$φ(u) = −∞$: no line of this slope lies below the set")
                        : _("$φ(u) = +∞$: no line of this slope lies above the set");
    return is_local ? _("The run’s $\\bar{x}(u)$ is only a local solution") : NULL;
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    GArray *labels = arena_list(plot->arena, sizeof(PointLabel));
    const ImageSet *image = context->analysis->image;
    if (context->reference.optimum && isfinite(image->best_u))
        draw_line(plot, image->best_u, image->best_value, (Pen){ROLE_INK, 1.2, DASH_LONG});
    PointLabel slope = {0};
    const char *remark = draw_support(plot, context, labels, &slope);
    draw_optimum(plot, context, labels);
    step_place_labels(plot, labels);
    if (slope.markup &&
        !label_point(plot, slope.at, slope.towards, slope.lettering, _("slope $%s%s$"), slope.markup, ""))
        label_point(plot, slope.at, slope.towards, slope.lettering, "$%s$", slope.markup);
    if (remark)
        label_note(plot, (Point){rect_centre(plot->frame.area).x, plot->frame.area.top + 30}, ROLE_INK,
                   remark);
}

/* The line points from where it touched the set to the pointer. It snaps to the best u, and to the slopes of
 * the edges that it can lie along. */
static char *drag(const Panel *panel, const Analysis *analysis, const Handle *handle, Point from, Point to)
{
    const Problem *problem = analysis->trace->problem;
    const Frame *frame = &panel->plot.frame;
    const DualCurve *curve = &analysis->dual;
    Point unit = frame_unit(frame), way = point_minus(to, handle->pivot);
    way.x = from.x > handle->pivot.x ? fmax(way.x, PIVOT_ROOM) : fmin(way.x, -PIVOT_ROOM);
    double slope = way.y / way.x, u = problem_sign(problem) * slope * unit.y / unit.x,
           step = hypot(1, slope) / fabs(way.x) * unit.y / unit.x, reach = EDGE_SNAP * step,
           chosen = snap_number(u, ROUNDING_SNAP / 2 * step);
    for (guint k = 0; k <= curve->kinks->len; k++) {
        double stop =
            k < curve->kinks->len ? g_array_index(curve->kinks, Kink, k).u : analysis->image->best_u;
        if (fabs(stop - u) < reach) {
            reach = fabs(stop - u);
            chosen = stop;
        }
    }
    g_autofree char *value =
        edit_format_number(constraint_is_equality(relaxed_of(problem)) ? chosen : fmax(0, chosen));
    return edit_setting(problem->text, SETTING_U, value);
}

const PanelKind image_panel = {.subject = context_whole_run,
                               .backdrop = backdrop,
                               .overlay = overlay,
                               .drag = drag,
                               .dragged_kind = HANDLE_MULTIPLIER,
                               .share = 0.56};
