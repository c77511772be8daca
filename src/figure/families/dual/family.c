/* How Lagrangian relaxation is drawn. */
#include "analysis/families/dual/image_set.h"
#include "analysis/families/dual/multiplier_range.h"
#include "base/i18n.h"
#include "figure/families/dual/panels.h"
#include "figure/views/convergence.h"
#include "solver/families/dual/record.h"
#include "solver/families/dual/relaxation.h"

/* Frames two multipliers: the origin, the run as far as it stays near, and some room beyond the best u. */
static Bounds multiplier_bounds(const Trace *trace)
{
    const Problem *problem = trace->problem;
    const double *all = trace->outcome.multipliers;
    Point best =
        all ? (Point){all[problem->settings.relaxed[0]], all[problem->settings.relaxed[1]]} : (Point){0, 0};
    double size = fmax(hypot(best.x, best.y), vector_norm(problem->settings.u, 2));
    Bounds bounds = {0, 0, 0, 0};
    bounds_include(&bounds, point_step(best, 0.6, best));
    for (int k = 0; k < trace_iterate_count(trace); k++) {
        const double *u = dual_step_of(trace_iterate(trace, k))->u;
        if (size == 0 || vector_norm(u, 2) <= 4 * size)
            bounds_include(&bounds, (Point){1.15 * u[0], 1.15 * u[1]});
    }
    double side = fmax(bounds_width(bounds), bounds_height(bounds)), least = side > 0 ? 0.7 * side : 1;
    bounds.x_max += fmax(0, least - bounds_width(bounds));
    bounds.y_max += fmax(0, least - bounds_height(bounds));
    bounds.x_min -= multiplier_is_free(problem, 0) ? 0.3 * least : 0;
    bounds.y_min -= multiplier_is_free(problem, 1) ? 0.3 * least : 0;
    return bounds;
}

/* The axes for u follow from the default run, and give way only to a u that is set beyond them. */
static Bounds steady_bounds(const Analysis *analysis)
{
    const Trace *run = analysis->reference.default_run;
    const double *u = analysis->trace->problem->settings.u;
    Bounds bounds = multiplier_bounds(run);
    Point low, high;
    multiplier_range_of(run, 0, &low.x, &high.x);
    multiplier_range_of(run, 1, &low.y, &high.y);
    bounds_include(&bounds, low);
    bounds_include(&bounds, high);
    bounds_include(&bounds, (Point){u[0], u[1]});
    return bounds;
}

static DualCurve steady_range(const Analysis *analysis)
{
    const Settings *settings = &analysis->trace->problem->settings;
    DualCurve range = {0};
    if (settings->relaxed_count != 1)
        return range;
    multiplier_range_of(analysis->reference.default_run, 0, &range.low, &range.high);
    if (settings->u[0] < range.low)
        range.low = 1.15 * settings->u[0];
    if (settings->u[0] > range.high)
        range.high = 1.15 * settings->u[0];
    return range;
}

/* The set does not depend on u. */
static void add_image_set(Analysis *analysis, const Analysis *held)
{
    const ImageSet *earlier = held ? held->image : NULL;
    ImageSet *image =
        earlier && analyses_differ_only_in(analysis, held, SETTING_U)
            ? image_set_ref(earlier)
            : image_set_new(analysis->trace->problem, &analysis->dual, analysis->reference.optimum, earlier);
    analysis->image = arena_own(analysis->arena, image, image_set_unref);
}

static void analyse(Analysis *analysis, const Analysis *held)
{
    const Trace *trace = analysis->trace;
    if (trace_iterate_count(trace) > 0 && trace->problem->settings.relaxed_count == 2) {
        const DualSurface *earlier = held && held->dual_surface.planes ? &held->dual_surface : NULL;
        bool is_same = earlier && analyses_differ_only_in(analysis, held, SETTING_U);
        analysis->dual_surface =
            dual_surface_of(analysis->arena, trace, earlier ? earlier->bounds : steady_bounds(analysis),
                            is_same ? earlier : NULL);
    }
    DualCurve range = held && held->dual.samples ? held->dual : steady_range(analysis);
    analysis->dual = dual_curve_of(analysis->arena, trace, &range);
    if (analysis->dual.samples && trace->problem->settings.view == VIEW_IMAGE)
        add_image_set(analysis, held);
}

int dual_stressed_iterate(const Trace *trace, TimelinePosition position, int current)
{
    int best = current;
    for (int k = current - 1; position.kind == STEP_VERDICT && k >= 0; k--)
        if (dual_step_of(trace_iterate(trace, best)) &&
            dual_step_of(trace_iterate(trace, k))->dual > dual_step_of(trace_iterate(trace, best))->dual)
            best = k;
    return best;
}

static int plotted_iterate(const Analysis *analysis, TimelinePosition position)
{
    return dual_stressed_iterate(analysis->trace, position, position.iterate);
}

static PlottedFunction plotted_function(const RenderContext *context, const Notation *notation,
                                        const Iterate *iterate)
{
    Arena *arena = notation->arena;
    const double *u = dual_step_of(iterate)->u;
    int count = context->problem->settings.relaxed_count;
    if (count == 0)
        return context_plotted_objective(context, notation);
    Notation decimal = *notation;
    decimal.fractions = decimal.roots = false; /* The sliders show decimals. */
    const char *shown = count <= 3 ? show_point(&decimal, u, count)
                                   : arena_printf(arena, "u^{(%d)}",
                                                  plotted_iterate(context->analysis, context->position) + 1);
    bool is_constant = relaxation_is_constant(context->problem, u) && isfinite(dual_step_of(iterate)->dual);
    return (PlottedFunction){
        .function = is_constant ? function_new(arena, expr_real(arena, dual_step_of(iterate)->dual))
                                : relaxation_lagrangian(arena, context->problem, u),
        .constant_remark = is_constant ? _("$L$ is constant: every $x$ in $X$ solves the subproblem") : NULL,
        .sign = problem_sign(context->problem),
        .name = arena_printf(arena, "L(x, u)%su = %s", list_separator(), shown)};
}

static double plotted_value(const Trace *trace, const Iterate *iterate)
{
    return dual_step_of(iterate) ? problem_sign(trace->problem) * dual_step_of(iterate)->dual : NAN;
}

/* The multipliers move first, and x̄ follows when the next subproblem is solved. */
static void adjust_motion(const Trace *trace, TimelinePosition *position)
{
    position->to =
        position->kind == STEP_RELAXATION ? -1 : dual_stressed_iterate(trace, *position, position->iterate);
    position->from = position->to - (position->kind == STEP_SUBPROBLEM);
}

static const char *point_name(const TimelinePosition *position)
{
    return "$\\bar{x}(u)$";
}

static const char *iterate_name(const RunPlot *run, int k, Point *towards)
{
    *towards = NOWHERE;
    return point_name(&run->context->position);
}

static void draw_repair(const Drawing *drawing)
{
    const DualStep *dual = dual_step_of(drawing->iterate);
    bool over = drawing->position->kind == STEP_VERDICT;
    if (!dual || !(over || dual->repaired))
        return;
    const double *feasible = over ? drawing->run->context->trace->outcome.x : dual->feasible;
    if (!position_has_reached(drawing->position, STEP_BOUNDS) || !feasible || drawing->run->height)
        return;
    Point at = run_place(drawing->run, feasible);
    if (point_distance(at, over ? run_place_now(drawing->run) : drawing->here) < 8 ||
        (over && point_distance(at, run_place(drawing->run, drawing->run->context->reference.optimum)) < 8))
        return;
    if (!over)
        plot_segment(drawing->plot, drawing->here, at, (Pen){ROLE_GRADIENT, 2, DASH_DOTS});
    plot_mark(drawing->plot, at, MARK_SQUARE, ROLE_GRADIENT, 4.5);
    drawing_add_label(drawing, at, point_minus(at, drawing->here), ROLE_GRADIENT,
                      over ? _("best found") : _("repaired"));
}

static double dual_value(const Trace *trace, int k)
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

static void adjust_chart(const RenderContext *context, Chart *chart)
{
    bool is_min = problem_sign(context->problem) > 0;
    chart->series[0] = (Series){.measure = dual_value, .name = "$φ(u)$", .pen = {ROLE_ITERATE, 1.2}};
    chart->series[1] = (Series){
        .measure = best_dual, .name = is_min ? _("lower bound") : _("upper bound"), .pen = SECOND_SERIES_PEN};
    chart->series[2] = (Series){.measure = best_feasible,
                                .name = is_min ? _("upper bound") : _("lower bound"),
                                .pen = {ROLE_GRADIENT, 2}};
    chart->axis = "";
    chart->optimum = NAN;
    if (context->position.kind == STEP_MULTIPLIERS)
        chart->last_known = context->position.iterate;
    else if (!position_has_reached(&context->position, STEP_BOUNDS))
        chart->last_known--;
}

static bool has_iterates(const Analysis *analysis)
{
    return trace_iterate_count(analysis->trace) > 0;
}

static bool is_on_graph(const Analysis *analysis)
{
    return problem_is_on_graph(analysis->trace->problem);
}

static bool has_surface(const Analysis *analysis)
{
    return analysis->dual_surface.planes != NULL;
}

static bool has_several_multipliers(const Analysis *analysis)
{
    return has_iterates(analysis) && analysis->trace->problem->settings.relaxed_count > 1;
}

/* The graph of φ stands alone where the plane would be a section that the user has not chosen. */
static void choose_dual_panels(const Analysis *analysis, bool is_wide, const PanelKind **panels)
{
    if (is_on_graph(analysis))
        panels[0] = &edges_panel;
    bool has_plane = is_on_graph(analysis) || analysis->slice.whole || analysis->slice.n == 1 ||
                     analysis->trace->problem->settings.given[SETTING_AXES];
    if (analysis->dual.samples)
        panels[has_plane] = &dual_panel;
    else
        panels[1] = has_surface(analysis) ? &dual_plane_panel : &convergence_panel;
}

static bool has_one_multiplier(const Analysis *analysis)
{
    return analysis->trace->problem->settings.relaxed_count == 1;
}

/* The set stands alone where the plane would be only a section. */
static void choose_image_panels(const Analysis *analysis, bool is_wide, const PanelKind **panels)
{
    if (is_on_graph(analysis))
        panels[0] = &edges_panel;
    panels[is_on_graph(analysis) || analysis->slice.whole || analysis->slice.n == 1] = &image_panel;
}

static StepKind subgradient_step(const Trace *trace)
{
    return STEP_SUBGRADIENT;
}

static const MethodFigure methods[] = {
    {.method = &subgradient_method, .leaves_equalities = true},
    {0},
};

static const FamilyView views[] = {
    {.view = VIEW_DUAL, .applies = has_iterates, .choose_panels = choose_dual_panels},
    {.view = VIEW_IMAGE, .applies = has_one_multiplier, .choose_panels = choose_image_panels},
    {.view = VIEW_DUAL_SURFACE,
     .applies = has_surface,
     .panel = &dual_surface_panel,
     .best_angles = dual_surface_best_angles},
    {.view = VIEW_STRUCTURE, .name = N_("Edges"), .applies = is_on_graph, .panel = &edges_panel},
    {.view = VIEW_LINE_SEARCH,
     .name = N_("Along ξ"),
     .applies = has_several_multipliers,
     .panel = &dual_section_panel,
     .step = subgradient_step},
    {0},
};

const FamilyFigure dual_figure = {
    .methods = methods,
    .views = views,
    .views_beside = (const View[]){VIEW_LINE_SEARCH, VIEW_CONVERGENCE, VIEW_DEFAULT},
    .analyse = analyse,
    .plotted_function = plotted_function,
    .plotted_value = plotted_value,
    .plotted_iterate = plotted_iterate,
    .no_minimum_remark = N_("The subproblem is unbounded for this $u$"),
    .relaxes = relaxation_relaxes,
    .labels_current_only = true,
    .adjust_motion = adjust_motion,
    .iterate_name = iterate_name,
    .point_name = point_name,
    .draw_step = draw_repair,
    .adjust_chart = adjust_chart,
    .drag_multiplier = dual_drag_multiplier,
    .multiplier_step = &(const StepKind){STEP_SUBGRADIENT},
};
