/* The objective along the direction of a step: φ(t) = f(x + td). */
#include "base/i18n.h"
#include "figure/families/line/panels.h"
#include "solver/families/line/record.h"

/* A smaller relative gain would be drawn as rounding noise. */
static const double LEAST_GAIN = 1e-9;

enum { MAX_HALVINGS = 8 };

typedef struct {
    const Problem *problem;
    const Iterate *iterate;
} Section;

/* A search whose gain is lost in rounding has nothing to show, and does not count. */
static bool has_line_search(const Trace *trace, int k)
{
    const Iterate *iterate = trace_iterate(trace, k);
    return line_step_of(iterate) && line_step_of(iterate)->direction && line_step_of(iterate)->t > 0 &&
           !(fabs(trace_iterate(trace, k + 1)->objective - iterate->objective) <=
             LEAST_GAIN * fabs(iterate->objective));
}

static int subject(const RenderContext *context)
{
    return context_latest(context, has_line_search);
}

static double along(const void *data, double t)
{
    const Section *section = data;
    double x[MAX_VARIABLES];
    vector_axpy(x, section->iterate->x, t, line_step_of(section->iterate)->direction, section->problem->n);
    return function_value(&section->problem->f, x);
}

/* Newton's model has its minimum at t = 1: q(t) = f + ∇fᵀd (t − t²/2). */
static double model(const void *data, double t)
{
    const Section *section = data;
    const LineStep *line = line_step_of(section->iterate);
    return along(section, 0) +
           vector_dot(line->gradient, line->direction, section->problem->n) * (t - t * t / 2);
}

static Bounds bounds_of(const Section *section, bool is_newton)
{
    const LineStep *line = line_step_of(section->iterate);
    double t = isfinite(line->t) ? line->t : 1, end = 2.2 * t;
    if (is_newton)
        end = fmin(1.3, ldexp(1.3 * t, MAX_HALVINGS));
    else if (line->t_max < 5 * t)
        end = fmax(line->t < line->t_max ? end : 1.7 * t, 1.25 * line->t_max);
    Bounds bounds = {0, end, INFINITY, -INFINITY};
    double top = along(section, 0), drop = top - along(section, t);
    for (int k = 0; k <= 60; k++) {
        double value = along(section, end * k / 60);
        bounds_include(&bounds, (Point){NAN, isnan(value) ? NAN
                                                          : CLAMP(value, top - 8 * drop,
                                                                  top + (is_newton ? 8 : 1) * drop)});
    }
    if (is_newton)
        bounds_include(&bounds, (Point){NAN, fmax(model(section, fmin(1, end)), top - 4 * drop)});
    return bounds_padded(bounds, 0, 0.14);
}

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
    Section *section = arena_item(scene->arena, Section);
    *section = (Section){.problem = context->problem, .iterate = trace_iterate(context->trace, k)};
    bool is_newton = context->trace->method->backtracks;
    axes.bounds = bounds_of(section, is_newton);
    panel->plot = axes_draw(scene, room, axes, context->problem);
    panel->kept = section;
    Plot *plot = &panel->plot;
    if (is_newton) {
        plot_horizontal(plot, along(section, 0), (Pen){ROLE_FAINT, 1.2, DASH_DOTS});
        plot_line(plot, plot_sample(plot, model, section), (Pen){ROLE_MODEL, 2, DASH_LONG});
    } else if (isfinite(line_step_of(section->iterate)->t_max)) {
        plot_band(plot, line_step_of(section->iterate)->t_max, axes.bounds.x_max, ROLE_FAINT, 0.16);
    }
    plot_line(plot, plot_sample(plot, along, section), (Pen){ROLE_INK, 2.2});
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const Section *section = panel->kept;
    if (!section)
        return;
    const LineStep *line = line_step_of(section->iterate);
    int k = subject(context);
    bool is_newton = context->trace->method->backtracks;
    Lettering lettering = {ROLE_ITERATE, SIZE_NORMAL};
    const Path *limit = plot_vertical(plot, line->t_max, (Pen){ROLE_ITERATE, 1.6, DASH_LONG});
    double shown = context_progress(context, k, is_newton ? STEP_BACKTRACKING : STEP_LINE_SEARCH);
    for (int halving = 0; is_newton && halving < MIN(line->halvings, shown * (line->halvings + 1));
         halving++) {
        Point at = plot_place(plot, ldexp(1, -halving), along(section, ldexp(1, -halving)));
        plot_mark(plot,
                  (Point){at.x, isfinite(at.y) ? fmax(at.y, plot->frame.area.top) : plot->frame.area.top},
                  MARK_CROSS, ROLE_INK, 4.5);
    }
    double t = is_newton ? (shown >= 1) * line->t : shown * line->t;
    Point best = plot_place(plot, t, along(section, t));
    plot_mark(plot, best, MARK_DOT, ROLE_ITERATE, 5);
    if (shown >= 1)
        label_point(plot, best, (Point){-0.4, -1}, lettering, "$t = %s$",
                    show_number(&plot->notation, line->t));
    label_curve(plot, limit, lettering, "$t_{\\text{max}}$");
    if (is_newton)
        label_curve(plot, path_clipped(plot->arena, plot_sample(plot, model, section), plot->frame.area),
                    (Lettering){ROLE_MODEL, SIZE_SMALL}, "%s", _("model"));
}

const PanelKind line_search_panel = {.subject = subject, .backdrop = backdrop, .overlay = overlay};
