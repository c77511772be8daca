/* A problem in one variable: the graph, over the feasible intervals. */
#include "base/i18n.h"
#include "base/sorting.h"
#include "figure/marks/key.h"
#include "figure/marks/own_drawing.h"
#include "figure/views/step_marks.h"
#include "report/formula.h"

typedef struct {
    Function shown;   /* The iterates lie on this function. */
    GPtrArray *lines; /* Each constraint has a path. */
} Graph;

static int subject(const RenderContext *context)
{
    return context_has_own_function(context) ? analysis_landscape_at(context->analysis, context->position)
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

/* Returns where g changes sign, or its domain ends. */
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
            if (holds(constraint, (a + b) / 2) == at_a)
                a = (a + b) / 2;
            else
                b = (a + b) / 2;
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
        scene_add_handle(plot->scene, (Handle){.kind = HANDLE_CONSTRAINT, .index = i, .path = line});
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

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    Arena *arena = scene->arena;
    const Problem *problem = context->problem;
    Notation notation = notation_for(arena, problem);
    notation.digits = 4;
    PlottedFunction plotted = context_plotted_function(context, &notation);
    bool minimised = context->family->shows_minimised && !context->tool && problem_sign(problem) < 0;
    const char *name = minimised ? "f" : show_objective_name(&notation);
    Graph *graph = arena_item(arena, Graph);
    graph->shown =
        function_compiled(arena, plotted.sign > 0 ? plotted.function.expr
                                                  : expr_unary(arena, OP_NEGATE, plotted.function.expr));
    graph->lines = arena_pointers(arena);
    Axes axes = {.bounds = context->window ? *context->window : context->analysis->framing.bounds,
                 .scales = SCALES_FREE,
                 .x_name = show_name(&notation, problem->names[0]),
                 .y_name = name};
    *panel = (Panel){
        .kind = panel->kind,
        .plot = axes_draw(scene, key_draw(scene, context, room), own_axes(arena, problem, axes), problem),
        .has_own_marks = true,
        .slice = context->analysis->slice,
        .kept = graph};

    Plot *plot = &panel->plot;
    draw_region(plot, context, graph->lines);
    mark_undefined(plot, &problem->f, name);
    if (context->family->draw_under_graph && !context->tool)
        context->family->draw_under_graph(plot, context, subject(context));
    const Path *objective = plot_line(
        plot, plot_sample(plot, height, minimised ? &problem->f : &problem->objective), (Pen){ROLE_INK, 2.2});
    Pen pen = {ROLE_GRADIENT, 2.8, context->method->has_wall ? DASH_LONG : DASH_NONE};
    const Path *modified =
        plotted.is_objective ? NULL : plot_line(plot, plot_sample(plot, height, &graph->shown), pen);
    if (context->family->draw_over_graph && !context->tool)
        context->family->draw_over_graph(plot, context, subject(context));
    Plot spare = plot_over(plot, scene);
    run_reserve(
        &(RunPlot){.context = context, .plot = &spare, .slice = &panel->slice, .height = &graph->shown});
    own_marks_draw(plot, &spare, &panel->slice);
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
    RunPlot run = {.context = context, .plot = plot, .slice = &panel->slice, .height = &graph->shown};
    GArray *labels = arena_list(plot->arena, sizeof(PointLabel));
    const bool *active = step_active_constraints(plot->arena, context);
    for (int i = 0; i < context->problem->m; i++) {
        if (i == context->position.lit.constraint)
            plot_line(plot, graph->lines->pdata[i], (Pen){ROLE_REGION, 10, .fade = 0.7});
        if (active[i])
            plot_line(plot, graph->lines->pdata[i], (Pen){ROLE_ACTIVE, 3.2});
    }
    if (context->tool && context->tool->overlay) {
        context->tool->overlay(&run, labels);
        step_place_labels(plot, labels);
        return;
    }
    step_draw(&run, labels);
    run_draw_marks(&run);
    step_remark(context, plot);
    step_place_labels(plot, labels);
    run_draw_labels(&run);
}

const PanelKind graph_panel = {.subject = subject, .backdrop = backdrop, .overlay = overlay};
