/* The graph of the optimal value, with the tangent whose slope is the multiplier. */
#include "figure/views/value.h"

#include "analysis/value/value_function.h"
#include "base/i18n.h"
#include "figure/interact/snapping.h"
#include "report/formula.h"
#include "report/sign.h"

/* A value of t within this share of the range from a breakpoint is at it. */
static const double AT_BREAKPOINT = 1e-11;
/* Sampled values that differ by less than this share of their size are equal but for the solver's error. */
static const double VALUE_NOISE = 1e-7;

enum {
    TANGENT_REACH = 95,
    MAX_MARKED = 40,
    MAX_LABELLED_PIECES = 8,
    NARROWEST_BAND = 3,
    NARROWEST_NAMED_BAND = 20
};

const char *value_quantity_name(const Notation *notation, Quantity quantity)
{
    return quantity.is_parameter ? show_name(notation, notation->problem->parameters[quantity.index].name)
                                 : arena_printf(notation->arena, "b_{%d}", quantity.index + 1);
}

static Point place_of(const Plot *plot, const ValueSample *sample)
{
    return plot_place(plot, sample->t, sample->value);
}

static const char *caption_of(const Notation *notation, const ValueFunction *function)
{
    const char *subject = function->is_global ? _("The optimal value") : _("The best value found");
    if (function->quantity.is_parameter)
        return subject;
    /* Translators: the first part is “The optimal value” or “The best value found”. */
    return arena_printf(notation->arena, _("%s against the right-hand side of (%d)"), subject,
                        function->quantity.index + 1);
}

static Bounds bounds_of(const ValueFunction *function)
{
    Bounds bounds = {function->low, function->high, function->least, function->greatest};
    bounds_include(&bounds, (Point){NAN, function->current.value});
    if (bounds_height(bounds) < VALUE_NOISE * (function->is_exact ? 0 : 1 + fabs(bounds.y_max)))
        bounds.y_min = bounds.y_max = fabs(bounds.y_max) < VALUE_NOISE ? 0 : bounds.y_max;
    return bounds_padded(bounds, 0, 0.14);
}

/* Between two samples without an optimum, the state changes at the one that is a breakpoint. */
static OptimumState state_between(const ValueSample *a, const ValueSample *b)
{
    if (a->state == OPTIMUM_FOUND || (a->is_breakpoint && b->state != OPTIMUM_FOUND))
        return b->state;
    return a->state;
}

/* The name reads upwards in a band that is too narrow for it. */
static void name_band(Plot *plot, double from, double to, const char *name)
{
    Rect area = plot->frame.area;
    Item label = label_of(plot->arena, name, (Lettering){ROLE_FAINT, SIZE_NORMAL});
    label.at = (Point){(from + to) / 2, rect_centre(area).y};
    label.angle = label.type.width + 12 > to - from ? -G_PI / 2 : 0;
    if (to - from < NARROWEST_NAMED_BAND || (label.angle != 0 && label.type.width + 12 > rect_height(area)))
        return;
    Point along = {cos(label.angle), sin(label.angle)};
    for (int k = 0; k <= (int)(label.type.width / 8); k++)
        plot_reserve(plot, point_step(label.at, 8 * k - label.type.width / 2, along), 9, COST_LABEL);
    scene_add(plot->scene, label);
}

static void draw_bands(Plot *plot, const GArray *samples)
{
    const char *names[] = {[OPTIMUM_UNKNOWN] = _("no optimum found"),
                           [OPTIMUM_EMPTY] = _("no feasible point"),
                           [OPTIMUM_UNBOUNDED] = _("unbounded")};
    for (int first = 0, last = 1; last < (int)samples->len; first = last++) {
        OptimumState state = state_between(value_sample(samples, first), value_sample(samples, last));
        while (last + 1 < (int)samples->len &&
               state_between(value_sample(samples, last), value_sample(samples, last + 1)) == state)
            last++;
        double from = value_sample(samples, first)->t, to = value_sample(samples, last)->t,
               left = plot_place(plot, from, 0).x, right = plot_place(plot, to, 0).x;
        if (state == OPTIMUM_FOUND || right - left < NARROWEST_BAND)
            continue;
        plot_band(plot, from, to, state == OPTIMUM_UNBOUNDED ? ROLE_MODEL : ROLE_FAINT,
                  state == OPTIMUM_UNKNOWN ? 0.07 : 0.16);
        name_band(plot, left, right, names[state]);
    }
}

/* At a jump, a solid dot shows the value that is taken, and a hollow one the limit. */
static void draw_graph(Plot *plot, const ValueFunction *function)
{
    Path *graph = path_new(plot->arena);
    int count = (int)function->samples->len, breakpoints = 0;
    for (int k = 0; k < count; k++) {
        const ValueSample *sample = value_sample(function->samples, k);
        if (sample->value_jumps)
            path_add(graph, NOWHERE);
        path_add(graph, place_of(plot, sample));
        breakpoints += sample->is_breakpoint;
    }
    plot_line(plot, graph, (Pen){ROLE_REGION, 3.2});
    for (int k = 0; k < count && breakpoints <= MAX_MARKED; k++) {
        const ValueSample *sample = value_sample(function->samples, k), *limit = NULL;
        if (!sample->is_breakpoint)
            continue;
        if (sample->value_jumps)
            limit = sample - 1;
        else if (k + 1 < count && sample[1].value_jumps)
            limit = sample + 1;
        if (limit)
            plot_mark(plot, place_of(plot, limit), MARK_HOLLOW, ROLE_REGION, 3.4);
        plot_mark(plot, place_of(plot, sample), limit ? MARK_DOT : MARK_SQUARE, ROLE_REGION, 3.8);
    }
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    const ValueFunction *function = context->analysis->value_function;
    Notation notation = notation_for(scene->arena, context->problem);
    Axes axes = {.bounds = bounds_of(function),
                 .scales = SCALES_FREE,
                 .x_name = value_quantity_name(&notation, function->quantity),
                 .y_name = arena_printf(scene->arena, "%s^{*}", show_objective_name(&notation)),
                 .caption = context_caption(context, scene->arena, caption_of(&notation, function), -1)};
    panel->plot = axes_draw(scene, room, axes, context->problem);
    if (!context_shows(context, LAYER_OPTIMUM))
        return;
    draw_bands(&panel->plot, function->samples);
    draw_graph(&panel->plot, function);
}

/* Returns “λ₁ = ” or “−u₁ = ” where the slope is that multiplier, and otherwise nothing. */
static const char *multiplier_name(Arena *arena, const RenderContext *context, BoundRole role)
{
    const Problem *problem = context->problem;
    if (role.constraint < 0)
        return "";
    if (problem_is_linear(problem))
        return arena_printf(
            arena, "%sλ_{%d} = ", role.rate == quantity_bound_rate(problem, role.constraint) ? "" : "−",
            role.constraint + 1);
    int factor = problem_sign(problem) * role.rate * multiplier_factor(context->trace);
    return arena_printf(arena, "%su_{%d} = ", factor < 0 ? "−" : "", role.constraint + 1);
}

static Point tangent_end(const Plot *plot, Point at, double slope, int side)
{
    return point_step(at, side * TANGENT_REACH, point_unit(frame_direction(&plot->frame, (Point){1, slope})));
}

/* Gives the slopes on each side of the current point. One is NaN where v ends. */
static void slopes_of(const ValueFunction *function, double slopes[2])
{
    double t = function->current.t, slack = AT_BREAKPOINT * (function->high - function->low);
    slopes[0] = slopes[1] = function->is_exact ? NAN : function->current.slope;
    for (int k = 0; function->is_exact && k + 1 < (int)function->samples->len; k++) {
        const ValueSample *sample = value_sample(function->samples, k);
        if (sample->t < t - slack && t <= sample[1].t + slack)
            slopes[0] = sample->slope;
        if (sample->t <= t + slack && t + slack < sample[1].t)
            slopes[1] = sample->slope;
    }
    const ValueSample *kink = function->is_exact ? NULL : value_function_breakpoint_near(function, t, slack);
    if (kink) /* The sampled slopes beside it have too few true digits. */
        slopes[0] = slopes[1] = NAN;
    double scale = (fabs(function->least) + fabs(function->greatest)) / (function->high - function->low);
    for (int side = 0; side < 2 && !function->is_exact; side++)
        slopes[side] = fabs(slopes[side]) < VALUE_NOISE * scale ? 0 : slopes[side];
}

/* Draws the tangent, or at a kink the fan of all tangents. Returns the markup of its slope, or NULL. */
static const char *draw_tangent(Plot *plot, const RenderContext *context, Point at)
{
    const ValueFunction *function = context->analysis->value_function;
    double slopes[2];
    slopes_of(function, slopes);
    double least = fmin(slopes[0], slopes[1]), greatest = fmax(slopes[0], slopes[1]);
    if (!isfinite(least) || !isfinite(greatest) || problem_has_integers(context->problem))
        return NULL;
    Path *fan = path_new(plot->arena);
    for (int side = -1; side <= 1; side += 2) {
        path_add(fan, at);
        path_add(fan, tangent_end(plot, at, least, side));
        path_add(fan, tangent_end(plot, at, greatest, side));
    }
    for (int k = 0; k < 1 + (least < greatest); k++)
        plot_segment(plot, path_point(fan, 1 + k), path_point(fan, 4 + k),
                     (Pen){ROLE_GRADIENT, 2, DASH_LONG});
    if (least == greatest)
        return arena_printf(plot->arena, _("slope $%s%s$"),
                            multiplier_name(plot->arena, context, function->role),
                            show_number(&plot->notation, least));
    plot_wash(plot, fan, ROLE_GRADIENT, 0.25);
    return arena_printf(plot->arena, _("slopes from $%s$ to $%s$"), show_number(&plot->notation, least),
                        show_number(&plot->notation, greatest));
}

/* Gives each linear piece its slope, but for the one that has the tangent. */
static void label_pieces(Plot *plot, const ValueFunction *function, Point side)
{
    int count = (int)function->samples->len;
    for (int first = 0, last = 1, labelled = 0; last < count && labelled < MAX_LABELLED_PIECES;
         first = last++) {
        const ValueSample *a = value_sample(function->samples, first);
        while (last + 1 < count && !value_sample(function->samples, last)->is_breakpoint)
            last++;
        const ValueSample *b = value_sample(function->samples, last);
        Point from = place_of(plot, a), to = place_of(plot, b);
        if (point_distance(from, to) > 30 && (function->current.t < a->t || function->current.t > b->t))
            labelled +=
                label_point(plot, point_between(from, to, 0.5), side, (Lettering){ROLE_FAINT, SIZE_SMALL + 1},
                            "$%s$", show_number(&plot->notation, a->slope));
    }
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const ValueFunction *function = context->analysis->value_function;
    const ValueSample *current = &function->current;
    /* A decimal stays as the slider shows it, and the value follows suit. */
    Notation own = plot->notation;
    own.fractions = own.fractions && (current->t == round(current->t) || !is_short_decimal(current->t));
    const Notation *notation = &own;
    bool has_value = current->x && context_shows(context, LAYER_OPTIMUM);
    Point foot = plot_place(plot, current->t, plot->frame.bounds.y_min),
          at = has_value ? place_of(plot, current) : point_step(foot, 16, (Point){0, -1});
    plot_segment(plot, foot, at, (Pen){ROLE_ITERATE, 1.2, DASH_DOTS});
    const char *slope = has_value ? draw_tangent(plot, context, at) : NULL;
    plot_mark(plot, at, has_value ? MARK_DOT : MARK_HOLLOW, ROLE_ITERATE, 5.5);
    if (quantity_is_editable(context->problem, function->quantity)) {
        plot_mark(plot, at, MARK_RING, ROLE_ITERATE, 11);
        plot_handle(plot, HANDLE_QUANTITY, 0, at);
    }
    Point above = point_across(
              frame_direction(&plot->frame, (Point){1, isfinite(current->slope) ? current->slope : 0})),
          below = {-above.x, -above.y};
    const char *name = value_quantity_name(notation, function->quantity),
               *t = show_number(notation, current->t);
    if (has_value)
        label_point(plot, at, below, (Lettering){ROLE_ITERATE, SIZE_LARGE - 1}, "$%s^{*}(%s) = %s$",
                    show_objective_name(notation), t,
                    show_number(notation, without_noise(current->value, bounds_height(plot->frame.bounds))));
    else
        label_point(plot, at, (Point){0, -1}, (Lettering){ROLE_ITERATE, SIZE_LARGE - 1}, "$%s = %s$", name,
                    t);
    if (slope)
        label_point(plot, at, above, (Lettering){ROLE_GRADIENT, SIZE_NORMAL + 1}, "%s", slope);
    if (function->is_exact && context_shows(context, LAYER_OPTIMUM))
        label_pieces(plot, function, (Point){0, 1});
}

static char *drag(const Panel *panel, const Analysis *analysis, const Handle *handle, Point from, Point to)
{
    const ValueFunction *function = analysis->value_function;
    double unit = frame_unit(&panel->plot.frame).x,
           t = CLAMP(function->current.t + (to.x - from.x) * unit, function->low, function->high);
    const ValueSample *breakpoint = value_function_breakpoint_near(function, t, EDGE_SNAP * unit);
    t = breakpoint ? breakpoint->t : snap_number(t, ROUNDING_SNAP / 2 * unit);
    return quantity_edit(analysis->trace->problem, function->quantity,
                         CLAMP(t, function->low, function->high));
}

const PanelKind value_panel = {.subject = context_whole_run,
                               .backdrop = backdrop,
                               .overlay = overlay,
                               .drag = drag,
                               .dragged_kind = HANDLE_QUANTITY};
