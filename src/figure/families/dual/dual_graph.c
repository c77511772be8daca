/* The dual function φ(u) of one multiplier, in the user's sense, with the subgradient iterates. */
#include "base/i18n.h"
#include "figure/families/dual/panels.h"
#include "report/structure.h"
#include "solver/families/dual/record.h"

/* A smaller relative duality gap is the error of the subproblems. */
static const double LEAST_GAP = 1e-7;
/* A multiplier within this share of the range from a kink is at it. */
static const double AT_KINK = 1e-9;

enum { MAX_LINES = 10, MAX_MARKS = 300, ARROW = 56 };

static const DualSample *sample_at(const DualCurve *curve, int index)
{
    return &g_array_index(curve->samples, DualSample, index);
}

static double optimal_value(const RenderContext *context)
{
    const ReferenceOptimum *reference = &context->reference;
    return reference->optimum && reference->global
               ? function_value(&context->problem->objective, reference->optimum)
               : NAN;
}

static Bounds bounds_of(const RenderContext *context)
{
    const DualCurve *curve = &context->analysis->dual;
    int sign = problem_sign(context->problem);
    Bounds bounds = {curve->low, curve->high, INFINITY, -INFINITY};
    for (int k = 0; k < (int)curve->samples->len; k++)
        if (isfinite(sample_at(curve, k)->value))
            bounds_include(&bounds, (Point){NAN, sign * fmax(curve->floor, sample_at(curve, k)->value)});
    bounds_include(&bounds, (Point){NAN, optimal_value(context)});
    double headroom = (curve->polygonal ? 0.45 : 0.12) * bounds_height(bounds);
    bounds_include(&bounds, (Point){NAN, sign > 0 ? bounds.y_max + headroom : bounds.y_min - headroom});
    return bounds_padded(bounds, 0, 0.08);
}

/* Draws L(x, u) as a function of u. This line touches φ where x solves the subproblem. */
static const Path *draw_line_of(Plot *plot, const DualSample *sample, int sign, Pen pen)
{
    Bounds bounds = plot->frame.bounds;
    return plot_segment(
        plot,
        plot_place(plot, bounds.x_min, sign * (sample->value + sample->slope * (bounds.x_min - sample->u))),
        plot_place(plot, bounds.x_max, sign * (sample->value + sample->slope * (bounds.x_max - sample->u))),
        pen);
}

static GPtrArray *pieces_of(Arena *arena, const DualCurve *curve)
{
    GPtrArray *pieces = arena_pointers(arena);
    for (guint k = 0; curve->pieces->len <= MAX_LINES && k < curve->pieces->len; k++)
        g_ptr_array_add(pieces, &g_array_index(curve->pieces, DualSample, k));
    return pieces;
}

/* Returns the kink at which φ is greatest, or NULL. */
static const Kink *maximum_of(const DualCurve *curve)
{
    for (guint k = 0; k < curve->kinks->len; k++)
        if (g_array_index(curve->kinks, Kink, k).before >= 0 &&
            g_array_index(curve->kinks, Kink, k).after <= 0)
            return &g_array_index(curve->kinks, Kink, k);
    return NULL;
}

/* Draws the duality gap between the maximum of φ and v*, where they differ. Its label is placed in
 * `spare`. */
static void draw_gap(Plot *plot, Plot *spare, const RenderContext *context)
{
    const Kink *maximum = maximum_of(&context->analysis->dual);
    double best = maximum ? problem_sign(context->problem) * maximum->value : NAN,
           gap = fabs(optimal_value(context) - best);
    if (!maximum || !context->analysis->dual.proven || !(gap > LEAST_GAP * (1 + fabs(best))))
        return;
    Point from = plot_place(plot, maximum->u, best),
          to = plot_place(plot, maximum->u, optimal_value(context));
    const Path *bar = plot_segment(plot, from, to, (Pen){ROLE_MODEL, 4});
    plot_reserve_path(spare, bar, COST_MARK);
    label_point(spare, point_distance(from, to) > 30 ? point_between(from, to, 0.5) : to,
                (Point){1, to.y > from.y ? 0.5 : -0.5}, (Lettering){ROLE_MODEL, SIZE_NORMAL}, _("gap $%s$"),
                show_number(&plot->notation, gap));
}

/* Returns the fan of all the slopes at a kink. */
static const Path *fan_of(const Plot *plot, const RenderContext *context, const Kink *kink)
{
    const DualCurve *curve = &context->analysis->dual;
    int sign = problem_sign(context->problem);
    Path *fan = path_new(plot->arena);
    for (int corner = 0; corner < 4; corner++) {
        double run = (corner < 2 ? -0.2 : 0.2) * (curve->high - curve->low);
        path_add(fan, plot_place(plot, kink->u + run,
                                 sign * (kink->value + run * (corner % 2 ? kink->before : kink->after))));
        if (corner % 2)
            path_add(fan, plot_place(plot, kink->u, sign * kink->value));
    }
    return fan;
}

/* Returns NULL if u is at no kink. */
static const Kink *kink_at(const DualCurve *curve, double u)
{
    for (guint k = 0; k < curve->kinks->len; k++)
        if (fabs(g_array_index(curve->kinks, Kink, k).u - u) <= AT_KINK * (curve->high - curve->low))
            return &g_array_index(curve->kinks, Kink, k);
    return NULL;
}

/* The label stands at an end of the fan, or else by the kink; and off the fan's edges if there is room. */
static void label_subdifferential(Plot *plot, const RenderContext *context, const Kink *kink)
{
    int sign = problem_sign(context->problem);
    Point at = plot_place(plot, kink->u, sign * kink->value), towards = {0, -sign};
    Lettering lettering = {ROLE_GRADIENT, SIZE_NORMAL + 1};
    const char *markup = arena_printf(plot->arena, "$%s∂φ = [%s%s%s]$", sign > 0 ? "" : "−",
                                      show_number(&plot->notation, kink->after), list_separator(),
                                      show_number(&plot->notation, kink->before));
    Plot around = plot_over(plot, plot->scene);
    const Path *fan = fan_of(plot, context, kink);
    plot_reserve_path(&around, fan, COST_LINE);
    bool is_placed = false;
    for (int first = 3; first >= 0 && !is_placed; first -= 3)
        for (int corner = first; corner < first + 2 && !is_placed; corner++)
            is_placed =
                label_point(&around, path_point(fan, corner), point_minus(path_point(fan, corner), at),
                            (Lettering){lettering.role, lettering.size, .is_minor = true}, "%s", markup);
    if (is_placed || label_point(&around, at, towards, lettering, "%s", markup))
        *plot = around;
    else
        label_point(plot, at, towards, lettering, "%s", markup);
}

static void draw_infinite_stretches(Plot *plot, const DualCurve *curve, int sign)
{
    for (int first = 0, count = (int)curve->samples->len; first < count; first++) {
        int last = first;
        if (!isinf(sample_at(curve, first)->value))
            continue;
        while (last + 1 < count && isinf(sample_at(curve, last + 1)->value))
            last++;
        double from = sample_at(curve, first)->u, to = sample_at(curve, last)->u;
        plot_band(plot, from, to, ROLE_FAINT, 0.16);
        if (to - from > 0.02 * (curve->high - curve->low))
            label_note(plot, plot_place(plot, (from + to) / 2, bounds_centre(plot->frame.bounds).y),
                       ROLE_FAINT, sign > 0 ? "$φ = −∞$" : "$φ = +∞$");
        first = last;
    }
}

static Point place_of(const RenderContext *context, const Plot *plot, int iterate)
{
    const DualStep *dual = dual_step_of(trace_iterate(context->trace, iterate));
    if (!dual)
        return NOWHERE;
    int sign = problem_sign(context->problem);
    double edge = sign > 0 ? plot->frame.bounds.y_min : plot->frame.bounds.y_max;
    return plot_place(plot, dual->u[0], isfinite(dual->dual) ? sign * dual->dual : edge);
}

/* Keeps labels off an iterate and the arrow of its subgradient. */
static void reserve_iterate(Plot *plot, const RenderContext *context, int k)
{
    const double *slope = dual_step_of(trace_iterate(context->trace, k))->subgradient;
    Point at = place_of(context, plot, k);
    plot_reserve(plot, at, 12, 2 * COST_LINE);
    if (!slope || *slope == 0)
        return;
    Point way = {copysign(1, *slope), 0};
    plot_reserve_path(plot, path_segment(plot->arena, at, point_step(at, ARROW, way)), 2 * COST_LINE);
    plot_reserve(plot, point_step(at, ARROW - 7, way), 7, 2 * COST_LINE);
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    const DualCurve *curve = &context->analysis->dual;
    int sign = problem_sign(context->problem);
    const char *caption =
        curve->proven ? _("The dual function") : _("The dual function, from local minima of the subproblems");
    panel->plot = axes_draw(scene, room,
                            (Axes){.bounds = bounds_of(context),
                                   .scales = SCALES_FREE,
                                   .x_name = "u",
                                   .y_name = "φ",
                                   .caption = context_caption(context, scene->arena, caption, -1)},
                            context->problem);
    Plot *plot = &panel->plot;
    GPtrArray *pieces = pieces_of(plot->arena, curve), *lines = arena_pointers(plot->arena);
    for (guint k = 0; k < pieces->len; k++)
        g_ptr_array_add(lines, (void *)draw_line_of(plot, pieces->pdata[k], sign, (Pen){ROLE_FAINT, 1}));
    const Path *optimum = plot_horizontal(plot, optimal_value(context), (Pen){ROLE_INK, 1.3, DASH_LONG});
    Path *graph = path_new(plot->arena);
    for (int k = 0; k < (int)curve->samples->len; k++)
        path_add(graph, plot_place(plot, sample_at(curve, k)->u, sign * sample_at(curve, k)->value));
    panel->kept = plot_line(plot, graph, (Pen){ROLE_REGION, 3.2});

    Plot spare = plot_over(plot, scene);
    for (int k = 0; k < MIN(trace_iterate_count(context->trace), MAX_MARKS); k++)
        reserve_iterate(&spare, context, k);
    draw_infinite_stretches(&spare, curve, sign);
    draw_gap(plot, &spare, context);
    for (guint k = 0; k < curve->kinks->len && curve->kinks->len <= MAX_LINES; k++)
        plot_mark(&spare,
                  plot_place(plot, g_array_index(curve->kinks, Kink, k).u,
                             sign * g_array_index(curve->kinks, Kink, k).value),
                  MARK_SQUARE, ROLE_REGION, 3.6);
    label_curve(&spare, optimum, (Lettering){ROLE_INK, SIZE_NORMAL + 1}, "$v^{*} = %s$",
                show_number(&plot->notation, optimal_value(context)));
    if (maximum_of(curve))
        plot_reserve_path(&spare, fan_of(plot, context, maximum_of(curve)), COST_LINE);
    for (guint k = 0; k < pieces->len && (context->problem->n <= 6 || problem_is_on_graph(context->problem));
         k++) {
        const char *markup = show_solution(&plot->notation, ((const DualSample *)pieces->pdata[k])->x, "x");
        Point far = {rect_centre(plot->frame.area).x,
                     sign > 0 ? plot->frame.area.top : plot->frame.area.bottom};
        Item label;
        if (label_fit_along(&spare, lines->pdata[k], SIDE_EITHER, far, (Lettering){ROLE_FAINT, SIZE_SMALL},
                            markup, &label))
            scene_add(scene, label);
    }
    plot_take_labels(plot, &spare);
}

/* Returns the point of the drawn graph above a place, so that u glides along φ. */
static Point on_graph(const Path *graph, Point place)
{
    for (int k = 1; k < (int)graph->len; k++) {
        Point a = path_point(graph, k - 1), b = path_point(graph, k);
        if (a.x <= place.x && place.x <= b.x && a.x < b.x)
            return point_between(a, b, (place.x - a.x) / (b.x - a.x));
    }
    return place;
}

/* The label is shortened until it has room. */
static void label_multiplier(Plot *plot, const RenderContext *context, int k, bool is_earlier_best)
{
    Point at = place_of(context, plot, k), towards = {0, problem_sign(context->problem)};
    const char *value = show_number(&plot->notation, dual_step_of(trace_iterate(context->trace, k))->u[0]);
    Lettering large = {ROLE_ITERATE, SIZE_LARGE}, normal = {ROLE_ITERATE, SIZE_NORMAL};
    if (is_earlier_best && label_point(plot, at, towards, normal, _("best: $u^{(%d)} = %s$"), k + 1, value))
        return;
    if (!label_point(plot, at, towards, large, "$u^{(%d)} = %s$", k + 1, value))
        label_point(plot, at, towards, normal, "$u^{(%d)}$", k + 1);
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const TimelinePosition *position = &context->position;
    int last = position->progress >= 1 ? MAX(position->to, 0) : MAX(position->from, 0),
        current = dual_stressed_iterate(context->trace, *position, last),
        sign = problem_sign(context->problem);
    const DualStep *dual = dual_step_of(trace_iterate(context->trace, current));
    Point now = place_of(context, plot, current), first = place_of(context, plot, 0), tip = NOWHERE;
    if (position->kind == STEP_MULTIPLIERS && position->progress < 1)
        now = on_graph(panel->kept,
                       point_between(now, place_of(context, plot, current + 1), position->progress));
    if (dual && dual->subgradient && position->kind == STEP_SUBGRADIENT) {
        double slope = dual->subgradient[0];
        draw_line_of(plot, &(DualSample){.u = dual->u[0], .value = dual->dual, .slope = slope}, sign,
                     (Pen){ROLE_GRADIENT, 1.4, DASH_LONG});
        tip = slope == 0
                  ? now
                  : plot_arrow(plot, now,
                               point_step(now, position->progress * copysign(ARROW, slope), (Point){1, 0}),
                               (Pen){ROLE_GRADIENT, 2.6});
    }
    for (int k = MAX(0, last - MAX_MARKS); k <= last; k++) {
        plot_mark(plot, place_of(context, plot, k),
                  trace_iterate(context->trace, k)->x ? MARK_DOT : MARK_HOLLOW, ROLE_ITERATE, 3.6);
        plot_handle(plot, HANDLE_ITERATE, k, place_of(context, plot, k));
    }
    plot_mark(plot, place_of(context, plot, position->lit.iterate), MARK_RING, ROLE_INK, 9);
    plot_mark(plot, first, MARK_RING, ROLE_ITERATE, START_RING);
    plot_handle(plot, HANDLE_MULTIPLIER, 0, first);
    plot_mark(plot, now, trace_iterate(context->trace, current)->x ? MARK_DOT : MARK_HOLLOW, ROLE_ITERATE,
              5.5);
    const Kink *kink = dual ? kink_at(&context->analysis->dual, dual->u[0]) : NULL;
    if (kink) {
        const Path *fan = fan_of(plot, context, kink);
        plot_wash(plot, fan, ROLE_GRADIENT, 0.28);
        plot_reserve_path(plot, fan, COST_THIN);
    }
    if (dual)
        label_multiplier(plot, context, current, current != last);
    if (kink)
        label_subdifferential(plot, context, kink);
    if (dual && dual->subgradient) {
        double slope = dual->subgradient[0];
        const char *advice = slope > 0 ? _(": the price is too low") : _(": the price is too high");
        if (kink || slope == 0 || (slope < 0 && dual->u[0] <= context->analysis->dual.low))
            advice = "";
        if (!label_point(plot, tip, (Point){slope, 0}, (Lettering){ROLE_GRADIENT, SIZE_NORMAL + 1},
                         "$ξ = %s$%s", show_number(&plot->notation, slope), advice))
            label_point(plot, tip, (Point){slope, 0}, (Lettering){ROLE_GRADIENT, SIZE_NORMAL + 1}, "$ξ = %s$",
                        show_number(&plot->notation, slope));
    }
    for (int k = 0; k < MIN(last, 4); k++) {
        bool crowded = point_distance(place_of(context, plot, k), place_of(context, plot, current)) < 45;
        for (int earlier = 0; earlier < k; earlier++)
            crowded =
                crowded || point_distance(place_of(context, plot, k), place_of(context, plot, earlier)) < 24;
        if (!crowded)
            label_point(plot, place_of(context, plot, k), (Point){0, sign},
                        (Lettering){ROLE_ITERATE, SIZE_NORMAL, .is_minor = true}, "$u^{(%d)}$", k + 1);
    }
}

const PanelKind dual_panel = {
    .subject = context_whole_run, .backdrop = backdrop, .overlay = overlay, .readout_name = "u"};
