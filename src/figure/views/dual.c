/* The dual function φ(u) of one multiplier, in the user's sense, with the subgradient iterates. */
#include "base/i18n.h"
#include "figure/views/panel.h"

static const double MARGIN = 0.035;
enum { MOST_LINES = 10, MOST_MARKS = 300, ARROW = 56 };

static const DualSample *sample_at(const DualCurve *curve, int index)
{
    return &g_array_index(curve->samples, DualSample, index);
}

static double optimal_value(const Stage *stage)
{
    const Survey *survey = &stage->study->survey;
    return survey->optimum && survey->global ? function_value(&stage->problem->objective, survey->optimum)
                                             : NAN;
}

static Bounds bounds_of(const Stage *stage)
{
    const DualCurve *curve = &stage->study->dual;
    int sign = problem_sign(stage->problem);
    Bounds bounds = {curve->low, curve->high, INFINITY, -INFINITY};
    for (int k = 0; k < (int)curve->samples->len; k++)
        if (isfinite(sample_at(curve, k)->value))
            bounds_include(&bounds, (Point){NAN, sign * fmax(curve->floor, sample_at(curve, k)->value)});
    bounds_include(&bounds, (Point){NAN, optimal_value(stage)});
    double headroom = (curve->polygonal ? 0.45 : 0.12) * bounds_height(bounds);
    bounds_include(&bounds, (Point){NAN, sign > 0 ? bounds.y_max + headroom : bounds.y_min - headroom});
    return bounds_padded(bounds, MARGIN, 0.08);
}

/* L(x, u) as a function of u: the line that touches φ where x solves the subproblem. */
static const Path *draw_line_of(Plot *plot, const DualSample *sample, int sign, Pen pen)
{
    Bounds bounds = bounds_padded(plot->frame.bounds, -MARGIN / (1 + 2 * MARGIN), 0);
    return plot_segment(
        plot,
        plot_place(plot, bounds.x_min, sign * (sample->value + sample->slope * (bounds.x_min - sample->u))),
        plot_place(plot, bounds.x_max, sign * (sample->value + sample->slope * (bounds.x_max - sample->u))),
        pen);
}

/* One sample for each linear piece, unless there are too many. */
static GPtrArray *pieces_of(Arena *arena, const DualCurve *curve)
{
    GPtrArray *pieces = arena_pointers(arena);
    for (int k = 1; curve->polygonal && k < (int)curve->samples->len; k++) {
        const DualSample *a = sample_at(curve, k - 1), *b = sample_at(curve, k);
        const DualSample *last = pieces->len ? pieces->pdata[pieces->len - 1] : NULL;
        double chord = (b->value - a->value) / (b->u - a->u);
        const DualSample *own = fabs(a->slope - chord) < fabs(b->slope - chord) ? a : b;
        if (isfinite(chord) && (!last || fabs(last->slope - own->slope) > 1e-9 * (1 + fabs(own->slope))))
            g_ptr_array_add(pieces, (void *)own);
    }
    return pieces->len <= MOST_LINES ? pieces : arena_pointers(arena);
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

static Point place_of(const Stage *stage, const Plot *plot, int iterate)
{
    const DualStep *dual = trace_iterate(stage->trace, iterate)->dual;
    if (!dual)
        return NOWHERE;
    int sign = problem_sign(stage->problem);
    double edge = sign > 0 ? plot->frame.bounds.y_min : plot->frame.bounds.y_max;
    return plot_place(plot, dual->u[0], isfinite(dual->dual) ? sign * dual->dual : edge);
}

static void backdrop(Panel *panel, const Stage *stage, Scene *scene, Rect room)
{
    const DualCurve *curve = &stage->study->dual;
    int sign = problem_sign(stage->problem);
    const char *caption =
        curve->proven ? _("The dual function") : _("The dual function, from local minima of the subproblems");
    panel->plot = axes_draw(
        scene, room,
        (Axes){bounds_of(stage), SCALES_FREE, "u", "φ", stage_caption(stage, scene->arena, caption, -1)},
        stage->problem);
    Plot *plot = &panel->plot;
    GPtrArray *pieces = pieces_of(plot->arena, curve), *lines = arena_pointers(plot->arena);
    for (guint k = 0; k < pieces->len; k++)
        g_ptr_array_add(lines, (void *)draw_line_of(plot, pieces->pdata[k], sign, (Pen){ROLE_FAINT, 1}));
    const Path *optimum = plot_horizontal(plot, optimal_value(stage), (Pen){ROLE_INK, 1.3, DASH_LONG});
    Path *graph = path_new(plot->arena);
    for (int k = 0; k < (int)curve->samples->len; k++)
        path_add(graph, plot_place(plot, sample_at(curve, k)->u, sign * sample_at(curve, k)->value));
    panel->kept = plot_line(plot, graph, (Pen){ROLE_REGION, 3.2});

    Plot spare = plot_over(plot, scene);
    for (int k = 0; k < MIN(trace_iterate_count(stage->trace), MOST_MARKS); k++)
        plot_reserve(&spare, place_of(stage, plot, k), 14, 2 * COST_LINE);
    draw_infinite_stretches(&spare, curve, sign);
    label_curve(&spare, optimum, (Lettering){ROLE_INK, SIZE_NORMAL + 1}, "$v^{*} = %s$",
                show_number(&plot->notation, optimal_value(stage)));
    for (guint k = 0; k < pieces->len && stage->problem->n <= 6; k++) {
        const char *markup = arena_printf(
            plot->arena, "$x = %s$",
            show_point(&plot->notation, ((const DualSample *)pieces->pdata[k])->x, stage->problem->n));
        Point far = {rect_centre(plot->frame.area).x,
                     sign > 0 ? plot->frame.area.top : plot->frame.area.bottom};
        Item label;
        if (label_fit_along(&spare, lines->pdata[k], SIDE_EITHER, far, (Lettering){ROLE_FAINT, SIZE_SMALL},
                            markup, &label))
            scene_add(scene, label);
    }
    plot_take_labels(plot, &spare);
}

/* The point of the drawn graph above a place, so that u glides along φ. */
static Point on_graph(const Path *graph, Point place)
{
    for (int k = 1; k < (int)graph->len; k++) {
        Point a = path_point(graph, k - 1), b = path_point(graph, k);
        if (a.x <= place.x && place.x <= b.x && a.x < b.x)
            return point_between(a, b, (place.x - a.x) / (b.x - a.x));
    }
    return place;
}

static void overlay(const Panel *panel, const Stage *stage, Plot *plot)
{
    const Moment *moment = &stage->moment;
    int current = moment->progress >= 1 ? MAX(moment->to, 0) : MAX(moment->from, 0),
        sign = problem_sign(stage->problem);
    const DualStep *dual = trace_iterate(stage->trace, current)->dual;
    Point now = place_of(stage, plot, current), first = place_of(stage, plot, 0), tip = NOWHERE;
    if (moment->kind == STEP_MULTIPLIERS && moment->progress < 1)
        now = on_graph(panel->kept, point_between(now, place_of(stage, plot, current + 1), moment->progress));
    if (dual && dual->subgradient && moment->kind == STEP_SUBGRADIENT) {
        double slope = dual->subgradient[0];
        draw_line_of(plot, &(DualSample){dual->u[0], dual->dual, slope}, sign,
                     (Pen){ROLE_GRADIENT, 1.4, DASH_LONG});
        tip = slope == 0
                  ? now
                  : plot_arrow(plot, now,
                               point_step(now, moment->progress * copysign(ARROW, slope), (Point){1, 0}),
                               (Pen){ROLE_GRADIENT, 2.6});
    }
    for (int k = MAX(0, current - MOST_MARKS); k <= current; k++) {
        plot_mark(plot, place_of(stage, plot, k), trace_iterate(stage->trace, k)->x ? MARK_DOT : MARK_HOLLOW,
                  ROLE_ITERATE, 3.6);
        plot_handle(plot, HANDLE_ITERATE, k, place_of(stage, plot, k));
    }
    plot_mark(plot, place_of(stage, plot, moment->lit.iterate), MARK_RING, ROLE_INK, 9);
    plot_mark(plot, first, MARK_RING, ROLE_ITERATE, 11);
    plot_handle(plot, HANDLE_MULTIPLIER, 0, first);
    plot_mark(plot, now, trace_iterate(stage->trace, current)->x ? MARK_DOT : MARK_HOLLOW, ROLE_ITERATE, 5.5);
    if (dual && dual->subgradient)
        label_point(plot, tip, (Point){dual->subgradient[0], 0}, (Lettering){ROLE_GRADIENT, SIZE_LARGE},
                    "$ξ = %s$", show_number(&plot->notation, dual->subgradient[0]));
    if (dual)
        label_point(plot, place_of(stage, plot, current), (Point){0, sign},
                    (Lettering){ROLE_ITERATE, SIZE_LARGE}, "$u^{(%d)} = %s$", current + 1,
                    show_number(&plot->notation, dual->u[0]));
    for (int k = 0; k < MIN(current, 4); k++) {
        bool crowded = point_distance(place_of(stage, plot, k), place_of(stage, plot, current)) < 45;
        for (int earlier = 0; earlier < k; earlier++)
            crowded =
                crowded || point_distance(place_of(stage, plot, k), place_of(stage, plot, earlier)) < 24;
        if (!crowded)
            label_point(plot, place_of(stage, plot, k), (Point){0, sign},
                        (Lettering){ROLE_ITERATE, SIZE_NORMAL}, "$u^{(%d)}$", k + 1);
    }
}

const PanelKind dual_panel = {stage_whole_run, backdrop, overlay};
