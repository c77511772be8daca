#include "figure/views/convergence.h"

#include "base/i18n.h"
#include "report/formula.h"

enum { MAX_MARKED = 60 };

static double objective(const Trace *trace, int k)
{
    return trace_iterate(trace, k)->objective;
}

static Chart chart_of(const RenderContext *context, const Notation *notation)
{
    const double *optimum = context->reference.optimum;
    Chart chart = {.series = {{.measure = objective, .pen = MAIN_SERIES_PEN}},
                   .axis = show_objective_name(notation),
                   .caption = _("Convergence"),
                   .optimum = optimum ? function_value(&context->problem->objective, optimum) : NAN,
                   .last_known = position_last_reached(&context->position)};
    if (context->family->adjust_chart)
        context->family->adjust_chart(context, &chart);
    return chart;
}

static Point place_of(const Plot *plot, const Trace *trace, const Series *series, int k)
{
    return k >= 0 && k < trace_iterate_count(trace) ? plot_place(plot, k + 1, series->measure(trace, k))
                                                    : NOWHERE;
}

/* Returns the last iterate that is shown. */
static int subject(const RenderContext *context)
{
    if (context_shows(context, LAYER_COMING))
        return trace_iterate_count(context->trace) - 1;
    g_autoptr(Arena) arena = arena_new();
    Notation notation = notation_for(arena, context->problem);
    return chart_of(context, &notation).last_known;
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    const Trace *trace = context->trace;
    Notation notation = notation_for(scene->arena, context->problem);
    Chart *chart = arena_item(scene->arena, Chart);
    *chart = chart_of(context, &notation);
    int count = trace_iterate_count(trace);
    Bounds bounds = {1, MAX(2, count), INFINITY, -INFINITY};
    bounds_include(&bounds, (Point){NAN, chart->optimum});
    for (const Series *it = chart->series; it < chart->series + MAX_SERIES && it->measure; it++)
        for (int k = 0; k < count; k++)
            bounds_include(&bounds, (Point){NAN, it->measure(trace, k)});
    Axes axes = {.bounds = bounds_padded(bounds, 0.05, 0.14),
                 .scales = SCALES_FREE,
                 .x_name = "k",
                 .y_name = chart->axis,
                 .caption = context_caption(context, scene->arena, chart->caption, -1),
                 .counts = true};
    panel->plot = axes_draw(scene, room, axes, context->problem);
    panel->kept = chart;

    Plot *plot = &panel->plot;
    int infeasible = chart->phase_one_count, last = subject(context);
    if (infeasible > 1) {
        plot_band(plot, 0, infeasible, ROLE_FAINT, 0.14);
        label_point(plot, plot_place(plot, infeasible / 2.0 + 0.5, plot->frame.bounds.y_max), (Point){0, 1},
                    (Lettering){ROLE_FAINT, SIZE_NORMAL}, "%s", _("phase 1"));
    }
    plot_horizontal(plot, chart->optimum, (Pen){ROLE_INK, 1.1, DASH_DOTS});
    const Path *paths[MAX_SERIES] = {0};
    for (int i = MAX_SERIES - 1; i >= 0; i--) {
        Path *path = path_new(plot->arena);
        for (int k = 0; chart->series[i].measure && k <= last; k++) {
            path_add(path, place_of(plot, trace, &chart->series[i], k));
            if (count <= MAX_MARKED && (i == 0 || count == 1))
                plot_mark(plot, place_of(plot, trace, &chart->series[i], k), MARK_DOT,
                          chart->series[i].pen.role, 2.9);
        }
        paths[i] = plot_line(plot, path, chart->series[i].pen);
    }
    if (chart->annotate)
        chart->annotate(plot, trace, last);
    for (int i = 0;
         i < MAX_SERIES && chart->series[i].name && (!context->small || !chart->series[2].name || i == 0);
         i++)
        label_curve(plot, paths[i], (Lettering){chart->series[i].pen.role, SIZE_NORMAL}, "%s",
                    chart->series[i].name);
    label_point(plot, (Point){plot->frame.area.left + 24, plot_place(plot, 0, chart->optimum).y},
                (Point){0, -1}, (Lettering){ROLE_INK, SIZE_NORMAL}, "$%s^{*}$",
                *chart->axis ? chart->axis : "f");
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const Series *own = ((const Chart *)panel->kept)->series;
    const TimelinePosition *position = &context->position;
    Point from = place_of(plot, context->trace, own, MAX(0, position->from)),
          to = place_of(plot, context->trace, own, MAX(0, position->to));
    plot_mark(plot, position->progress < 1 ? point_between(from, to, position->progress) : to, MARK_DOT,
              ROLE_ITERATE, 5.5);
    for (int k = 0; k < MIN(trace_iterate_count(context->trace), 1000); k++)
        plot_handle(plot, HANDLE_ITERATE, k, place_of(plot, context->trace, own, k));
}

const PanelKind convergence_panel = {.subject = subject, .backdrop = backdrop, .overlay = overlay};
