/* A problem in one variable: the graph, over the feasible intervals. */
#include "base/i18n.h"
#include "figure/views/step_marks.h"
#include "report/formula.h"
#include "solver/families/dual/record.h"
#include "solver/families/penalty/landscape.h"
#include "solver/families/penalty/record.h"
#include "solver/solve.h"

enum { MAX_EARLIER = 4 }; /* landscapes that stay as thin lines */

typedef struct {
    Function shown;   /* on which the iterates lie */
    GPtrArray *lines; /* of each constraint */
} Graph;

static int subject(const RenderContext *context)
{
    const Iterate *iterate = trace_iterate(context->trace, context->position.iterate);
    return landscape_step_of(iterate) || dual_step_of(iterate)
               ? analysis_landscape_at(context->analysis, context->position)
               : 0;
}

static double height(const void *function, double x)
{
    return function_value(function, &x);
}

static bool holds(const Constraint *constraint, double x)
{
    return height(&constraint->g, x) <= 0;
}

/* Where g changes sign, or its domain ends. */
static GArray *borders_of(const Plot *plot, const Constraint *constraint)
{
    GArray *borders = arena_list(plot->arena, sizeof(double));
    Bounds bounds = plot->frame.bounds;
    int count = function_is_linear(&constraint->g) ? 1 : (int)rect_width(plot->frame.area);
    for (int k = 0; k < count; k++) {
        double a = bounds.x_min + bounds_width(bounds) * k / count,
               b = bounds.x_min + bounds_width(bounds) * (k + 1) / count;
        bool at_a = holds(constraint, a);
        if (at_a == holds(constraint, b))
            continue;
        for (int halving = 0; halving < 40; halving++)
            *(holds(constraint, (a + b) / 2) == at_a ? &a : &b) = (a + b) / 2;
        g_array_append_val(borders, a);
    }
    return borders;
}

static void draw_region(Plot *plot, const RenderContext *context, GPtrArray *lines)
{
    const Problem *problem = context->problem;
    GArray *cuts = arena_list(plot->arena, sizeof(double));
    g_array_append_vals(cuts, (double[]){plot->frame.bounds.x_min, plot->frame.bounds.x_max}, 2);
    for (int i = 0; i < problem->m; i++) {
        GArray *borders = borders_of(plot, &problem->constraints[i]);
        Path *line = path_new(plot->arena);
        for (guint k = 0; k < borders->len; k++)
            path_append(line,
                        plot_vertical(
                            plot, g_array_index(borders, double, k),
                            (Pen){ROLE_REGION, constraint_is_equality(&problem->constraints[i]) ? 3 : 1.6}));
        scene_add_handle(plot->scene, (Handle){HANDLE_CONSTRAINT, i, line});
        g_ptr_array_add(lines, line);
        g_array_append_vals(cuts, borders->data, borders->len);
    }
    g_array_sort(cuts, compare_doubles);
    for (guint k = 1; problem->m > 0 && context_shows(context, LAYER_REGION) && k < cuts->len; k++) {
        double from = g_array_index(cuts, double, k - 1), to = g_array_index(cuts, double, k),
               middle = (from + to) / 2;
        if (program_first_violated(&context->trace->program, &middle, 0) < 0)
            plot_band(plot, from, to, ROLE_REGION, 0.14);
    }
}

static void mark_undefined(Plot *plot, const Function *function, const char *name)
{
    Bounds bounds = plot->frame.bounds;
    int count = (int)(2 * rect_width(plot->frame.area));
    double step = bounds_width(bounds) / count;
    for (int first = 0, end = 0; first < count; first = end + 1) {
        for (end = first; end < count && isnan(height(function, bounds.x_min + (end + 0.5) * step));)
            end++;
        if (end - first > 1)
            plot_band(plot, bounds.x_min + first * step, bounds.x_min + end * step, ROLE_FAINT, 0.24);
        if (end - first > 240)
            label_note(plot,
                       plot_place(plot, bounds.x_min + (first + end) * step / 2, bounds_centre(bounds).y),
                       ROLE_FAINT, arena_printf(plot->arena, _("$%s$ is not defined"), name));
    }
}

static void label_constraints(Plot *plot, const Problem *problem, const GPtrArray *lines)
{
    for (int i = 0; i < MIN(problem->written_count, 12); i++) {
        const char *markup = arena_printf(plot->arena, "$(%d)  %s$", i + 1,
                                          show_constraint(&plot->notation, &problem->constraints[i]));
        Item label;
        if (label_fit_along(plot, lines->pdata[i], SIDE_EITHER,
                            (Point){rect_centre(plot->frame.area).x, plot->frame.area.bottom},
                            (Lettering){ROLE_REGION, SIZE_NORMAL - 1}, markup, &label))
            scene_add(plot->scene, label);
    }
}

/* The barrier function beside the penalty function, or the reverse. A large μ in one does what a small one
 * does in the other. */
static void draw_counterpart(Plot *plot, const RenderContext *context, double mu)
{
    const Method *other = context->trace->method == &penalty_method ? &barrier_method : &penalty_method;
    if (mu == 0 || method_check_applicable(other, context->problem))
        return;
    Function function = landscape_function(plot->arena, context->problem, other, 1 / mu);
    const Path *curve = plot_line(plot, plot_sample(plot, height, &function),
                                  (Pen){ROLE_MODEL, 2.8, other == &barrier_method ? DASH_LONG : DASH_NONE});
    label_curve(plot, curve, (Lettering){ROLE_MODEL, SIZE_NORMAL + 1}, "$%s(x)%sμ = %s$",
                other == &barrier_method ? "B" : "P", list_separator(),
                show_decimal(&plot->notation, 1 / mu));
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    Arena *arena = scene->arena;
    const Problem *problem = context->problem;
    Notation notation = notation_for(arena, problem);
    notation.digits = 4;
    PlottedFunction plotted = context_plotted_function(context, &notation);
    bool minimised = framing_shows_minimised(context->trace) && problem_sign(problem) < 0;
    const char *name = minimised ? "f" : show_objective_name(&notation);
    Graph *graph = arena_item(arena, Graph);
    graph->shown =
        function_compiled(arena, plotted.sign > 0 ? plotted.function.expr
                                                  : expr_unary(arena, OP_NEGATE, plotted.function.expr));
    graph->lines = arena_pointers(arena);
    Axes axes = {context->window ? *context->window : context->analysis->framing.bounds, SCALES_FREE,
                 show_name(&notation, problem->names[0]), name};
    *panel = (Panel){panel->kind, axes_draw(scene, room, axes, problem), context->analysis->slice, graph};

    Plot *plot = &panel->plot;
    draw_region(plot, context, graph->lines);
    mark_undefined(plot, &problem->f, name);
    for (int k = MAX(0, subject(context) - MAX_EARLIER);
         k < subject(context) && landscape_step_of(trace_iterate(context->trace, k)); k++) {
        Function earlier = landscape_function(arena, problem, context->trace->method,
                                              landscape_step_of(trace_iterate(context->trace, k))->mu);
        plot_line(plot, plot_sample(plot, height, &earlier), (Pen){ROLE_GRADIENT, 1, .fade = 0.4});
    }
    const Path *objective = plot_line(
        plot, plot_sample(plot, height, minimised ? &problem->f : &problem->objective), (Pen){ROLE_INK, 2.2});
    Pen pen = {ROLE_GRADIENT, 2.8, context->trace->method == &barrier_method ? DASH_LONG : DASH_NONE};
    const Path *modified =
        plotted.is_objective ? NULL : plot_line(plot, plot_sample(plot, height, &graph->shown), pen);
    if (problem->settings.both && landscape_step_of(trace_iterate(context->trace, subject(context))))
        draw_counterpart(plot, context,
                         landscape_step_of(trace_iterate(context->trace, subject(context)))->mu);
    Plot spare = plot_over(plot, scene);
    run_reserve(&(RunPlot){context, &spare, &panel->slice, &graph->shown});
    if (modified) {
        label_curve(&spare, modified, (Lettering){ROLE_GRADIENT, SIZE_NORMAL + 1}, "$%s$", plotted.name);
        label_curve(&spare, objective, (Lettering){ROLE_INK, SIZE_LARGE}, "$%s$", name);
    }
    if (context_shows(context, LAYER_LABELS))
        label_constraints(&spare, problem, graph->lines);
    plot_take_labels(plot, &spare);
    if (objective->len == 0)
        label_note(plot, rect_centre(plot->frame.area), ROLE_FAINT, _("The graph is not within this window"));
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const Graph *graph = panel->kept;
    RunPlot run = {context, plot, &panel->slice, &graph->shown};
    GArray *labels = arena_list(plot->arena, sizeof(PointLabel));
    const bool *active = step_active_constraints(plot->arena, context);
    for (int i = 0; i < context->problem->m; i++) {
        if (i == context->position.lit.constraint)
            plot_line(plot, graph->lines->pdata[i], (Pen){ROLE_REGION, 10, .fade = 0.7});
        if (active[i])
            plot_line(plot, graph->lines->pdata[i], (Pen){ROLE_ACTIVE, 3.2});
    }
    step_draw(&run, labels);
    run_draw_marks(&run);
    step_place_labels(plot, labels);
    run_draw_labels(&run);
    step_remark(context, plot);
}

const PanelKind graph_panel = {subject, backdrop, overlay};
