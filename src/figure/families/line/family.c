/* How the methods that step along a line are drawn. */
#include "figure/families/line/panels.h"
#include "figure/views/convergence.h"
#include "solver/families/line/record.h"

/* Frames the full steps that were halved, unless they end far outside. */
static void include_rejected_steps(Bounds *bounds, const Trace *trace, const Slice *slice)
{
    Bounds near = bounds_square(*bounds, slice->n == 1 ? 9 : 1.5);
    for (int k = 0; k < trace_iterate_count(trace); k++) {
        const Iterate *iterate = trace_iterate(trace, k);
        if (!line_step_of(iterate) || line_trial_count(line_step_of(iterate)) <= 1)
            continue;
        Point full = point_step(slice_project(slice, iterate->x), line_trial_length(line_step_of(iterate), 0),
                                slice_project(slice, line_step_of(iterate)->direction));
        if (bounds_contain(near, full))
            bounds_include(bounds, full);
    }
}

/* Frames the first step that was too long: its end on the graph, and the vertex of the model that led there.
 */
static void include_rejected_values(Bounds *bounds, const Trace *trace)
{
    const Iterate *iterate = line_first_halved(trace);
    if (!iterate)
        return;
    const LineStep *line = line_step_of(iterate);
    double end = iterate->x[0] + line->direction[0];
    if (end < bounds->x_min || end > bounds->x_max)
        return;
    double fall = problem_sign(trace->problem) * line->gradient[0] * line->direction[0] / 2,
           rise = function_value(&trace->problem->objective, &end) - iterate->objective;
    bounds_include(bounds, (Point){NAN, iterate->objective + fall});
    if (fabs(rise) < 4 * fabs(fall))
        bounds_include(bounds, (Point){NAN, iterate->objective + rise});
}

static void find_active(const RenderContext *context, const Iterate *iterate, bool *active)
{
    const LineStep *line = line_step_of(iterate);
    const TimelinePosition *position = &context->position;
    if (!line || line_style(context->trace)->uses_merit_function)
        return;
    for (int k = 0; k < line->active_count; k++)
        active[line->active[k]] = !constraint_is_equality(&context->problem->constraints[line->active[k]]);
    bool has_released = position_is_past(position, STEP_GRADIENT) &&
                        !(position->kind == STEP_MOVE && position_has_arrived(position));
    for (int k = 0; has_released && k < line->released_count; k++)
        active[line->released[k]] = false;
}

static bool is_path(const Trace *trace)
{
    return trace_iterate_count(trace) > 0;
}

/* The point moves among the variables, so that on a graph it stays on the curve. */
static bool place_point(const RunPlot *run, const TimelinePosition *motion, Point *place)
{
    const Iterate *leaving = trace_iterate(run->context->trace, motion->from);
    const LineStep *line = line_step_of(leaving);
    if (position_has_arrived(motion) || !line || !line->direction ||
        !point_is_finite(run_place(run, leaving->x)))
        return false;
    double move[MAX_VARIABLES];
    vector_axpy(move, trace_iterate(run->context->trace, motion->to)->x, -1, leaving->x, run->slice->n);
    *place = run_place_along(run, leaving->x, motion->progress, move);
    return true;
}

static double gradient_size(const Trace *trace, int k)
{
    return log10(vector_norm(line_step_of(trace_iterate(trace, k))->gradient, trace->problem->n));
}

static void adjust_chart(const RenderContext *context, Chart *chart)
{
    if (context->problem->m > 0)
        return;
    chart->series[0].measure = gradient_size;
    chart->axis = "\\text{log}_{10}|∇f|";
    chart->optimum = NAN;
}

static const double *direction_of(const Iterate *iterate)
{
    return line_step_of(iterate)->direction;
}

static bool has_direction_lp(const Analysis *analysis)
{
    const Trace *trace = analysis->trace;
    return line_style(trace)->has_direction_lp && trace->problem->n > 1 && trace->start;
}

static bool searches_objective(const Analysis *analysis)
{
    return trace_iterate_count(analysis->trace) > 0 && !line_style(analysis->trace)->uses_merit_function;
}

static StepKind direction_step(const Trace *trace)
{
    return STEP_DIRECTION;
}

static StepKind search_step(const Trace *trace)
{
    return line_rule_of(trace)->step;
}

static const MethodFigure methods[] = {
    {.method = &steepest_descent_method, .style = &(const LineStyle){.direction_is_gradient = true}},
    {.method = &newton_method},
    {.method = &conjugate_gradient_method},
    {.method = &quasi_newton_method},
    {.method = &newton_raphson_method, .style = &(const LineStyle){.model = MODEL_RESIDUALS}},
    {.method = &gauss_newton_method, .style = &(const LineStyle){.model = MODEL_RESIDUALS}},
    {.method = &zoutendijk_method, .style = &(const LineStyle){.has_direction_lp = true}},
    {.method = &frank_wolfe_method},
    {.method = &gradient_projection_method},
    {.method = &active_set_method},
    {.method = &sqp_method,
     .style = &(const LineStyle){.model = MODEL_CONSTRAINTS,
                                 .ends_with_gradient = true,
                                 .uses_merit_function = true}},
    {0},
};

static const FamilyView views[] = {
    {.view = VIEW_DIRECTION, .applies = has_direction_lp, .panel = &direction_panel, .step = direction_step},
    {.view = VIEW_LINE_SEARCH,
     .applies = searches_objective,
     .panel = &line_search_panel,
     .step = search_step},
    {0},
};

const FamilyFigure line_figure = {
    .methods = methods,
    .views = views,
    .views_beside = (const View[]){VIEW_DIRECTION, VIEW_LINE_SEARCH, VIEW_CONVERGENCE, VIEW_DEFAULT},
    .frame_steps = include_rejected_steps,
    .frame_values = include_rejected_values,
    .find_active = find_active,
    .start_is_iterate = true,
    .is_path = is_path,
    .place_point = place_point,
    .draw_step = line_draw_step,
    .adjust_chart = adjust_chart,
    .direction_of = direction_of,
    .active_step = &(const StepKind){STEP_GRADIENT},
};
