/* The objective along the direction of a step, φ(t) = f(x + td), with what the step rule tests. */
#include "solver/nlp/line_search.h"
#include "base/i18n.h"
#include "figure/families/line/panels.h"

/* A smaller relative gain would be drawn as rounding noise. */
static const double LEAST_GAIN = 1e-9;
/* Trials are framed up to this multiple of the step that is taken, so that it can still be seen. */
static const double MAX_TRIAL_REACH = 16;

/* A lower plot has no room to name the trials and the rule's line. */
static const double MIN_LABELLED_HEIGHT = 130;

enum { SAMPLES = 60, BAND_SAMPLES = 240, BAND_BISECTIONS = 12 };

typedef struct {
    const Trace *trace;
    const Iterate *iterate;
    const LineStep *line;
    const LineRule *rule;
    double value, slope; /* These are φ(0) and φ′(0). */
    bool has_model;      /* The direction is the step to the minimum of a quadratic model. */
} Section;

/* A search whose gain is lost in rounding has nothing to show, and does not count. */
static bool has_line_search(const Trace *trace, int k)
{
    const Iterate *iterate = trace_iterate(trace, k);
    const LineStep *line = line_step_of(iterate);
    if (!line || !line->direction || !(line->t > 0))
        return false;
    double change = fabs(trace_iterate(trace, k + 1)->objective - iterate->objective);
    if (line_rule_of(trace)->is_blind) /* Such a step may cross the valley to the same height. */
        change = fabs(line->t * vector_dot(line->gradient, line->direction, trace->problem->n));
    return !(change <= LEAST_GAIN * fabs(iterate->objective));
}

static int subject(const RenderContext *context)
{
    return context_latest(context, has_line_search);
}

static double along(const void *data, double t)
{
    const Section *section = data;
    const Problem *problem = section->trace->problem;
    return line_value(&problem->f, section->iterate->x, section->line->direction, problem->n, t);
}

/* Newton's model has its minimum at t = 1: q(t) = f + ∇fᵀd (t − t²/2). */
static double model(const void *data, double t)
{
    const Section *section = data;
    return section->value + section->slope * (t - t * t / 2);
}

/* A trial must end below this line, which is level unless the rule asks for a share of the decrease. */
static double rule_line(const void *data, double t)
{
    const Section *section = data;
    double share = section->rule->tests_decrease ? section->trace->problem->settings.decrease : 0;
    return section->value + share * t * section->slope;
}

/* The frame holds the valley whatever the step is, so that it stays still while a slider shortens the step.
 */
static double valley_of(const Section *section)
{
    const Problem *problem = section->trace->problem;
    if (!section->rule->obeys_step || !(section->slope < 0))
        return NAN;
    double t = line_minimum(&problem->f, section->iterate->x, section->line->direction, problem->n, INFINITY);
    return isfinite(t) && t > 0 ? t : NAN;
}

static double end_of(const Section *section, double t, double valley)
{
    const LineStep *line = section->line;
    if (!line_has_whole_steps(section->trace)) {
        if (line->t_max < 5 * t)
            return fmax(line->t < line->t_max ? 2.2 * t : 1.7 * t, 1.25 * line->t_max);
        return 2.2 * t;
    }
    double longest = t;
    for (int k = 0; k < line_trial_count(line); k++)
        if (line_trial_length(line, k) <= MAX_TRIAL_REACH * t)
            longest = fmax(longest, line_trial_length(line, k));
    return fmax(1.25 * longest, isnan(valley) ? 0 : fmin(2.4 * valley, 4 * MAX_TRIAL_REACH * t));
}

static Bounds bounds_of(const Section *section)
{
    double t = isfinite(section->line->t) ? section->line->t : 1, valley = valley_of(section),
           end = end_of(section, t, valley);
    Bounds bounds = {0, end, INFINITY, -INFINITY};
    double top = section->value,
           drop = fmax(fabs(top - along(section, t)), valley <= end ? top - along(section, valley) : 0);
    double rise = section->line->halvings > 0 || section->line->trial_count > 1 ? 3 : 1.2;
    if (!(drop > 0))
        drop = fabs(t * section->slope);
    for (int k = 0; k <= SAMPLES; k++) {
        double value = along(section, end * k / SAMPLES);
        bounds_include(&bounds,
                       (Point){NAN, isnan(value) ? NAN : CLAMP(value, top - 8 * drop, top + rise * drop)});
    }
    if (section->has_model)
        bounds_include(&bounds, (Point){NAN, fmax(model(section, fmin(1, end)), top - 4 * drop)});
    return bounds_padded(bounds, 0, 0.14);
}

static bool accepts(const Section *section, double t)
{
    return section->rule->accepts(section->trace, section->iterate, t);
}

/* Returns where the answer changes between two values of t. */
static double edge_between(const Section *section, double from, double to)
{
    bool at_end = accepts(section, to);
    for (int round = 0; round < BAND_BISECTIONS; round++) {
        double middle = (from + to) / 2;
        if (accepts(section, middle) == at_end)
            to = middle;
        else
            from = middle;
    }
    return to;
}

/* Shades each stretch of acceptable t, and marks it on the axis. Returns the marks. */
static const Path *draw_acceptable(Plot *plot, const Section *section)
{
    Bounds bounds = plot->frame.bounds;
    double spacing = bounds.x_max / BAND_SAMPLES, from = NAN, height = plot->frame.area.bottom - 3;
    Path *marks = path_new(plot->arena);
    for (int k = 1; k <= BAND_SAMPLES + 1; k++) {
        bool is_inside = k <= BAND_SAMPLES && accepts(section, k * spacing);
        if (is_inside == !isnan(from))
            continue;
        double edge = k > BAND_SAMPLES ? bounds.x_max : edge_between(section, (k - 1) * spacing, k * spacing);
        if (!is_inside) {
            plot_band(plot, from, edge, ROLE_GRADIENT, 0.13);
            path_add(marks, (Point){plot_place(plot, from, 0).x, height});
            path_add(marks, (Point){plot_place(plot, edge, 0).x, height});
            path_add(marks, NOWHERE);
        }
        from = is_inside ? edge : NAN;
    }
    return plot_line(plot, marks, (Pen){ROLE_GRADIENT, 4});
}

typedef struct {
    Section section;
    const Path *acceptable, *rule_line, *model; /* Each is NULL unless it is drawn. */
} Kept;

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    int k = subject(context);
    Axes axes = {.x_name = "t",
                 .y_name = "φ(t)",
                 .caption = context_caption(context, scene->arena, _("Along the direction"), k)};
    if (k < 0) {
        panel_draw_empty(panel, context, scene, room, axes, _("No step is taken"));
        return;
    }
    Kept *kept = arena_item(scene->arena, Kept);
    Section *section = &kept->section;
    const Iterate *iterate = trace_iterate(context->trace, k);
    const LineStep *line = line_step_of(iterate);
    *section = (Section){.trace = context->trace,
                         .iterate = iterate,
                         .line = line,
                         .rule = line_rule_of(context->trace),
                         .value = function_value(&context->problem->f, iterate->x),
                         .slope = vector_dot(line->gradient, line->direction, context->problem->n),
                         .has_model = context->trace->method->backtracks};
    axes.bounds = bounds_of(section);
    panel->plot = axes_draw(scene, room, axes, context->problem);
    panel->kept = kept;
    Plot *plot = &panel->plot;
    if (section->rule->accepts)
        kept->acceptable = draw_acceptable(plot, section);
    if (section->rule->tests_decrease)
        kept->rule_line =
            plot_line(plot, plot_sample(plot, rule_line, section), (Pen){ROLE_GRADIENT, 1.8, DASH_LONG});
    else if (line_has_whole_steps(context->trace))
        plot_horizontal(plot, section->value, (Pen){ROLE_FAINT, 1.2, DASH_DOTS});
    if (section->has_model)
        kept->model = plot_line(plot, plot_sample(plot, model, section), (Pen){ROLE_MODEL, 2, DASH_LONG});
    if (isfinite(line->t_max))
        plot_band(plot, line->t_max, axes.bounds.x_max, ROLE_FAINT, 0.16);
    plot_line(plot, plot_sample(plot, along, section), (Pen){ROLE_INK, 2.2});
}

/* Wolfe's second condition is about the slope, so a trial that it judges gets its tangent. */
static void draw_tangent(Plot *plot, const Trial *trial, Role role)
{
    const double reach = 26;
    Point at = plot_place(plot, trial->t, trial->value),
          way = point_unit(frame_direction(&plot->frame, (Point){1, trial->slope}));
    plot_segment(plot, point_step(at, -reach, way), point_step(at, reach, way), (Pen){role, 1.6});
}

/* A trial that is too high for the frame is drawn on its upper edge. */
static Point place_of_trial(const Plot *plot, const Section *section, int k)
{
    double t = line_trial_length(section->line, k);
    Point at = plot_place(plot, t, along(section, t));
    return (Point){at.x, isfinite(at.y) ? fmax(at.y, plot->frame.area.top) : plot->frame.area.top};
}

/* Returns how many trials have been refused so far. */
static int draw_trials(Plot *plot, const Section *section, double shown)
{
    const LineStep *line = section->line;
    int count = line_trial_count(line), refused = 0;
    for (int k = 0; k < count && k < shown * count; k++) {
        bool is_last = k == count - 1;
        if (is_last && shown < 1)
            break;
        if (section->rule->tests_curvature && line->trials[k].result != TRIAL_TOO_HIGH &&
            line->trials[k].result != TRIAL_UNDEFINED)
            draw_tangent(plot, &line->trials[k], is_last ? ROLE_ITERATE : ROLE_INK);
        if (!is_last)
            plot_mark(plot, place_of_trial(plot, section, refused++), MARK_CROSS, ROLE_INK, 4.5);
    }
    return refused;
}

static void label_trials(Plot *plot, const Section *section, int refused)
{
    int beyond = 0;
    Lettering lettering = {ROLE_INK, SIZE_SMALL};
    for (int k = 0; k < refused; k++) {
        double t = line_trial_length(section->line, k);
        if (t > plot->frame.bounds.x_max)
            beyond++;
        else
            label_point(plot, place_of_trial(plot, section, k), (Point){1, 0.6}, lettering, "$t = %s$",
                        show_number(&plot->notation, t));
    }
    if (beyond > 0)
        label_point(plot, (Point){plot->frame.area.right, rect_centre(plot->frame.area).y}, (Point){-1, 0},
                    lettering, translate_plural("%d longer trial →", "%d longer trials →", beyond), beyond);
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const Kept *kept = panel->kept;
    if (!kept)
        return;
    const Section *section = &kept->section;
    const LineStep *line = section->line;
    Lettering lettering = {ROLE_ITERATE, SIZE_NORMAL}, of_rule = {ROLE_GRADIENT, SIZE_SMALL};
    const Path *limit = plot_vertical(plot, line->t_max, (Pen){ROLE_ITERATE, 1.6, DASH_LONG});
    double shown = context_progress(context, subject(context), section->rule->step);
    int refused = draw_trials(plot, section, shown);
    double t = section->rule->accepts ? (shown >= 1) * line->t : shown * line->t;
    Point best = plot_place(plot, t, along(section, t));
    plot_mark(plot, best, MARK_DOT, ROLE_ITERATE, 5);
    if (shown >= 1)
        label_point(plot, best, (Point){-0.4, -1}, lettering, "$t = %s$",
                    show_number(&plot->notation, line->t));
    label_curve(plot, limit, lettering, "$t_{\\text{max}}$");
    bool has_room = plot->frame.area.bottom - plot->frame.area.top > MIN_LABELLED_HEIGHT;
    if (has_room)
        label_trials(plot, section, refused);
    if (kept->rule_line && has_room)
        label_curve(plot, kept->rule_line, of_rule, "$φ(0) + ctφ′(0)$");
    if (kept->acceptable)
        label_curve(plot, kept->acceptable, of_rule, "%s", _("acceptable $t$"));
    if (kept->model)
        label_curve(plot, kept->model, (Lettering){ROLE_MODEL, SIZE_SMALL}, "%s", _("model"));
}

const PanelKind line_search_panel = {.subject = subject, .backdrop = backdrop, .overlay = overlay};
