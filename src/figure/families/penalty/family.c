/* How the penalty and barrier methods are drawn. */
#include "base/i18n.h"
#include "figure/views/convergence.h"
#include "figure/views/run.h"
#include "report/formula.h"
#include "solver/families/penalty/penalized.h"
#include "solver/families/penalty/record.h"
#include "solver/solve.h"

enum { MAX_EARLIER = 4 }; /* So many earlier functions stay on the graph as thin lines. */

/* An x(μ) that is nearer the optimum than this share of the window cannot be told from it. */
static const double INDISTINCT = 0.004;

typedef struct {
    const char *symbol, *series_name; /* They name the function within a formula, and alone. */
    const Method *counterpart;        /* The setting `both` draws this method's function too. */
} PenaltyStyle;

static const PenaltyStyle *style_of(const Method *method)
{
    return method_figure(method)->style;
}

static PlottedFunction plotted_function(const RenderContext *context, const Notation *notation,
                                        const Iterate *iterate)
{
    const Problem *problem = context->problem;
    const Method *method = context->trace->method;
    Arena *arena = notation->arena;
    double mu = landscape_step_of(iterate)->mu;
    GString *name = arena_string(arena);
    g_string_printf(name, "%s(x)%sμ = %s", style_of(method)->symbol, list_separator(),
                    show_decimal(notation, mu));
    if (method_obeys(method, SETTING_P))
        g_string_append_printf(name, "%sp = %s", list_separator(),
                               show_decimal(notation, problem->settings.p));
    if (problem->goal == GOAL_MAXIMIZE)
        g_string_append_printf(name, "%sf = −%s", list_separator(), show_objective_name(notation));
    return (PlottedFunction){
        .function = penalized_function(arena, problem, method, mu), .sign = 1, .name = name->str};
}

static double plotted_value(const Trace *trace, const Iterate *iterate)
{
    return landscape_step_of(iterate) ? landscape_step_of(iterate)->value : NAN;
}

/* A run to convergence ends at a μ where the function is only a wall. Its verdict therefore shows the last μ
 * at which x(μ) can still be told from the optimum. */
static int plotted_iterate(const Analysis *analysis, TimelinePosition position)
{
    const Trace *trace = analysis->trace;
    int k = position.iterate;
    if (position.kind != STEP_VERDICT || trace->problem->settings.mu_count > 0 || !trace->outcome.x)
        return k;
    while (k > 0 && trace_iterate(trace, k)->x &&
           vector_distance(trace_iterate(trace, k)->x, trace->outcome.x, trace->problem->n) <
               INDISTINCT * bounds_width(analysis->framing.bounds))
        k--;
    return k;
}

static double height(const void *function, double x)
{
    return function_value(function, &x);
}

static void draw_earlier_functions(Plot *plot, const RenderContext *context, int iterate)
{
    for (int k = MAX(0, iterate - MAX_EARLIER); k < iterate; k++) {
        Function earlier = penalized_function(plot->arena, context->problem, context->trace->method,
                                              landscape_step_of(trace_iterate(context->trace, k))->mu);
        plot_line(plot, plot_sample(plot, height, &earlier), (Pen){ROLE_GRADIENT, 1, .fade = 0.4});
    }
}

/* Draws the barrier function beside the penalty function, or the reverse. A large μ in one does what a small
 * one does in the other. */
static void draw_counterpart(Plot *plot, const RenderContext *context, int iterate)
{
    const LandscapeStep *step = landscape_step_of(trace_iterate(context->trace, iterate));
    const Method *other = style_of(context->trace->method)->counterpart;
    if (!context->problem->settings.both || !other || !step || step->mu == 0 ||
        method_check_applicable(other, context->problem))
        return;
    Function function = penalized_function(plot->arena, context->problem, other, 1 / step->mu);
    const Path *curve =
        plot_line(plot, plot_sample(plot, height, &function),
                  (Pen){ROLE_MODEL, 2.8, method_figure(other)->has_wall ? DASH_LONG : DASH_NONE});
    label_curve(plot, curve, (Lettering){ROLE_MODEL, SIZE_NORMAL + 1}, "$%s(x)%sμ = %s$",
                style_of(other)->symbol, list_separator(), show_decimal(&plot->notation, 1 / step->mu));
}

/* Returns the path of the inner minimisation at the current μ, as far as it has come. */
static Path *inner_trail(const RunPlot *run)
{
    const TimelinePosition *position = &run->context->position;
    const LandscapeStep *step = landscape_step_of(
        trace_iterate(run->context->trace, analysis_landscape_at(run->context->analysis, *position)));
    Path *trail = path_new(run->plot->arena);
    if (!step || !step->inner || !position_has_reached(position, STEP_INNER))
        return trail;
    int last = position->kind == STEP_INNER ? position->part : trace_iterate_count(step->inner) - 1;
    for (int k = 0; k <= last; k++) {
        Point at = run_place(run, trace_iterate(step->inner, k)->x);
        if (k == last && k > 0 && position->kind == STEP_INNER)
            at = point_between(run_place(run, trace_iterate(step->inner, k - 1)->x), at, position->progress);
        path_add(trail, at);
    }
    return trail;
}

static void draw_inner(const RunPlot *run)
{
    const Path *trail = inner_trail(run);
    plot_line(run->plot, trail, (Pen){ROLE_GRADIENT, 2});
    Point drawn = NOWHERE;
    for (int k = 1; k < (int)trail->len; k++)
        if (!(point_distance(drawn, path_point(trail, k)) < 7)) {
            drawn = path_point(trail, k);
            plot_mark(run->plot, drawn, MARK_DOT, ROLE_GRADIENT, 3);
        }
}

/* The point follows an inner run that is shown, and then has no way left to go to x(μ). */
static bool place_point(const RunPlot *run, const TimelinePosition *motion, Point *place)
{
    const Path *inner = motion->kind == STEP_INNER ? inner_trail(run) : NULL;
    if (inner && inner->len > 0) {
        *place = path_point(inner, (int)inner->len - 1);
        return true;
    }
    const LandscapeStep *step = landscape_step_of(trace_iterate(run->context->trace, motion->to));
    *place = run_place_iterate(run, motion->to);
    return step && step->inner;
}

static const char *iterate_name(const RunPlot *run, int k, Point *towards)
{
    *towards = run->height ? (Point){0, -1} : point_across(*towards);
    return arena_printf(
        run->plot->arena, "$μ = %s$",
        show_decimal(&run->plot->notation, landscape_step_of(trace_iterate(run->context->trace, k))->mu));
}

static const char *point_name(const TimelinePosition *position)
{
    return position_has_reached(position, STEP_LANDSCAPE_MINIMUM) ? "$x(μ)$" : "$x$";
}

static double minimised_objective(const Trace *trace, int k)
{
    return problem_sign(trace->problem) * trace_iterate(trace, k)->objective;
}

static double penalised_objective(const Trace *trace, int k)
{
    return plotted_value(trace, trace_iterate(trace, k));
}

static void adjust_chart(const RenderContext *context, Chart *chart)
{
    chart->series[0] = (Series){.measure = minimised_objective, .name = "$f$", .pen = MAIN_SERIES_PEN};
    chart->series[1] = (Series){.measure = penalised_objective,
                                .name = style_of(context->trace->method)->series_name,
                                .pen = SECOND_SERIES_PEN};
    chart->axis = "";
    chart->optimum *= problem_sign(context->problem);
}

static const MethodFigure methods[] = {
    {.method = &penalty_method,
     .leaves_equalities = true,
     .hatches_region = true,
     .style = &(const PenaltyStyle){.symbol = "P", .series_name = "$P$", .counterpart = &barrier_method}},
    {.method = &barrier_method,
     .has_wall = true,
     .style = &(const PenaltyStyle){.symbol = "B", .series_name = "$B$", .counterpart = &penalty_method}},
    {0},
};

const FamilyFigure penalty_figure = {
    .methods = methods,
    .plotted_function = plotted_function,
    .plotted_value = plotted_value,
    .plotted_iterate = plotted_iterate,
    .shows_minimised = true,
    .no_minimum_remark = N_("There is no minimum for this $μ$"),
    .draw_under_graph = draw_earlier_functions,
    .draw_over_graph = draw_counterpart,
    .place_point = place_point,
    .iterate_name = iterate_name,
    .point_name = point_name,
    .draw_inner_run = draw_inner,
    .adjust_chart = adjust_chart,
};
