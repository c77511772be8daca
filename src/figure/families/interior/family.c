/* How the interior-point method is drawn. */
#include "base/i18n.h"
#include "figure/families/interior/panels.h"
#include "figure/views/convergence.h"
#include "solver/families/interior/record.h"

/* Marks that are nearer to each other than this, in the scene, get no labels of their own. */
static const double CROWDED = 22;

static bool is_path(const Trace *trace)
{
    return trace_iterate_count(trace) > 0;
}

/* On a graph the point stays on the curve. */
static bool place_point(const RunPlot *run, const TimelinePosition *motion, Point *place)
{
    const InteriorStep *step = interior_step_of(trace_iterate(run->context->trace, motion->from));
    if (position_has_arrived(motion) || !step || !step->direction.x)
        return false;
    *place = run_place_along(run, step->point.x, motion->progress * step->t, step->direction.x);
    return true;
}

/* The constraint whose slack limits the step is lit while that is the subject. */
static void find_active(const RenderContext *context, const Iterate *iterate, bool *active)
{
    const InteriorStep *step = interior_step_of(iterate);
    if (step && context->position.kind == STEP_BOUNDARY && step->first_t < 1 &&
        !step->is_blocked_by_multiplier)
        active[step->blocking] = true;
}

static void name_central_path(const Drawing *drawing)
{
    const ReferenceOptimum *reference = &drawing->run->context->reference;
    const RunPlot *run = drawing->run;
    if (run->height || !reference->path)
        return;
    Path *path = path_new(drawing->plot->arena);
    for (int k = 0; k < reference->path_count; k++)
        path_add(path, run_place(run, matrix_row(reference->path, k, run->slice->n)));
    const Path *visible = path_clipped(drawing->plot->arena, path, drawing->plot->frame.area);
    if (!(path_length(visible) > 2 * CROWDED))
        return;
    Point tangent, at = path_at(visible, 0.15 * path_length(visible), &tangent);
    drawing_add_label(drawing, at, point_across(tangent), ROLE_ITERATE, _("central path"));
}

static void draw_newton_step(const Drawing *drawing, const InteriorStep *step)
{
    const double *x = step->point.x, *d = step->direction.x;
    Point full = run_place_along(drawing->run, x, 1, d);
    bool has_length = position_has_reached(drawing->position, STEP_BOUNDARY) && step->t > 0;
    if (!drawing->run->height && point_distance(full, drawing->here) > CROWDED / 2)
        drawing_arrow(drawing, full, position_progress_of(drawing->position, STEP_NEWTON), ROLE_GRADIENT,
                      "$Δx$");
    if (!has_length)
        return;
    Point end = run_place_along(drawing->run, x, step->t, d);
    plot_mark(drawing->plot, end, MARK_SQUARE, ROLE_ITERATE, 4);
    if (point_distance(end, drawing->here) > CROWDED)
        drawing_add_label(
            drawing, end, point_across(drawing_heading(drawing, d)), ROLE_ITERATE,
            arena_printf(drawing->plot->arena, "$t = %s$", show_number(&drawing->plot->notation, step->t)));
}

static void draw_step(const Drawing *drawing)
{
    const InteriorStep *step = interior_step_of(drawing->iterate);
    const TimelinePosition *position = drawing->position;
    if (step && step->aim && position->kind != STEP_VERDICT) {
        Point aim = run_place(drawing->run, step->aim);
        plot_mark(drawing->plot, aim, MARK_RING, ROLE_MODEL, 7);
        plot_mark(drawing->plot, aim, MARK_DOT, ROLE_MODEL, 2);
        if (point_distance(aim, drawing->here) > CROWDED)
            drawing_add_label(drawing, aim, point_minus(aim, drawing->here), ROLE_MODEL, "$x(μ)$");
    }
    if (step && step->direction.x && position_has_reached(position, STEP_NEWTON) &&
        position->kind != STEP_VERDICT && !(position->kind == STEP_ADVANCE && position->progress >= 1))
        draw_newton_step(drawing, step);
    name_central_path(drawing);
}

static double mean_product(const Trace *trace, int k)
{
    return log10(interior_step_of(trace_iterate(trace, k))->mean);
}

static bool has_products(const Analysis *analysis)
{
    return trace_iterate_count(analysis->trace) > 0 && interior_slack_count(analysis->trace->problem) > 0;
}

static void adjust_chart(const RenderContext *context, Chart *chart)
{
    if (!has_products(context->analysis))
        return;
    chart->series[0].measure = mean_product;
    chart->axis = "\\text{log}_{10}(s^Tu/m)";
    chart->optimum = NAN;
}

static StepKind target_step(const Trace *trace)
{
    return STEP_TARGET;
}

static const MethodFigure methods[] = {
    {.method = &interior_point_method},
    {0},
};

static const FamilyView views[] = {
    {.view = VIEW_PRODUCTS, .applies = has_products, .panel = &products_panel, .step = target_step},
    {0},
};

const FamilyFigure interior_figure = {
    .methods = methods,
    .views = views,
    .views_beside = (const View[]){VIEW_PRODUCTS, VIEW_CONVERGENCE, VIEW_DEFAULT},
    .find_active = find_active,
    .start_is_iterate = true,
    .is_path = is_path,
    .place_point = place_point,
    .draw_step = draw_step,
    .adjust_chart = adjust_chart,
};
