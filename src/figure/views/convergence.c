/* How the run closes in, by iteration. */
#include "base/i18n.h"
#include "figure/views/panel.h"
#include "report/formula.h"
#include "solver/families/dual/record.h"
#include "solver/families/line/record.h"
#include "solver/families/penalty/record.h"
#include "solver/families/pivot/record.h"

enum { MAX_SERIES = 3, MAX_MARKED = 60 };

typedef double (*Measure)(const Trace *trace, int iterate);

typedef struct {
    Measure measure;
    const char *name; /* markup, or NULL if the axis names it */
    Pen pen;
} Series;

typedef struct {
    Series series[MAX_SERIES]; /* the first is the method's own */
    const char *axis;
    double optimum;
} Chart;

static double objective(const Trace *trace, int k)
{
    return trace_iterate(trace, k)->objective;
}

static double minimised(const Trace *trace, int k)
{
    return problem_sign(trace->problem) * objective(trace, k);
}

static double gradient_size(const Trace *trace, int k)
{
    return log10(vector_norm(line_step_of(trace_iterate(trace, k))->gradient, trace->problem->n));
}

static double landscape(const Trace *trace, int k)
{
    return landscape_step_of(trace_iterate(trace, k))->value;
}

static double dual(const Trace *trace, int k)
{
    return problem_sign(trace->problem) * dual_step_of(trace_iterate(trace, k))->dual;
}

static double best_dual(const Trace *trace, int k)
{
    return problem_sign(trace->problem) * dual_step_of(trace_iterate(trace, k))->lower;
}

static double best_feasible(const Trace *trace, int k)
{
    return problem_sign(trace->problem) * dual_step_of(trace_iterate(trace, k))->upper;
}

static Chart chart_of(const RenderContext *context, const Notation *notation)
{
    const ReferenceOptimum *reference = &context->reference;
    const Iterate *first = trace_iterate(context->trace, 0);
    double optimum =
        reference->optimum ? function_value(&context->problem->objective, reference->optimum) : NAN;
    bool is_min = problem_sign(context->problem) > 0;
    Pen own = {ROLE_ITERATE, 2}, other = {ROLE_REGION, 2, DASH_LONG};
    if (landscape_step_of(first))
        return (Chart){{{minimised, "$f$", own},
                        {landscape, context->trace->method == &penalty_method ? "$P$" : "$B$", other}},
                       "",
                       problem_sign(context->problem) * optimum};
    if (dual_step_of(first))
        return (Chart){{{dual, "$φ(u)$", {ROLE_ITERATE, 1.2}},
                        {best_dual, is_min ? _("lower bound") : _("upper bound"), other},
                        {best_feasible, is_min ? _("upper bound") : _("lower bound"), {ROLE_GRADIENT, 2}}},
                       "",
                       NAN};
    if (line_step_of(first) && context->problem->m == 0)
        return (Chart){{{gradient_size, NULL, own}}, "\\text{log}_{10}|∇f|", NAN};
    return (Chart){{{objective, NULL, own}}, show_objective_name(notation), optimum};
}

static Point place_of(const Plot *plot, const Trace *trace, const Series *series, int k)
{
    return k >= 0 && k < trace_iterate_count(trace) ? plot_place(plot, k + 1, series->measure(trace, k))
                                                    : NOWHERE;
}

/* The last iterate that is shown. */
static int subject(const RenderContext *context)
{
    const TimelinePosition *position = &context->position;
    bool is_solved = !dual_step_of(trace_iterate(context->trace, 0)) || position->kind >= STEP_BOUNDS;
    return context_shows(context, LAYER_COMING) ? trace_iterate_count(context->trace) - 1
           : position->kind == STEP_MULTIPLIERS
               ? position->iterate
               : (position->progress >= 1 ? position->to : position->from) - !is_solved;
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
    Axes axes = {bounds_padded(bounds, 0.05, 0.14),
                 SCALES_FREE,
                 "k",
                 chart->axis,
                 context_caption(context, scene->arena, _("Convergence"), -1),
                 true};
    panel->plot = axes_draw(scene, room, axes, context->problem);
    panel->kept = chart;

    Plot *plot = &panel->plot;
    int infeasible = 0;
    while (pivot_of(trace_iterate(trace, infeasible)) &&
           pivot_of(trace_iterate(trace, infeasible))->phase == 1)
        infeasible++;
    if (infeasible > 1) {
        plot_band(plot, 0, infeasible, ROLE_FAINT, 0.14);
        label_point(plot, plot_place(plot, infeasible / 2.0 + 0.5, plot->frame.bounds.y_max), (Point){0, 1},
                    (Lettering){ROLE_FAINT, SIZE_NORMAL}, "%s", _("phase 1"));
    }
    plot_horizontal(plot, chart->optimum, (Pen){ROLE_INK, 1.1, DASH_DOTS});
    const Path *paths[MAX_SERIES] = {0};
    for (int i = MAX_SERIES - 1; i >= 0; i--) {
        Path *path = path_new(plot->arena);
        for (int k = 0; chart->series[i].measure && k <= subject(context); k++) {
            path_add(path, place_of(plot, trace, &chart->series[i], k));
            if (count <= MAX_MARKED && (i == 0 || count == 1))
                plot_mark(plot, place_of(plot, trace, &chart->series[i], k), MARK_DOT,
                          chart->series[i].pen.role, 2.9);
        }
        paths[i] = plot_line(plot, path, chart->series[i].pen);
    }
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

const PanelKind convergence_panel = {subject, backdrop, overlay};
